"""Small territories and stations whose zoning can be worked out by hand."""

import json
import sqlite3
from contextlib import closing

import numpy as np
import shapely

from geothermal_zones.core.field.checks import checked_kernel
from geothermal_zones.core.geometry.plane import Plane
from geothermal_zones.core.store.geopackage import read_stored_layer
from geothermal_zones.core.zoning.build import build
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.settings import settings_for
from geothermal_zones.toolbox import TOOLBOX

# At the equator a degree is about this long both ways.
KM = 1 / 111.0


def box_km(west, south, east, north):
    return shapely.box(west * KM, south * KM, east * KM, north * KM)


def regions_of(*shapes):
    codes = tuple(f"R{number}" for number in range(len(shapes)))
    array = np.array(shapes, dtype=object)
    return Regions(codes=codes, names_en=codes, names_uk=codes, shapes=array)


def stations_at(lon, lat, values, elevation_m=0.0):
    lon, lat, values, elevation_m = (
        np.array(column, dtype=float).ravel()
        for column in np.broadcast_arrays(lon, lat, values, elevation_m)
    )
    ids = np.array([f"S{number}" for number in range(len(lon))], dtype=object)
    return Stations(
        ids=ids,
        names=ids,
        lon=lon,
        lat=lat,
        values=values,
        elevation_m=elevation_m,
        standard_errors=np.full(len(lon), np.nan),
        rows=np.arange(2, len(lon) + 2),
    )


def lattice(field, reach_km=320, spacing_km=40):
    """Stations around the origin, with the value ``field(east_km, north_km)``."""
    east, north = np.meshgrid(*[np.arange(-reach_km, reach_km + 1, spacing_km)] * 2)
    return stations_at(east * KM, north * KM, field(east, north))


def zone(stations, regions, parameter="x", **choices):
    usual = {"side": "upper", "step": None if "levels" in choices else 2}
    choices = usual | choices if parameter == "x" else choices
    return build(stations, regions, settings_for(parameter, **choices), TOOLBOX)


def value_at(zoning, east_km, north_km):
    return float(zoning.values_at(lon=east_km * KM, lat=north_km * KM))


def plane_of(zoning):
    return Plane.of(zoning.metric_crs, TOOLBOX.projector)


def random_regions(rng, count, lon=20.0, lat=45.0):
    """Voronoi cells with wavy borders, about 300 km across."""
    seeds = shapely.multipoints(rng.uniform(0, 3, (count, 2)))
    frame = shapely.box(0, 0, 3, 3)
    cells = shapely.intersection(
        shapely.get_parts(shapely.voronoi_polygons(seeds, extend_to=frame)), frame
    )
    lines = shapely.segmentize(shapely.union_all(shapely.boundary(cells), grid_size=1e-6), 0.04)
    wavy = shapely.transform(lines, lambda xy: xy + 0.04 * np.sin(9 * xy[:, ::-1]) + (lon, lat))
    return regions_of(*shapely.get_parts(shapely.polygonize([shapely.union_all(wavy)])))


def random_stations(rng, regions, count, amplitude):
    west, south, east, north = shapely.total_bounds(regions.shapes)
    lon, lat = rng.uniform(west, east, count), rng.uniform(south, north, count)
    waves = [
        np.sin(rng.normal(0, 1.2) * lon + rng.normal(0, 1.2) * lat + rng.uniform(0, 7))
        for _ in range(3)
    ]
    return stations_at(lon, lat, amplitude * sum(waves) + rng.normal(0, 0.5, count))


def read_shared_regions(path):
    """Read a test GeoPackage without GeoPandas, which QGIS's versions are tested without."""
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro&immutable=1", uri=True)) as database:
        database.row_factory = sqlite3.Row
        (name,) = database.execute("SELECT table_name FROM gpkg_geometry_columns").fetchone()
        table = read_stored_layer(database, name)
    codes, names = tuple(table["iso_code"]), tuple(table["name_en"])
    shapes = np.array(table["geom"], dtype=object)
    return Regions(codes=codes, names_en=names, names_uk=names, shapes=shapes)


def write_regions(path, regions):
    features = [
        {
            "type": "Feature",
            "properties": {"code": code, "name": name},
            "geometry": shape.__geo_interface__,
        }
        for code, name, shape in zip(regions.codes, regions.names_en, regions.shapes, strict=True)
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path


def write_stations(path, stations, column="x"):
    rows = zip(stations.ids, stations.lat, stations.lon, stations.values, strict=True)
    lines = [f"station_id,lat,lon,{column}", *(",".join(map(str, row)) for row in rows)]
    path.write_text("\n".join(lines) + "\n")
    return path


def assert_coverage(zoning):
    """Zones are valid, do not overlap, and fill the regions."""
    assert shapely.is_valid(zoning.shapes).all()
    territory = shapely.union_all(zoning.regions.shapes)
    union = shapely.union_all(zoning.shapes)
    assert abs(shapely.area(zoning.shapes).sum() - union.area) < 1e-9 * union.area
    assert abs(union.area - territory.area) < 1e-9 * union.area
    holes = [shapely.get_num_interior_rings(shapely.get_parts(s)).sum() for s in (union, territory)]
    assert holes[0] <= holes[1]
    if shapely.geos_version >= (3, 12) and hasattr(shapely, "coverage_is_valid"):
        assert shapely.coverage_is_valid(zoning.shapes)


def smooth_at(east, north, values, at_east, at_north, smoothing_km=30.0, kernel="exponential"):
    """Return the exact field at any points."""
    stations, at = np.array([east, north], float), np.array([at_east, at_north], float)
    weights = checked_kernel(kernel, smoothing_km)
    return weights.mean_at(stations, np.array(values, float), at.reshape(2, -1)).reshape(
        at[0].shape
    )
