"""Seeded, made-up inputs of any size."""

from pathlib import Path

import numpy as np
import shapely

from geothermal_zones.core.arrays import Floats, Shapes

from .report import require

WIDTH_KM, HEIGHT_KM = 1320, 900  # Ukraine's bounding box
PAPERS_STATIONS = 412


def stations_km(count: int) -> tuple[Floats, Floats, Floats]:
    """Return east, north and a value much like Δc0: a slope, waves and 1 °C of noise."""
    random = np.random.default_rng(0)
    east, north = random.uniform(0, WIDTH_KM, count), random.uniform(0, HEIGHT_KM, count)
    trend = -37 - east / 300 - north / 200 + np.sin(east / 110) * np.cos(north / 80)
    return east, north, trend + random.normal(0, 1, count)


def grid_km(cell_km: float) -> tuple[Floats, Floats]:
    return np.arange(0.0, WIDTH_KM, cell_km), np.arange(0.0, HEIGHT_KM, cell_km)


def points_over(shapes: Shapes, count: int, seed: int = 0) -> tuple[Floats, Floats]:
    """Return points spread evenly over the shapes' bounding box."""
    west, south, east, north = shapely.total_bounds(shapes)
    random = np.random.default_rng(seed)
    return random.uniform(west, east, count), random.uniform(south, north, count)


def with_more_vertices(coverage: Shapes, factor: int) -> Shapes:
    """Return the same polygons with every edge cut in pieces, alike on its two sides."""
    parts, owners = shapely.get_parts(coverage, return_index=True)
    shares = np.arange(1, factor)[:, None] / factor

    def cut(ring: shapely.LinearRing) -> Floats:
        corners = shapely.get_coordinates(ring)
        start, end = corners[:-1, None], corners[1:, None]
        between = start * shares[::-1] + end * shares
        return np.concatenate([start, between], axis=1).reshape(-1, 2)

    finer = [shapely.Polygon(cut(part.exterior), [*map(cut, part.interiors)]) for part in parts]
    return shapely.multipolygons(finer, indices=owners)


def real_file(data: Path, name: str) -> Path:
    require((data / name).exists(), f"{data / name} is missing. Name its folder with --data.")
    return data / name
