"""Remake the bundled coastline from Natural Earth's ne_10m_coastline.shp.

Usage: python -m tools.remake_coastline FILE. The layer is physical: it parts land from sea, and
says nothing of whose land it is.
"""

import json
import sys

import geopandas
import numpy as np
import shapely
from shapely.geometry import mapping

from geothermal_zones.core.ukraine.bundled import COASTLINE_FILE, UKRAINE

MARGIN_DEGREES = 0.3
TOLERANCE_DEGREES = 0.003


def main(path: str) -> None:
    bounds = shapely.box(*UKRAINE.bounds).buffer(MARGIN_DEGREES).bounds
    lines = shapely.clip_by_rect(geopandas.read_file(path, bbox=bounds).union_all(), *bounds)
    lines = shapely.simplify(shapely.line_merge(lines), TOLERANCE_DEGREES)
    lines = shapely.transform(lines, lambda xy: np.round(xy, 3))
    COASTLINE_FILE.write_text(json.dumps(mapping(lines), separators=(",", ":")) + "\n", "utf-8")
    print(f"{shapely.get_num_coordinates(lines)} vertices")


if __name__ == "__main__":
    main(sys.argv[1])
