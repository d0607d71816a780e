"""Zones and isolines as GeoJSON, Shapefile or KML, in WGS 84."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry import mapping
from shapely.ops import orient

from ..core.store.atomic import atomic_output, check_output, write_failure
from ..core.store.gdal_paths import gdal_output
from ..core.style.edges import zone_edges
from ..core.style.thematic import ThematicMap

VECTOR_SUFFIXES = (".geojson", ".shp", ".kml")

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")
_SHAPEFILE_INDEXES = (".qix", ".sbn", ".sbx")


@dataclass(frozen=True)
class Feature:
    shape: shapely.Geometry
    fields: dict[str, Any]  # names fit a Shapefile's ten letters


def zone_features(content: ThematicMap) -> list[Feature]:
    return [
        Feature(orient(shape), {"value": value, **_about(content)})
        for value, shape in zip(content.values.tolist(), content.shapes, strict=True)
    ]


def isoline_features(content: ThematicMap) -> list[Feature]:
    """Return the finished zones' edges. A zone carries the value of its severe edge."""
    return [
        Feature(edge.line, {"value": edge.milder, "severer": edge.severer, **_about(content)})
        for edge in zone_edges(content.values, content.shapes)
    ]


def check_shapefile_parts(path: Path, *, overwrite: bool, inputs: Iterable[object]) -> None:
    for suffix in _SHAPEFILE_PARTS:
        check_output(path.with_suffix(suffix), overwrite=overwrite, inputs=inputs)


def write_geojson(path: Path, features: list[Feature], content: ThematicMap) -> None:
    collection = {
        "type": "FeatureCollection",
        "description": " ".join([f"{content.wording.title}.", *content.wording.notes]),
        "credits": content.wording.credits,
        "features": [
            {"type": "Feature", "properties": feature.fields, "geometry": mapping(feature.shape)}
            for feature in features
        ],
    }
    with atomic_output(path) as draft:
        draft.write_text(json.dumps(collection, ensure_ascii=False), encoding="utf-8")


def write_shapefile(path: Path, features: list[Feature], content: ThematicMap) -> None:
    import geopandas
    from pyogrio.errors import DataLayerError, DataSourceError

    credits = "; ".join(content.wording.credits)
    rows = [
        {name: _fitted(cell) for name, cell in (feature.fields | {"credits": credits}).items()}
        for feature in features
    ]
    shapes = np.array([feature.shape for feature in features], dtype=object)
    frame = geopandas.GeoDataFrame(rows, geometry=shapes, crs="EPSG:4326")
    try:
        with gdal_output(path) as draft:
            frame.to_file(draft, driver="ESRI Shapefile", encoding="utf-8", engine="pyogrio")
    except (DataLayerError, DataSourceError) as error:
        raise write_failure(path, str(error)) from error
    # An index of the replaced shapes would hide the new ones.
    for suffix in _SHAPEFILE_INDEXES:
        path.with_suffix(suffix).unlink(missing_ok=True)


def _about(content: ThematicMap) -> dict[str, str]:
    quantity, rule = content.quantity, content.zoning and content.zoning.height_rule
    about = {"parameter": quantity.name, "standing": content.standing.value}
    if not quantity.is_standard:
        about |= {"unit": quantity.unit, "title": quantity.title}
    if rule and rule.fitted_between_m:
        about["height"] = rule.sentence(quantity)
    return {name: text for name, text in about.items() if text}


def _fitted(cell: Any) -> Any:
    """Cut text to the 254 bytes of a Shapefile's field, between letters."""
    return cell.encode()[:254].decode(errors="ignore") if isinstance(cell, str) else cell
