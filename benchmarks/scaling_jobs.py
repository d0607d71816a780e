"""One library call at one size, in a process of its own. Prints the call's seconds."""

import sys
from collections.abc import Callable
from functools import partial

from geothermal_zones.core.field.kernels import smooth_to_grid
from geothermal_zones.core.geometry.point_index import PointIndex
from geothermal_zones.core.ukraine import bundled

from .measure import best_of
from .samples import grid_km, points_over, stations_km, with_more_vertices


def field(kernel: str, stations: str, cell_km: str) -> Callable[[], object]:
    axes = grid_km(float(cell_km))
    return partial(smooth_to_grid, *stations_km(int(stations)), *axes, kernel=kernel)


def points(count: str, vertex_factor: str) -> Callable[[], object]:
    shapes = with_more_vertices(bundled.regions().shapes, int(vertex_factor))
    lon, lat = points_over(shapes, int(count))
    return lambda: PointIndex(shapes).locate(lon, lat)


if __name__ == "__main__":
    job = field(*sys.argv[2:]) if sys.argv[1] == "field" else points(*sys.argv[2:])
    print(min(best_of(1, job)[0] for _ in range(3)))  # no result is kept while the next is made
