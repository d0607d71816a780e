"""The engine's projection and contouring, from QGIS's own GDAL.

pyproj crashes QGIS in background tasks, and not every QGIS has contourpy.
"""

from collections.abc import Callable
from copy import deepcopy
from threading import RLock
from typing import TypeVar

import numpy as np
import shapely
from osgeo import gdal, ogr, osr

from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.geometry.projection import Projection
from geothermal_zones.core.zoning.inputs import Toolbox

# GEOS indexes a shape on its first use, so two threads must not query the cached maps at once.
CACHED_MAPS = RLock()
_Cached = TypeVar("_Cached")


def own_copy(cached: Callable[[], _Cached]) -> _Cached:
    """Return cached shapes as a copy that a long task can use without holding the lock."""
    with CACHED_MAPS:
        return deepcopy(cached())


def projector(crs: str) -> Projection:
    plane = spatial_reference(crs)
    globe = plane.CloneGeogCS()
    globe.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    to_plane = osr.CoordinateTransformation(globe, plane)
    to_globe = osr.CoordinateTransformation(plane, globe)

    def forward(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
        east, north = _transform(to_plane, lon, np.where(np.abs(lat) <= 90, lat, np.nan))
        return east / 1000, north / 1000

    def inverse(east_km: Floats, north_km: Floats) -> tuple[Floats, Floats]:
        return _transform(to_globe, np.multiply(east_km, 1000), np.multiply(north_km, 1000))

    return Projection(forward, inverse)


def spatial_reference(crs: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.ImportFromProj4(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def _transform(change: osr.CoordinateTransformation, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    points = np.stack(np.broadcast_arrays(x, y), axis=-1).astype(float)
    known = np.isfinite(points).all(axis=-1)
    points[~known] = np.nan
    if known.any():
        points[known] = np.array(change.TransformPoints(points[known].tolist()))[:, :2]
    return points[..., 0], points[..., 1]


def contourer(east_km: Floats, north_km: Floats, field: Floats, level: float) -> shapely.Geometry:
    """Fill closed isolines, because GDAL's own polygons differ between its releases."""
    depth = level - field
    if not (depth < 0).any():
        return shapely.MultiPolygon()
    # GDAL nudges values within 1e-6 of a level, so none is left that near.
    depth *= 1e6 / np.abs(depth).max()
    depth = np.where(depth < 0, np.minimum(depth, -1e-4), np.maximum(depth, 1e-4))
    # A rim on the mild side closes every line, just outside the grid.
    depth = np.pad(depth, 1, constant_values=1e12)
    raster = memory_raster([depth], gdal.GDT_Float64)
    cell_east, cell_north = east_km[1] - east_km[0], north_km[1] - north_km[0]
    raster.SetGeoTransform(
        (east_km[0] - 1.5 * cell_east, cell_east, 0, north_km[0] - 1.5 * cell_north, 0, cell_north)
    )
    driver = ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")
    store = driver.CreateDataSource("")
    lines = store.CreateLayer("isolines", geom_type=ogr.wkbLineString)
    gdal.ContourGenerateEx(raster.GetRasterBand(1), lines, options=["FIXED_LEVELS=0"])
    rings = [shapely.from_wkb(bytes(line.GetGeometryRef().ExportToWkb())) for line in lines]
    return shapely.multipolygons(
        shapely.get_parts(shapely.build_area(shapely.MultiLineString(rings)))
    )


def memory_raster(bands: list[Floats], cell_type: int) -> gdal.Dataset:
    """Copy grids as bytes: ``gdal_array`` breaks where NumPy is newer than GDAL's build."""
    rows, columns = bands[0].shape
    raster = gdal.GetDriverByName("MEM").Create("", columns, rows, len(bands), cell_type)
    for number, band in enumerate(bands, 1):
        cells = np.ascontiguousarray(band, dtype=float).tobytes()
        raster.GetRasterBand(number).WriteRaster(
            0, 0, columns, rows, cells, buf_type=gdal.GDT_Float64
        )
    return raster


TOOLBOX = Toolbox(projector, contourer)
