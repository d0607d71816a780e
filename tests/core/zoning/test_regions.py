import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.regions import clean_regions
from geothermal_zones.toolbox import projector
from tests.synthetic import (
    KM,
    assert_coverage,
    box_km,
    lattice,
    random_regions,
    random_stations,
    read_shared_regions,
    regions_of,
    zone,
)

WEST = box_km(-100, 0, 0, 100)


def cleaned(*shapes, **options):
    regions, notes = clean_regions(regions_of(*shapes), projector, **options)
    return regions.shapes, " ".join(notes)


@pytest.mark.parametrize(("start_km", "word"), [(-0.2, "overlaps"), (0.2, "gaps")])
def test_a_narrow_fault_is_mended_and_reported(start_km, word):
    shapes, notes = cleaned(WEST, box_km(start_km, 0, 100, 100))
    assert word in notes
    assert shapely.area(shapes).sum() == pytest.approx(20_000 * KM**2, rel=1e-5)
    assert shapely.union_all(shapes).geom_type == "Polygon"


def test_a_large_overlap_is_refused_with_its_place():
    with pytest.raises(InputError, match=r"R0, R1 overlap by 99\d.* latitude 0\.4"):
        cleaned(WEST, box_km(-10, 0, 100, 100))
    with pytest.raises(InputError, match="overlap"):
        cleaned(WEST, WEST)


def test_a_unit_given_with_its_parts_is_named():
    with pytest.raises(InputError, match=r"R2 and R[01] overlap: the first contains all"):
        cleaned(WEST, box_km(0, 0, 100, 100), box_km(-100, 0, 100, 100))


@pytest.mark.parametrize("hole", [box_km(-20, 30, 20, 70), box_km(-0.6, 5, 0.6, 80)])
def test_a_large_gap_is_refused_unless_allowed(hole):
    shapes = WEST - hole, box_km(0, 0, 100, 100) - hole
    with pytest.raises(InputError, match=r"gap.*`allow_holes"):
        cleaned(*shapes)
    assert "outside the territory" in cleaned(*shapes, allow_holes=True)[1]


def test_a_region_may_have_a_hole_of_its_own():
    assert cleaned(WEST - box_km(-70, 30, -30, 70))[1] == ""


def test_a_bow_tie_keeps_both_halves_and_heights_are_dropped():
    (shape,), notes = cleaned(shapely.Polygon([(0, 0, 5), (1, 1, 5), (1, 0, 5), (0, 1, 5)]))
    assert (shape.area, shape.has_z) == (0.5, False)
    assert "repaired" in notes


@pytest.mark.parametrize(
    ("shapes", "message"),
    [
        ([shapely.box(3e5, 5e6, 4e5, 6e6)], "not degrees"),
        ([WEST, shapely.Point(1, 1)], "feature 2"),
        ([WEST, None], "feature 2"),
        ([], "no regions"),
    ],
)
def test_unusable_regions_are_refused(shapes, message):
    with pytest.raises(InputError, match=message):
        cleaned(*shapes)


@pytest.mark.parametrize("fault", ["shrunk", "grown", "simplified"])
@pytest.mark.parametrize("seed", [0, 1])
def test_carelessly_digitised_regions_give_a_whole_map(fault, seed):
    rng = np.random.default_rng(seed)
    regions = random_regions(rng, 7)
    shapes = {
        "shrunk": shapely.buffer(regions.shapes, -0.001),
        "grown": shapely.buffer(regions.shapes, 0.001),
        "simplified": shapely.simplify(regions.shapes, 0.002),
    }[fault]
    zoning = zone(random_stations(rng, regions, 60, 2), regions_of(*shapes))
    assert_coverage(zoning)
    territory = shapely.union_all(zoning.shapes)
    assert (territory.geom_type, len(territory.interiors)) == ("Polygon", 0)
    assert zoning.moves


def test_clean_borders_are_left_as_they_are(shared):
    precise = read_shared_regions(shared / "boundaries" / "ukraine_oblasts_precise.gpkg")
    for regions in (bundled.regions(), precise):
        assert shapely.equals(clean_regions(regions, projector)[0].shapes, regions.shapes).all()


def test_a_small_gap_is_filled_only_where_overlaps_show_careless_borders():
    hole = box_km(-1, 30, 1, 32)
    west, east = WEST - hole, box_km(0, 0, 100, 100) - hole
    assert "outside the territory" in cleaned(west, east)[1]
    shapes, notes = cleaned(west, east | box_km(-2, 60, 0, 62))
    assert "gap of 4.0 km²" in notes and notes.count("It is repaired") == 2
    assert shapely.area(shapes).sum() == pytest.approx(20_000 * KM**2)


def test_a_small_territory_amid_the_network_borrows_its_confidence():
    zoning = zone(lattice(lambda east, north: east / 50), regions_of(box_km(5, 5, 35, 35)))
    assert zoning.audit.left_out_share is None
    assert any("set on the 20 nearest" in note for note in zoning.notes)
