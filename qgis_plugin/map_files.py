"""Files in the user's QGIS profile for the maps that the plugin adds to a project.

A project cannot save memory layers, and the plugin's own folder is replaced by each upgrade.
Saving the project copies these files beside it.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import shapely
from qgis.core import QgsApplication

from geothermal_zones.core.geometry.point_index import LonLatIndex
from geothermal_zones.core.store.atomic import atomic_output
from geothermal_zones.core.store.geopackage import Layer, write_geopackage
from geothermal_zones.core.style.thematic import ThematicMap
from geothermal_zones.core.ukraine import bundled

_FOLDER = "geothermal-zones"
_SQLITE_HEADER_BYTES = 100
_KEPT_STEM = re.compile(r"(.+)-[0-9a-f]{10}")


def profile_stem(path: Path) -> str:
    """Return the name, less its hash, of a file kept in any profile; "" for another file."""
    found = _KEPT_STEM.fullmatch(path.stem)
    return found[1] if found and path.parent.name == _FOLDER else ""


def holds_the_same(one: bytes, other: bytes) -> bool:
    """Compare two files. QGIS rewrites a GeoPackage's header even to filter a layer."""
    start = _SQLITE_HEADER_BYTES if one.startswith(b"SQLite format") else 0
    return one[start:] == other[start:]


def bundled_file(parameter: str) -> str:
    return _kept((bundled.ZONINGS_FOLDER / f"{parameter}.gpkg").read_bytes(), parameter)


def snapshot_file(thematic: ThematicMap) -> str:
    """Save what a map draws, so that it goes on matching the words printed beside it."""
    shapes, values = thematic.labelled
    columns: dict[str, tuple[str, Iterable[object]]] = {"value": ("REAL", values)}
    layers = [Layer("zones", columns, "MULTIPOLYGON", _multiple(shapes))]
    if regions := thematic.regions:
        names = {"code": ("TEXT", regions.codes), "name": ("TEXT", regions.names)}
        layers.append(Layer("regions", names, "MULTIPOLYGON", _multiple(regions.shapes)))
        if thematic.region_values is not None:  # the zones are the regions
            layers[0] = replace(layers[0], columns={"name": names["name"], **names, **columns})
    if zoning := thematic.zoning:
        stations = zoning.stations.take(zoning.checks.inside)
        if thematic.part_of:
            on_land = LonLatIndex(thematic.land).locate(stations.lon, stations.lat) >= 0
            stations = stations.take(on_land)
        points = shapely.points(stations.lon, stations.lat)
        layers.append(Layer("stations", {"name": ("TEXT", stations.names)}, "POINT", points))
        if areas := [correction.shape for correction in zoning.settings.corrections]:
            reasons = [correction.reason for correction in zoning.settings.corrections]
            layers.append(
                Layer("corrections", {"reason": ("TEXT", reasons)}, "MULTIPOLYGON", areas)
            )
    if cities := thematic.cities:
        points = [shapely.Point(city.lon, city.lat) for city in cities]
        layers.append(
            Layer("cities", {"name": ("TEXT", [c.name for c in cities])}, "POINT", points)
        )
    name = re.sub(r"\W+", "_", thematic.quantity.name)[:40]
    return layers_file(layers, f"print_{name}")


def layers_file(layers: list[Layer], stem: str) -> str:
    with TemporaryDirectory() as folder:
        write_geopackage(draft := Path(folder) / "map.gpkg", layers)
        return _kept(draft.read_bytes(), stem)


def _multiple(shapes: object) -> list[shapely.Geometry]:
    return [shapely.multipolygons(shapely.get_parts(shape)) for shape in shapely.force_2d(shapes)]


def _kept(content: bytes, stem: str) -> str:
    folder = Path(QgsApplication.qgisSettingsDirPath()) / _FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    digest = sha256(content)
    while (path := folder / f"{stem}-{digest.hexdigest()[:10]}.gpkg").exists():
        if holds_the_same(path.read_bytes(), content):
            return str(path)
        digest.update(b"again")  # someone has changed that file, and a project may have it open
    with atomic_output(path) as draft:
        draft.write_bytes(content)
    return str(path)
