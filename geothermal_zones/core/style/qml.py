"""QGIS styles as QML text: for the zoning file's own layers, and for the plugin's."""

import math
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405 # only writes

from ..i18n import number, tr
from ..parameters import Parameter, Side
from . import wording
from .colours import BORDER, INK, MILDER, SEVERER, zone_colours

_Options = Mapping[str, object]
_Category = tuple[str | float, str, Element]  # the field's value, the legend's text, the symbol
_MOST_CLASSES = 14  # of changes; more are grouped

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


def reserves_qml(quantity: Parameter, sign: int, step: float) -> str:
    """Mark a zoning's stations by the map's reserve there. Unsafe ones differ in shape too."""
    reserve, left_out = (
        f'{sign} * ("{field}" - "reduced_value")' for field in ("zone_value", "left_out_zone_value")
    )
    up_to = tr("Reserve up to {amount}")
    classes = [
        ('"zone_value" IS NULL', tr("Outside the territory"), "triangle", "#ffffff", 1.6),
        (f"{reserve} < -1e-9", tr("Unsafe: severer than its zone"), "diamond", SEVERER, 4.2),
        (f"{left_out} < -1e-9", tr("Unsafe only when left out"), "square", "#f9b56b", 2.6),
        (
            f"{reserve} <= {step!r}",
            up_to.format(amount=quantity.with_unit(number(step))),
            "circle",
            "#ffffff",
            2,
        ),
        (
            f"{reserve} <= {2 * step!r}",
            up_to.format(amount=quantity.with_unit(number(2 * step))),
            "circle",
            _tint(MILDER, 0.4),
            2,
        ),
        ("TRUE", tr("A larger reserve"), "circle", MILDER, 2),
    ]
    cases = " ".join(f"WHEN {each[0]} THEN {at}" for at, each in enumerate(classes))
    outline = {"outline_color": _rgba(INK), "outline_width": 0.2}
    categories: list[_Category] = [
        (
            at,
            text,
            _symbol(
                "marker",
                "SimpleMarker",
                {"name": name, "color": _rgba(colour), "size": mm, **outline},
            ),
        )
        for at, (_, text, name, colour, mm) in enumerate(classes)
    ]
    return _document(_categorised(f"CASE {cases} END", [*categories[1:], categories[0]]))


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


def changes_qml(changes: Iterable[float], quantity: Parameter, sign: int) -> str:
    """Colour and label areas by their fields' ``new`` less ``old``, which ``changes`` lists."""
    amounts = {round(sign * float(change), 6) for change in changes}
    amount, most = f'round({sign} * ("new" - "old"), 6)', max(map(abs, amounts), default=1.0)
    texts, field = (tr("Milder by {amount}"), tr("Severer by {amount}")), amount
    if len(amounts) > _MOST_CLASSES:
        width = 10.0 ** math.floor(math.log10(most / 6))
        width *= next(times for times in (1, 2, 5, 10) if times * width >= most / 6)
        amounts = {round(math.copysign(math.ceil(abs(x) / width), x) * width, 6) for x in amounts}
        field = f"round(if({amount} < 0, -1, 1) * ceil(abs({amount}) / {width!r}) * {width!r}, 6)"
        texts = (tr("Milder by up to {amount}"), tr("Severer by up to {amount}"))
        most = max(map(abs, amounts))
    categories: list[_Category] = [
        (
            each + 0.0,
            texts[each > 0].format(amount=quantity.with_unit(number(abs(each)))),
            _fill(_tint(SEVERER if each > 0 else MILDER, abs(each) / (most or 1)), BORDER, 0.05),
        )
        for each in sorted(amounts, reverse=True)
    ]
    point = number(0.5)[1]
    signed = (
        """if("new" > "old", '+', '−') || """
        f"""replace(to_string(round(abs("new" - "old"), 6)), '.', '{point}')"""
    )
    return _document(_categorised(field, categories), _zone_labels(signed, size_pt=8))


def _tint(colour: str, share: float) -> str:
    """Lighten a colour. Even the whole share still carries black text."""
    strength = 0.15 + 0.7 * share
    return "#" + bytes(round(255 - strength * (255 - x)) for x in bytes.fromhex(colour[1:])).hex()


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


def _zone_labels(expression: str, size_pt: float = 11) -> Element:
    text = _element(
        "text-style",
        fieldName=expression,
        isExpression=1,
        fontSize=size_pt,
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
