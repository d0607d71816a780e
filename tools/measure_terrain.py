"""Measure the terrain's range against the heights of stations in southern Europe.

Usage: python -m tools.measure_terrain WHEELS wmo_normals_9120_TAVG.csv
Ukraine has few mountain stations, so the same grid is cut for the Alps and the Balkans too.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from geothermal_zones.core.parameters import MOUNTAIN_ABOVE_M
from geothermal_zones.core.terrain import Terrain, packed_tile, tile_name

from .remake_terrain import heights_m, read_grids


def main(wheels: Path, normals: Path) -> None:
    stations = pd.read_csv(normals, skipinitialspace=True).rename(columns=str.strip)
    stations = stations.query(
        "40 <= Latitude <= 49.95 and 1 <= Longitude <= 44 and Elevation > -100"
    )
    stations = stations[~stations.Country.str.contains("Poland")]  # its positions are misprinted
    lon, lat, true = stations[["Longitude", "Latitude", "Elevation"]].to_numpy().T
    grids = read_grids(wheels)
    with TemporaryDirectory() as folder:
        for west, south in set(zip(map(int, lon), map(int, lat), strict=True)):
            tile = packed_tile(heights_m(*grids, west, south))
            Path(folder, tile_name(west, south)).write_bytes(tile)
        _, lowest, highest = Terrain(Path(folder)).at(lon=lon, lat=lat)
    print(
        f"{len(true)} stations, {(true > MOUNTAIN_ABOVE_M).sum()} in mountains: "
        f"{(true > highest).sum()} above the range, {(true < lowest).sum()} below it"
    )


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
