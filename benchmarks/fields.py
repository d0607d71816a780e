"""The kernel field on a 1320 × 900 grid."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import geopandas
import numpy as np
import rasterio
from fastbarnes.interpolation import barnes
from metpy.interpolate import inverse_distance_to_points

from geothermal_zones import smooth_to_grid
from geothermal_zones.core.arrays import Floats

from .measure import best_of
from .report import Table, duration, require, speed_up
from .samples import HEIGHT_KM, PAPERS_STATIONS, WIDTH_KM, grid_km, stations_km

SMOOTHING_KM = 30.0
TOLERANCE = 0.01
METPY_EVERY = 60  # rows: the whole grid would take it half a minute
HEADER = ("Tool", "Time", "Worst error, °C", "Our speed-up", "Target")
EAST, NORTH, VALUES = stations_km(PAPERS_STATIONS)
GRID_EAST, GRID_NORTH = grid_km(1)
WEIGHTS = {
    "exponential": lambda squares: np.exp(-np.sqrt(squares) / SMOOTHING_KM),
    "gaussian": lambda squares: np.exp(-squares / (2 * SMOOTHING_KM**2)),
    "inverse square": lambda squares: 1 / squares,
}


def run(data: Path) -> Iterator[Table]:
    table, ours, _ = against_direct_sum("exponential", target=10)
    seconds, start_up, field = gdal_grid()
    error = checked_error("gdal_grid", field, direct_sum("inverse square"), TOLERANCE)
    name = "`gdal_grid`, inverse distance, all cores"
    table.add(name, duration(seconds), error, *speed_up(seconds, ours, 1))
    seconds -= start_up
    table.add("The same, less its start-up", duration(seconds), "", *speed_up(seconds, ours, None))
    yield table

    table, ours, exact = against_direct_sum("gaussian", target=None)
    seconds, field = best_of(9, fast_barnes)
    # It approximates the Gaussian by box filters, and leaves cells far from a station blank.
    field = np.where(np.isnan(field), exact, field)
    require(np.median(np.abs(field - exact)) < 0.05, "fast-barnes-py makes another field.")
    error = checked_error("fast-barnes-py", field, exact, np.ptp(VALUES))
    table.add("fast-barnes-py", duration(seconds), error, *speed_up(seconds, ours, 1.5))
    seconds, field = best_of(1, metpy_on_some_rows)
    seconds *= METPY_EVERY
    error = checked_error("MetPy", field, exact[::METPY_EVERY], TOLERANCE)
    name = f"MetPy, from one row in {METPY_EVERY}"
    table.add(name, duration(seconds), error, *speed_up(seconds, ours, None))
    yield table


def against_direct_sum(kernel: str, target: float | None) -> tuple[Table, float, Floats]:
    job = partial(smooth_to_grid, EAST, NORTH, VALUES, GRID_EAST, GRID_NORTH, SMOOTHING_KM, kernel)
    ours, field = best_of(9, job)
    seconds, exact = best_of(2, partial(direct_sum, kernel))
    title = f"{kernel.title()} kernel, {len(VALUES)} stations, {WIDTH_KM} × {HEIGHT_KM} cells"
    table = Table(title, HEADER)
    table.add("`smooth_to_grid`", duration(ours), checked_error(kernel, field, exact, TOLERANCE))
    table.add("Direct NumPy sum", duration(seconds), "", *speed_up(seconds, ours, target))
    return table, ours, exact


def checked_error(name: str, field: Floats, exact: Floats, tolerance: float) -> str:
    error = np.abs(field - exact).max()
    require(error <= tolerance, f"{name} is {error:.3g} °C from the direct sum.")
    return f"{error:.1g}" if error < 0.01 else f"{error:.2f}"


def direct_sum(kernel: str) -> Floats:
    across = (GRID_EAST[:, None] - EAST) ** 2
    field = np.empty((len(GRID_NORTH), len(GRID_EAST)))
    for row, north in enumerate(GRID_NORTH):
        weights = WEIGHTS[kernel](across + (north - NORTH) ** 2)
        field[row] = weights @ VALUES / weights.sum(axis=1)
    return field


def gdal_grid() -> tuple[float, float, Floats]:
    """Return its time, its time for a single cell, and its field."""
    require(shutil.which("gdal_grid"), "gdal_grid is missing. Install GDAL's programs.")
    with TemporaryDirectory() as folder:
        source, output = Path(folder, "stations.gpkg"), Path(folder, "field.tif")
        points = geopandas.points_from_xy(EAST, NORTH, VALUES, crs="EPSG:3857")
        geopandas.GeoDataFrame(geometry=points).to_file(source, VERSION="1.3")
        command = ["gdal_grid", "-q", "-a", "invdist:power=2", source, output]
        command += ["-txe", -0.5, WIDTH_KM - 0.5, "-tye", -0.5, HEIGHT_KM - 0.5, "-outsize"]

        def seconds_for(*size: int) -> float:
            words = [str(word) for word in (*command, *size)]
            return best_of(7, partial(subprocess.run, words, check=True))[0]

        start_up = seconds_for(1, 1)
        seconds = seconds_for(WIDTH_KM, HEIGHT_KM)
        with rasterio.open(output) as raster:
            return seconds, start_up, raster.read(1)[:: -1 if raster.transform.e < 0 else 1]


def fast_barnes() -> Floats:
    places = np.column_stack([EAST, NORTH])
    return barnes(places, VALUES, SMOOTHING_KM, np.zeros(2), 1.0, (WIDTH_KM, HEIGHT_KM))


def metpy_on_some_rows() -> Floats:
    east, north = np.meshgrid(GRID_EAST, GRID_NORTH[::METPY_EVERY])
    field = inverse_distance_to_points(
        np.column_stack([EAST, NORTH]),
        VALUES,
        np.column_stack([east.ravel(), north.ravel()]),
        r=7 * SMOOTHING_KM,
        kappa=2 * SMOOTHING_KM**2,
        gamma=1,
        min_neighbors=1,
        kind="barnes",
    )
    return field.reshape(east.shape)
