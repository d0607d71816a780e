"""The layers that a print layout draws, styled for paper."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import shapely
from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsLineSymbol,
    QgsRuleBasedRenderer,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from geothermal_zones.core.backdrop import Backdrop
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.store.geopackage import Layer
from geothermal_zones.core.style import wording
from geothermal_zones.core.style.colours import BORDER, GREY_WATER, INK, SEA, WATER
from geothermal_zones.core.style.hatching import LINE_MM, Hatch
from geothermal_zones.core.style.thematic import ThematicMap

from ..map_files import layers_file
from ..map_layers import map_layers, open_layer
from .labels import letter_backdrop, letter_cities, letter_regions, letter_values

STYLES = ("colour", "grey", "hatched")


@dataclass(frozen=True, kw_only=True)
class Look:
    style: Literal["colour", "grey", "hatched"]
    type_size: float  # relative to A4's
    stations: bool
    region_names: bool


class PrintLayers(NamedTuple):
    drawn: list[QgsVectorLayer]  # from the bottom up
    keyed: list[QgsVectorLayer]  # those in the legend, the zones first
    regions: QgsVectorLayer | None


def print_layers(path: str, thematic: ThematicMap, look: Look, subject: str = "") -> PrintLayers:
    """Open a snapshot. ``subject`` is an expression that picks the region to outline boldly."""
    grey, size = look.style != "colour", look.type_size
    zones, *over = map_layers(path, thematic.part_of or thematic, grey=grey)
    _restyle_zones(zones, thematic, hatched=look.style == "hatched")
    marks = [over.pop()] if thematic.zoning else []
    marks = marks if look.stations else []
    if thematic.cities:
        marks.append(open_layer(path, "cities", tr("City")))
        letter_cities(marks[-1], size)
    regions = over[0] if thematic.regions else None
    if regions is not None and look.region_names:
        letter_regions(regions, size)
    backdrop = _backdrop_layers(thematic.backdrop, size, grey=grey) if thematic.backdrop else []
    seas, borders, rivers, names = (backdrop[at : at + 1] for at in range(4))
    outlined = [_outline(path, subject)] if subject else []
    values = open_layer(path, "zones", tr("Zone labels"))
    letter_values(values, thematic, marks, size)
    drawn = [*seas, zones, *rivers, *over, *borders, *outlined, *names, *marks, values]
    for layer in drawn:
        layer.setReadOnly()
    return PrintLayers(drawn, [zones, *over, *borders, *rivers, *marks], regions)


def is_region(code: str) -> str:
    return f'"code" = {QgsExpression.quotedString(code)}'


def line(colour: str, width_mm: float) -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "line_width": str(width_mm), "joinstyle": "round", "capstyle": "round"}
    )


def _restyle_zones(zones: QgsVectorLayer, thematic: ThematicMap, *, hatched: bool) -> None:
    zones.setLabelsEnabled(False)
    renderer = zones.renderer()
    values = list(thematic.colours())
    # The last class, for values typed in later, would only puzzle a reader.
    renderer.deleteCategory(len(values))
    for at, value in reversed(list(enumerate(values))):
        if value not in thematic.values:
            renderer.deleteCategory(at)
            continue
        if thematic.by_numeral:
            text = f"{thematic.label(value)}: {thematic.quantity.text(value)}"
            renderer.updateCategoryLabel(at, text)
        if hatched:
            category = renderer.categories()[at]
            renderer.updateCategorySymbol(at, _hatched(category.symbol(), thematic.hatches[value]))


def _hatched(coloured: QgsSymbol, hatch: Hatch) -> QgsSymbol:
    symbol = coloured.clone()
    symbol.symbolLayer(0).setColor(QColor("white"))
    for angle in hatch.angles:
        lines = QgsLinePatternFillSymbolLayer()
        lines.setLineAngle(angle)
        lines.setDistance(hatch.spacing_mm)
        lines.setSubSymbol(line("black", LINE_MM))
        symbol.appendSymbolLayer(lines)
    return symbol


def _outline(path: str, subject: str) -> QgsVectorLayer:
    layer = open_layer(path, "regions", tr("Framed region"))
    rules = QgsRuleBasedRenderer.Rule(None)
    # A white casing, which no zone's edge has.
    for colour, width_mm in (("white", "1.5"), (INK, "0.7")):
        look = {"style": "no", "outline_color": colour, "outline_width": width_mm}
        symbol = QgsFillSymbol.createSimple(look | {"joinstyle": "round"})
        rules.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=subject))
    layer.setRenderer(QgsRuleBasedRenderer(rules))
    return layer


def _backdrop_layers(backdrop: Backdrop, size: float, *, grey: bool) -> list[QgsVectorLayer]:
    """Return the seas, the borders, the rivers and the names."""
    columns: dict[str, tuple[str, list[object]]] = {
        "name": ("TEXT", [name.text for name in backdrop.names]),
        "is_sea": ("BOOLEAN", [name.is_sea for name in backdrop.names]),
    }
    points = [shapely.Point(name.lon, name.lat) for name in backdrop.names]
    tables = [
        Layer("seas", {}, "POLYGON", shapely.get_parts(backdrop.seas)),
        Layer("borders", {}, "LINESTRING", shapely.get_parts(backdrop.borders)),
        Layer("rivers", {}, "LINESTRING", shapely.get_parts(backdrop.rivers)),
        Layer("names", columns, "POINT", points),
    ]
    path = layers_file(tables, "backdrop")
    titles = (tr("Seas"), tr(wording.STATE_BORDER), tr(wording.RIVER), tr("Seas and countries"))
    layers = [open_layer(path, t.name, title) for t, title in zip(tables, titles, strict=True)]
    seas, borders, rivers, names = layers
    water = GREY_WATER if grey else WATER
    # A grey sea would pass for a zone.
    fill = {"color": "white" if grey else SEA, "outline_color": water, "outline_width": "0.1"}
    seas.renderer().setSymbol(QgsFillSymbol.createSimple(fill))
    borders.renderer().setSymbol(line(BORDER, 0.45))
    rivers.renderer().setSymbol(line(water, 0.3 if grey else 0.2))
    letter_backdrop(names, size, BORDER if grey else WATER)
    return layers
