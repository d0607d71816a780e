import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from geothermal_zones.core.geometry.ground_area import ground_area_km2
from geothermal_zones.core.zoning.flaws import check_zones

REGIONS = shapely.box([30, 32], 48, [32, 34], 51)


@settings(max_examples=25)
@given(seed=st.integers(0, 10**6), sign=st.sampled_from([-1, 1]))
def test_any_drawing_reads_as_its_severest_polygon_and_every_flaw_is_found(seed, sign):
    rng = np.random.default_rng(seed)
    corners = rng.uniform((29, 47), (35, 52), (6, 4, 2))
    shapes, values = shapely.convex_hull(shapely.multipoints(corners)), rng.integers(1, 4, 6) * 1.0
    checked = check_zones(values, shapes, REGIONS, sign)
    for point in shapely.points(rng.uniform((29, 47), (35, 52), (40, 2))):
        drawn, inside = (
            values[shapely.contains(shapes, point)],
            shapely.contains(REGIONS, point).any(),
        )
        held = checked.values[shapely.contains(checked.shapes, point)].tolist()
        assert held == ([sign * max(sign * drawn)] if inside and len(drawn) else [])
        kinds = [["beyond"] if len(drawn) else [], [["gap"], [], ["overlap"]][min(len(drawn), 2)]]
        assert [flaw.kind for flaw in checked.flaws if flaw.shape.contains(point)] == kinds[
            int(inside)
        ]
    gaps_km2 = sum(flaw.area_km2 for flaw in checked.flaws if flaw.kind == "gap")
    whole_km2 = ground_area_km2(REGIONS).sum()
    assert ground_area_km2(checked.shapes).sum() + gaps_km2 == pytest.approx(whole_km2)
