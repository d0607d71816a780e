"""Features as KML, in the map's colours."""

from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

import shapely

from ..core.store.atomic import atomic_output
from ..core.style.colours import INK
from ..core.style.thematic import ThematicMap
from ..core.style.wording import printable
from .vector import Feature


def write_kml(path: Path, features: list[Feature], content: ThematicMap, *, grey: bool) -> None:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document, wording = SubElement(root, "Document"), content.wording
    # Viewers read these texts as HTML, so they are escaped for that as well as for XML.
    _text(document, "name", escape(wording.title, quote=False))
    _text(document, "description", escape(" ".join([*wording.notes, "; ".join(wording.credits)])))
    colours = content.colours(grey=grey)
    for feature in features:
        value = feature.fields["value"]
        placemark = SubElement(document, "Placemark")
        _text(placemark, "name", content.quantity.text(value))
        style = SubElement(placemark, "Style")
        _text(SubElement(style, "LineStyle"), "color", _kml_colour(INK, opacity="ff"))
        _text(SubElement(style, "PolyStyle"), "color", _kml_colour(colours[value], opacity="b3"))
        fields = SubElement(placemark, "ExtendedData")
        for name, cell in feature.fields.items():
            _text(SubElement(fields, "Data", name=name), "value", escape(str(cell), quote=False))
        parts = SubElement(placemark, "MultiGeometry")
        for part in shapely.get_parts(feature.shape):
            _add_shape(parts, part)
    with atomic_output(path) as draft:
        ElementTree(root).write(draft, encoding="utf-8", xml_declaration=True)


def _add_shape(parent: Element, shape: shapely.Geometry) -> None:
    element = SubElement(parent, shape.geom_type)
    if shape.geom_type == "Polygon":
        _add_shape(SubElement(element, "outerBoundaryIs"), shape.exterior)
        for hole in shape.interiors:
            _add_shape(SubElement(element, "innerBoundaryIs"), hole)
    else:
        _text(element, "tessellate", "1")
        _text(element, "coordinates", " ".join(f"{x:.7f},{y:.7f}" for x, y in shape.coords))


def _text(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = printable(text)


def _kml_colour(colour: str, *, opacity: str) -> str:
    return opacity + bytes.fromhex(colour[1:])[::-1].hex()
