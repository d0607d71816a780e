"""Time and peak memory at ten times the stations, grid cells, border vertices and points."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import geopandas
import pandas as pd
import shapely

from geothermal_zones.core.ukraine import bundled

from .measure import PRODUCT, Run, run_command
from .report import Table, duration, verdict
from .samples import HEIGHT_KM, WIDTH_KM, stations_km, with_more_vertices

HEADER = ("Job", "Ten times the", "Time", "Growth", "Peak memory, MB", "Target")
LIMIT_MB = 1000
FINER = 10**-0.5  # the cell's side that gives ten times the cells


def run(data: Path) -> Iterator[Table]:
    table = Table("Scaling of library calls", HEADER[:-1])
    for kernel in ("exponential", "gaussian"):
        name, base = f"{kernel.title()} grid, 1,000 stations, 1 km", call("field", kernel, 1000, 1)
        add(table, name, "stations", base, call("field", kernel, 10_000, 1))
        add(table, name, "cells", base, call("field", kernel, 1000, FINER))
    name, base = "Region of 1,000,000 points", call("points", 10**6, 1)
    add(table, name, "points", base, call("points", 10**7, 1))
    add(table, name, "vertices", base, call("points", 10**6, 10))
    yield table

    table = Table("Scaling of whole commands", HEADER)
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        name, base = "`build`, 1,000 stations, 1 km", build(folder, 1000, 1, 1)
        add(table, name, "stations", base, build(folder, 10_000, 1, 1), limited=True)
        add(table, name, "cells", base, build(folder, 1000, FINER, 1))
        add(table, name, "vertices", base, build(folder, 1000, 1, 10))
    yield table


def add(table: Table, job: str, grown: str, small: Run, large: Run, limited: bool = False) -> None:
    table.add(
        job,
        grown,
        f"{duration(small.seconds)} → {duration(large.seconds)}",
        f"{large.seconds / small.seconds:.1f}×",
        f"{small.peak_mb:.0f} → {large.peak_mb:.0f}",
        *([verdict("under 1 GB", large.peak_mb < LIMIT_MB)] if limited else []),
    )


def call(*job: object) -> Run:
    result = run_command(sys.executable, "-m", f"{__package__}.scaling_jobs", *job)
    return replace(result, seconds=float(result.output))


def build(folder: Path, station_count: int, cell_km: float, vertex_factor: int) -> Run:
    regions = bundled.regions()
    west, south, east, north = shapely.total_bounds(regions.shapes)
    east_km, north_km, values = stations_km(station_count)
    lon = west + east_km / WIDTH_KM * (east - west)
    lat = south + north_km / HEIGHT_KM * (north - south)
    stations, borders = folder / "stations.csv", folder / "regions.gpkg"
    pd.DataFrame({"lat": lat, "lon": lon, "delta_c0": values}).to_csv(stations, index=False)
    shapes = with_more_vertices(regions.shapes, vertex_factor)
    columns = {"code": regions.codes, "name": regions.names_en}
    geopandas.GeoDataFrame(columns, geometry=shapes, crs="EPSG:4326").to_file(borders)
    options = "--regions", borders, "--cell-km", cell_km, "--overwrite"
    return run_command(*PRODUCT, "build", stations, *options, "-o", folder / "zones.gpkg")
