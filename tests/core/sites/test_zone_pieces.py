import numpy as np
import pytest
import shapely

from geothermal_zones.core.sites.zone_pieces import ZoneCutter
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.valued_map import ValuedMap


def cutter(boxes, side="upper"):
    shapes = np.array([shapely.box(west, 0, east, 2) for west, east in boxes])
    values = np.arange(1.0, len(boxes) + 1)
    return ZoneCutter(ValuedMap.of_layer("map", shapes, values, [1, 2]), side)


def cut(cutter, wkt):
    pieces = cutter.pieces(shapely.from_wkt(wkt))
    return [(np.nan_to_num(p.value), round(p.shape.area or p.shape.length, 9)) for p in pieces]


def test_a_route_there_and_back_keeps_its_order_and_all_its_length():
    route = "LINESTRING (0.5 1, 0.5 1, 2.25 1, 0.75 1)"
    found = cut(cutter([(0, 1), (1, 2)]), route)
    assert found == [(1, 0.5), (2, 1), (0, 0.5), (2, 1), (1, 0.25)]


@pytest.mark.parametrize(("side", "severer"), [("upper", 2), ("lower", 1)])
def test_the_severer_holds_along_an_edge_and_in_an_overlap(side, severer):
    assert cut(cutter([(0, 1), (1, 2)], side), "LINESTRING (1 0.5, 1 1.5)") == [(severer, 1)]
    found = cut(cutter([(0, 2), (1, 3)], side), "POLYGON ((0 0, 4 0, 4 1, 0 1, 0 0))")
    assert found == [(severer, 2), (3 - severer, 1), (0, 1)]


def test_shapes_across_180_take_the_short_way():
    across = cutter([(178, 180), (-180, -178)])
    assert cut(across, "LINESTRING (179 1, -179.5 1)") == [(1, 1), (2, 0.5)]
    plot = "POLYGON ((179 0, -179.5 0, -179.5 1, 179 1, 179 0))"
    assert cut(across, plot) == [(2, 0.5), (1, 1)]


def test_pieces_make_up_the_whole_and_agree_with_the_map():
    zoning, random = bundled.zoning("delta_c0"), np.random.default_rng(1)
    real = ZoneCutter(ValuedMap.of(zoning, ""), "lower")
    for corners in random.uniform((22, 44), (40, 53), (8, 3, 2)):
        for whole, size in (
            (shapely.LineString(corners), shapely.length),
            (shapely.Polygon(corners), shapely.area),
        ):
            pieces = real.pieces(whole)
            assert sum(size(piece.shape) for piece in pieces) == pytest.approx(size(whole))
            spots = [
                p.shape.point_on_surface()
                if whole.area
                else p.shape.interpolate(0.4, normalized=True)
                for p in pieces
            ]
            lon, lat = shapely.get_coordinates(spots).T
            np.testing.assert_equal([p.value for p in pieces], zoning.values_at(lon=lon, lat=lat))
