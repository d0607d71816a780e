from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex

from geothermal_zones.core.i18n import language
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.ukraine.named_maps import named_map
from geothermal_zones.render.figures import figure_style
from geothermal_zones.render.histograms import histograms_figure
from geothermal_zones.render.map.axes import plane_of
from geothermal_zones.render.map.figure import map_figure
from tests.synthetic import KM, box_km, lattice, regions_of, zone

SOURCES = {
    "isolines": lambda: bundled.zoning("t_c0"),
    "table": lambda: named_map("oblast-table"),
    "thin strip of many zones": lambda: zone(
        lattice(lambda east, north: north / 25), regions_of(box_km(-15, -280, 15, 280))
    ),
    "one zone with a lake": lambda: zone(
        lattice(lambda east, north: 1),
        regions_of(box_km(-200, -60, 200, 60) - shapely.Point(0, 0).buffer(40 * KM)),
        allow_holes=True,
    ),
}


@pytest.fixture(scope="module", params=SOURCES)
def drawn(request):
    with language("uk"), figure_style():
        content = thematic_map(SOURCES[request.param](), cities_of=bundled.UKRAINE)
        figure = map_figure(content)
        FigureCanvasAgg(figure).draw()
        boxes = {
            text: (text.get_bbox_patch() or text).get_window_extent()
            for text in [*figure.texts, *figure.axes[0].texts]
        }
    return content, figure, boxes


def labels(figure, kind):
    return [text for text in figure.axes[0].texts if (text.get_gid() or "").startswith(kind)]


def test_no_label_covers_another_and_no_text_leaves_the_page(drawn):
    _, figure, boxes = drawn
    for one, other in combinations(labels(figure, ("zone", "city")), 2):
        assert not boxes[one].overlaps(boxes[other]), (one, other)
    assert all(
        figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes.values()
    )
    assert figure.get_figheight() * 25.4 < 277


def test_every_zone_is_labelled_and_every_label_is_on_its_zone_or_points_to_it(drawn):
    content, figure, _ = drawn
    shapes_km = plane_of(content).to_km(content.shapes)
    with language("uk"):
        zones = dict(zip(map(content.label, content.values), shapes_km, strict=True))
    lines = [line.get_xydata() for line in figure.axes[0].lines]
    targets = {tuple(line[1]): line[0] for line in lines if len(line) == 2}
    for text in labels(figure, "zone"):
        at = targets.get(text.get_position(), text.get_position())
        assert shapely.contains_xy(zones[text.get_text()], *at)
    assert {text.get_text() for text in labels(figure, "zone")} == set(zones)
    assert len(labels(figure, "city")) == len(content.cities)


def test_north_is_up_and_the_land_has_its_zones_colours(drawn):
    content, figure, _ = drawn
    axes, pixels = figure.axes[0], np.asarray(figure.canvas.buffer_rgba())[::-1]
    assert (np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0) > 0).all()
    shapes_km = plane_of(content).to_km(content.shapes)
    points = np.random.default_rng(0).uniform(
        *shapely.total_bounds(shapes_km).reshape(2, 2), (3000, 2)
    )
    x, y = axes.transData.transform(points).astype(int).T
    seen = np.array([to_hex(pixel / 255) for pixel in pixels[y, x]])
    for shape, colour in zip(shapes_km, content.colours().values(), strict=True):
        coloured = points[seen == colour]
        assert (shapely.distance(shape, shapely.points(coloured)) < 3).all()
    assert np.isin(seen, list(content.colours().values())).mean() > 0.3


def test_the_scale_bar_is_as_long_as_it_says(drawn):
    _, figure, boxes = drawn
    (end,) = [
        text for text in figure.texts if text.get_text().endswith(" км") and boxes[text].x0 > 400
    ]
    half_bar = next(each for each in figure.artists if each.get_height() == 3.5).get_window_extent()
    pixels_per_km = np.diff(figure.axes[0].transData.transform([(0, 0), (1, 0)])[:, 0])[0]
    assert 2 * half_bar.width / pixels_per_km == pytest.approx(float(end.get_text()[:-3]), rel=1e-3)


def test_the_histograms_agree_with_the_audit():
    zoning = bundled.zoning()
    values, reserves = histograms_figure(thematic_map(zoning), bundled.UKRAINE).axes
    count = zoning.audit.stations_inside
    assert sum(bar.get_height() for bar in values.patches) == count
    safe = sum(bar.get_height() for bar in reserves.patches if bar.get_x() >= 0)
    assert safe / count == pytest.approx(zoning.audit.left_out_share)
