"""Measure the confidence that finished maps reach at stations left out of the build.

Usage: python -m tools.held_out DATA_FOLDER
"""

import sys
from pathlib import Path

import numpy as np

from geothermal_zones.api.stations import station_parameters
from geothermal_zones.core.zoning.audit import safety
from geothermal_zones.core.zoning.build import build
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.settings import settings_for
from geothermal_zones.core.zoning.station_table import stations_in
from geothermal_zones.readers.regions import read_regions
from geothermal_zones.readers.tables import read_table
from geothermal_zones.toolbox import TOOLBOX

CONFIDENCES = (0.8, 0.9, 0.95)


def german_stations(data: Path, period: str) -> tuple[Stations, Regions]:
    frame = station_parameters(data / "normals" / f"germany_dense_{period}.csv")
    return stations_in(read_table(frame, needs=["delta_c0"]), "delta_c0"), read_regions(
        data / "boundaries" / "germany_states.gpkg"
    )


def held_out_shares(
    stations: Stations, regions: Regions, *, folds: int, twins_together: bool = True
) -> list[float]:
    """Return the share of unseen stations that are safe, for each of ``CONFIDENCES``.

    Some nearby stations publish the same series. One would vouch for the other, so by default
    stations with equal values are held out together.
    """
    same_value = np.unique(stations.values, return_inverse=True)[1]
    group = same_value if twins_together else np.arange(len(stations))
    fold = np.random.default_rng(0).permutation(group.max() + 1)[group] % folds
    shares = []
    for confidence in CONFIDENCES:
        settings, mapped = settings_for(confidence=confidence), np.empty(len(stations))
        for unseen in (fold == number for number in range(folds)):
            zoning = build(stations.take(~unseen), regions, settings, TOOLBOX)
            mapped[unseen] = zoning.values_at(lon=stations.lon[unseen], lat=stations.lat[unseen])
        result = safety(mapped, stations.values, settings.sign)
        shares.append(result.share if result else np.nan)
    return shares


def main(data: Path) -> None:
    print("| Stations | Held out |", " | ".join(f"P = {p:g}" for p in CONFIDENCES), "|")
    print("|---" * (2 + len(CONFIDENCES)) + "|")
    for period in ("1961_1990", "1991_2020"):
        stations, regions = german_stations(data, period)
        for together, wording in ((False, "at random"), (True, "twins together")):
            shares = held_out_shares(stations, regions, folds=10, twins_together=together)
            name = f"{period.replace('_', '–')}, {len(stations)}"
            print(f"| {name} | {wording} |", " | ".join(f"{share:.1%}" for share in shares), "|")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
