from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely

from geothermal_zones.core.i18n import language
from geothermal_zones.core.style.colours import zone_colours
from geothermal_zones.core.style.edges import zone_edges
from geothermal_zones.core.style.labels import label_spots
from geothermal_zones.core.style.map_content import main_cities, thematic_map
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.named_maps import named_map
from geothermal_zones.core.zoning.settings import Correction, Omission


def brightness(colour):
    return np.dot(
        (np.array(list(bytes.fromhex(colour[1:]))) / 255) ** 2.2, (0.2126, 0.7152, 0.0722)
    )


@pytest.mark.parametrize("grey", [False, True])
@pytest.mark.parametrize("count", [1, 2, 7, 40])
@pytest.mark.parametrize(("side", "sign"), [("lower", -1), ("upper", 1)])
def test_a_severer_zone_is_darker(side, sign, count, grey):
    colours = zone_colours(range(count), side, grey=grey)
    assert list(colours) == list(range(count))[::sign]
    assert all(brightness(mild) > brightness(severe) for mild, severe in pairwise(colours.values()))


def test_a_label_stands_inside_a_zone_that_misses_its_own_centre():
    ring = shapely.Point(30, 50).buffer(2) - shapely.Point(30, 50).buffer(1)
    islet = shapely.box(35, 50, 35.1, 50.1)
    roomy, tight = label_spots([ring | islet], [-40])
    assert shapely.contains_xy(ring, roomy.lon, roomy.lat)
    assert roomy.room_degrees == pytest.approx(0.5, abs=0.05)
    assert shapely.contains_xy(islet, tight.lon, tight.lat)


def test_edges_are_lines_between_zones_and_not_corners_or_coasts():
    shapes = np.array([shapely.box(0, 0, 1, 1), shapely.box(1, 0, 2, 1), shapely.box(2, 1, 3, 2)])
    (edge,) = zone_edges(np.array([-40, -42, -44]), shapes)
    assert (edge.milder, edge.severer, edge.line.bounds) == (-40, -42, (1, 0, 1, 1))


def test_the_note_names_corrections_omissions_and_the_height_limit():
    zoning = bundled.zoning("t_c0")
    settings = replace(
        zoning.settings,
        corrections=(Correction(value=-34, region="UA-59", reason="frost {hollow}"),),
        omissions=(Omission(station="33345", reason="heat\nisland"),),
    )
    notes = " ".join(thematic_map(replace(zoning, settings=settings)).wording.notes)
    assert "Sumy Oblast is set to −34 °C (frost {hollow})" in notes
    assert "33345 is left out (heat island)" in notes
    assert "up to 500 m" in notes


def test_an_edited_zoning_claims_no_confidence():
    notes = thematic_map(replace(bundled.zoning(), edited=True)).wording.notes
    assert "edited" in notes[0]
    assert "%" not in notes[0]


def test_the_table_has_a_label_for_each_oblast_and_its_own_standing():
    with language("uk"):
        table = thematic_map(named_map("oblast-table", "delta_w0"))
    assert table.values.tolist() == [30, 31, 32, 33, 34]
    assert table.labelled[1][table.regions.codes.index("UA-63")] == 34
    assert "не чинна норма" in table.wording.notes[-1]
    assert any("OpenStreetMap" in credit for credit in table.wording.credits)


def test_cities_are_those_inside_the_territory():
    oblasts = bundled.regions()
    cities = main_cities(bundled.UKRAINE, oblasts.shapes[[oblasts.codes.index("UA-46")]])
    assert cities[0].name_en == "Lviv"
    assert [city.region for city in cities] == ["UA-46"] * 8
    # It takes in Uzhhorod, but lies mostly in Slovakia.
    assert main_cities(bundled.UKRAINE, np.array([shapely.box(19, 48.4, 22.4, 49.2)])) == ()
