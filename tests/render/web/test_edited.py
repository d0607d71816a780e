from dataclasses import replace

import shapely

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.edits import checked_edits
from tests.render.web.reading import ask, assert_agrees


def test_the_page_names_a_gap(open_page, tmp_path):
    built = bundled.zoning()
    holed = replace(
        built, shapes=shapely.difference(built.shapes, shapely.box(34.45, 49.5, 34.65, 49.7))
    )
    edited = checked_edits(holed, range(len(built.values)), ["zones"], "z.gpkg")
    page = open_page(gz.draw_map(edited, tmp_path / "z.html"))
    for query in ("Полтава", "49.6, 34.451"):
        assert "lies in a gap" in ask(page, query)["message"]
    assert any("gap of" in warning for warning in ask(page, "Київ")["warnings"])
    assert "outside" in ask(page, "52.5, 13.4")["message"]
    for lon in (34.43, 34.3, 33.0):
        seen = ask(page, f"49.6, {lon}")
        assert_agrees(seen, gz.lookup(lat=49.6, lon=lon, zoning=edited))
        assert ("A gap begins" in str(seen)) == (lon == 34.43)
