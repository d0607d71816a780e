from dataclasses import replace

import shapely

import geothermal_zones as gz
from geothermal_zones.core.style.map_content import thematic_map, with_backdrop
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.ukraine.named_maps import named_map

WORDS = ("Black Sea", "ROMANIA", "Natural Earth", "State border")


def test_a_picture_has_seas_and_neighbours_unless_told_not_to(tmp_path):
    text = gz.draw_map(None, tmp_path / "with.svg").read_text("utf-8")
    assert all(words in text for words in WORDS)
    assert "Oblast" not in text
    bare = gz.draw_map(None, tmp_path / "bare.svg", backdrop=False, region_names=True)
    text = bare.read_text("utf-8")
    assert not any(words in text for words in WORDS)
    assert "Oblast" in text


def test_a_neighbours_map_gets_none_of_ukraines_backdrop():
    content = thematic_map(named_map("bundled", "delta_c0"))
    in_moldova = shapely.box([28.3], 47, 28.8, 47.5)
    assert with_backdrop(content, UKRAINE).backdrop
    assert not with_backdrop(replace(content, shapes=in_moldova, regions=None), UKRAINE).backdrop
