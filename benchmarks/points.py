"""The zone of a million points."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import geopandas
import numpy as np
import shapely

from geothermal_zones.core.arrays import Floats, Shapes
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.result import Zoning

from .measure import best_of
from .report import Table, duration, require, speed_up
from .samples import points_over, real_file

POINTS = 1_000_000


def run(data: Path) -> Iterator[Table]:
    zoning = bundled.zoning("delta_c0")
    yield compare("the bundled Δc0 zones", zoning)
    oblasts = geopandas.read_file(real_file(data, "boundaries/ukraine_oblasts_precise.gpkg"))
    numbers = np.arange(len(oblasts), dtype=float)
    as_zones = replace(zoning, shapes=oblasts.geometry.to_numpy(), values=numbers)
    yield compare("the precise oblast borders", as_zones)


def compare(name: str, zoning: Zoning) -> Table:
    lon, lat = points_over(zoning.shapes, POINTS)
    values, saved = zoning.values, shapely.to_wkb(zoning.shapes)
    vertices = shapely.get_num_coordinates(zoning.shapes).sum()
    title = f"{POINTS:,} points in {name} ({len(values)} shapes, {vertices:,} vertices)"
    table = Table(title, ("Tool", "Time", "Our speed-up", "Target"))

    # Every tool starts from new shapes, so each pays for its own index.
    def first_call() -> Floats:
        return replace(zoning, shapes=shapely.from_wkb(saved)).values_at(lon=lon, lat=lat)

    ours, found = best_of(9, first_call)
    again, _ = best_of(9, lambda: zoning.values_at(lon=lon, lat=lat))
    table.add("`values_at`, making its index", duration(ours))
    table.add("`values_at`, later calls", duration(again))
    for peer_name, peer, repeats, target in (
        ("GeoPandas `sjoin`", spatial_join, 2, 30),
        ("Prepared `contains_xy`", contains_xy, 3, 5),
    ):
        seconds, theirs = best_of(
            repeats,
            lambda peer=peer: peer(shapely.from_wkb(saved), values, lon, lat),  # type: ignore[misc]
        )
        require(np.array_equal(found, theirs, equal_nan=True), f"{peer_name} finds other zones.")
        table.add(peer_name, duration(seconds), *speed_up(seconds, ours, target))
    check_edges(zoning)
    return table


def spatial_join(shapes: Shapes, values: Floats, lon: Floats, lat: Floats) -> Floats:
    points = geopandas.GeoDataFrame(geometry=geopandas.points_from_xy(lon, lat))
    zones = geopandas.GeoDataFrame({"value": values}, geometry=shapes)
    return points.sjoin(zones, how="left", predicate="within")["value"].to_numpy()


def contains_xy(shapes: Shapes, values: Floats, lon: Floats, lat: Floats) -> Floats:
    """At its best: each shape is asked only about the unplaced points within its bounds."""
    shapely.prepare(shapes)
    found = np.full(len(lon), np.nan)
    for shape, value in zip(shapes, values, strict=True):
        west, south, east, north = shape.bounds
        in_bounds = (lon >= west) & (lon <= east) & (lat >= south) & (lat <= north)
        tried = np.flatnonzero(in_bounds & np.isnan(found))
        found[tried[shapely.contains_xy(shape, lon[tried], lat[tried])]] = value
    return found


def check_edges(zoning: Zoning) -> None:
    """Compare with Shapely on every vertex and mid-edge, and one rounding step to each side."""
    corners = shapely.get_coordinates(zoning.shapes)
    on = np.vstack([corners, (corners[1:] + corners[:-1]) / 2])
    lon, lat = np.vstack([on, np.nextafter(on, np.inf), np.nextafter(on, -np.inf)]).T
    expected = np.full(len(lon), np.nan)
    for shape, value in zip(zoning.shapes, zoning.values, strict=True):
        shapely.prepare(shape)
        expected[shapely.intersects_xy(shape, lon, lat)] = value
    found = zoning.values_at(lon=lon, lat=lat)
    require(np.array_equal(found, expected, equal_nan=True), "Zones differ beside edges.")
