"""Files in the user's QGIS profile for the maps that the plugin adds to a project.

A project cannot save memory layers, and the plugin's own folder is replaced by each upgrade.
"""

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


def bundled_file(parameter: str) -> str:
    return _kept((bundled.ZONINGS_FOLDER / f"{parameter}.gpkg").read_bytes(), parameter)


def snapshot_file(thematic: ThematicMap) -> str:
    """Save what a map draws, so that it goes on matching the words printed beside it."""
    shapes, values = thematic.labelled
    layers = [Layer("zones", {"value": ("REAL", values)}, "MULTIPOLYGON", _multiple(shapes))]
    if regions := thematic.regions:
        names = {"code": ("TEXT", regions.codes), "name": ("TEXT", regions.names)}
        layers.append(Layer("regions", names, "MULTIPOLYGON", _multiple(regions.shapes)))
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
    return layers_file(layers, "map")


def layers_file(layers: list[Layer], stem: str) -> str:
    with TemporaryDirectory() as folder:
        write_geopackage(draft := Path(folder) / "map.gpkg", layers)
        return _kept(draft.read_bytes(), stem)


def _multiple(shapes: object) -> list[shapely.Geometry]:
    return [shapely.multipolygons(shapely.get_parts(shape)) for shape in shapely.force_2d(shapes)]


def _kept(content: bytes, stem: str) -> str:
    folder = Path(QgsApplication.qgisSettingsDirPath()) / "geothermal-zones"
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{stem}-{sha256(content).hexdigest()[:10]}.gpkg"
    if not (path.exists() and path.read_bytes() == content):
        with atomic_output(path) as draft:
            draft.write_bytes(content)
    return str(path)
