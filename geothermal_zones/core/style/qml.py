"""QGIS styles as QML text: for the zoning file's own layers, and for the plugin's."""

from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405 # only writes

from ..i18n import tr
from ..parameters import Parameter, Side
from . import wording
from .colours import BORDER, INK, MILDER, SEVERER, zone_colours

_Options = Mapping[str, object]
_Category = tuple[str | float, str, Element]  # the field's value, the legend's text, the symbol

# A label on a part under 4 mm across would seem to belong to its neighbour. Areas are in degrees.
_ROOMY_PARTS = (
    "collect_geometries(array_filter(geometries_to_array($geometry), "
    "area(@element) > (0.004 * coalesce(@map_scale, 0) / 111000) ^ 2))"
)


def zones_qml(
    values: Iterable[float], quantity: Parameter, side: Side, *, grey: bool = False
) -> str:
    """Colour and label polygons by their field ``value``, in the current language."""
    colours = zone_colours(values, side, grey=grey)
    categories: list[_Category] = [
        (value + 0.0, quantity.text(value), _fill(colour, INK, 0.35))
        for value, colour in colours.items()
    ]
    cases = " ".join(
        f"WHEN \"value\" = {value!r} THEN '{quantity.label(value)}'" for value in colours
    )
    # A value typed in later shows hatched and keeps its label, instead of vanishing.
    categories.append(("", tr("Other value"), _fill(BORDER, INK, 0.35, style="diagonal_x")))
    labels = _zone_labels(f'CASE {cases} ELSE "value" END')
    return _document(_categorised("value", categories), labels)


def regions_qml() -> str:
    return _document(_single(_fill(BORDER, BORDER, 0.15, style="no")))


def stations_qml() -> str:
    options = {
        "name": "triangle",
        "size": 2,
        "color": _rgba("#ffffff"),
        "outline_color": _rgba(INK),
        "outline_width": 0.2,
    }
    return _document(_single(_symbol("marker", "SimpleMarker", options)))


def towns_qml() -> str:
    options = {"name": "circle", "size": 1, "color": _rgba(INK), "outline_style": "no"}
    return _document(_single(_symbol("marker", "SimpleMarker", options)))


def strips_qml(*, grey: bool = False) -> str:
    """Hatch the snapped strips by their field ``direction``."""
    categories: list[_Category] = [
        (direction, tr(wording.SNAPPED[severer]), _fill(colour, colour, 0.1, style=hatch))
        for direction, severer, colour, hatch in (
            ("severer", True, INK if grey else SEVERER, "b_diagonal"),
            ("milder", False, INK if grey else MILDER, "f_diagonal"),
        )
    ]
    return _document(_categorised("direction", categories))


def changes_qml(field: str = "direction") -> str:
    """Colour a revision's changes by a field that says "severer" or "milder"."""
    categories: list[_Category] = [
        ("severer", tr("Severer"), _fill(SEVERER, SEVERER, 0.1)),
        ("milder", tr("Milder"), _fill(MILDER, MILDER, 0.1)),
    ]
    return _document(_categorised(field, categories))


def corrections_qml() -> str:
    return _document(_single(_fill(INK, INK, 0.5, style="dense7")))


def _document(renderer: Element, labels: Element | None = None) -> str:
    root = _element(
        "qgis",
        version="3.40.0",
        styleCategories="Symbology|Labeling",
        labelsEnabled=int(labels is not None),
    )
    root.extend([renderer] if labels is None else [renderer, labels])
    return tostring(root, encoding="unicode")


def _single(symbol: Element) -> Element:
    renderer = _element("renderer-v2", type="singleSymbol")
    SubElement(renderer, "symbols").append(symbol)
    return renderer


def _categorised(field: str, categories: list[_Category]) -> Element:
    renderer = _element("renderer-v2", type="categorizedSymbol", attr=field)
    listed, symbols = SubElement(renderer, "categories"), SubElement(renderer, "symbols")
    for name, (value, label, symbol) in enumerate(categories):
        kind = "string" if isinstance(value, str) else "double"
        listed.append(
            _element("category", value=value, type=kind, label=label, symbol=name, render="true")
        )
        symbol.set("name", str(name))
        symbols.append(symbol)
    return renderer


def _fill(colour: str, outline: str, width_mm: float, *, style: str = "solid") -> Element:
    options = {
        "color": _rgba(colour),
        "style": style,
        "outline_color": _rgba(outline),
        "outline_width": width_mm,
        "joinstyle": "round",
    }
    return _symbol("fill", "SimpleFill", options)


def _symbol(kind: str, layer_class: str, options: _Options) -> Element:
    symbol = _element("symbol", type=kind, name=0, alpha=1)
    layer = SubElement(symbol, "layer", {"class": layer_class, "enabled": "1"})
    SubElement(layer, "Option", type="Map").extend(
        _element("Option", name=name, value=value, type="QString")
        for name, value in options.items()
    )
    return symbol


def _zone_labels(expression: str) -> Element:
    text = _element(
        "text-style",
        fieldName=expression,
        isExpression=1,
        fontSize=11,
        fontSizeUnit="Point",
        fontWeight=75,
        forcedBold=1,
        textColor=_rgba(INK),
        textOpacity=1,
    )
    text.append(
        _element(
            "text-buffer",
            bufferDraw=1,
            bufferSize=0.7,
            bufferSizeUnits="MM",
            bufferColor=_rgba("#ffffff"),
            bufferOpacity=1,
        )
    )
    horizontal = 4
    labeling = _element("labeling", type="simple")
    SubElement(labeling, "settings").extend(
        [
            text,
            _element(
                "placement",
                placement=horizontal,
                priority=8,
                layerType="PolygonGeometry",
                geometryGenerator=_ROOMY_PARTS,
                geometryGeneratorEnabled=1,
                geometryGeneratorType="PolygonGeometry",
            ),
            _element("rendering", drawLabels=1, labelPerPart=1, obstacle=0),
        ]
    )
    return labeling


def _element(tag: str, **attributes: object) -> Element:
    return Element(tag, {name: str(value) for name, value in attributes.items()})


def _rgba(colour: str) -> str:
    return ",".join(map(str, [*bytes.fromhex(colour[1:]), 255]))
