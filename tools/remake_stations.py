"""Remake ukraine/data/stations/ukraine.csv from the WMO normals of Ukraine and its neighbours.

Usage: python -m tools.remake_stations NORMALS.csv
"""

import sys

import pandas as pd

from geothermal_zones.api.stations import station_parameters
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.records.record import Record
from geothermal_zones.core.ukraine.bundled import STATIONS_FILE
from geothermal_zones.core.ukraine.station_geography import namesake
from geothermal_zones.writers.tables import write_table

WITHIN_KM = 500
MISPLACED_COUNTRY = "Moldova"  # see ukraine/data/stations/README.md
COLUMNS = [
    *("station_id", "name", "lat", "lon", "elevation_m"),
    *PARAMETERS,
    *("t_c0_se", "t_w0_se", "delta_c0_se", "delta_w0_se", "estimator", "country", "name_uk"),
]


def bundled_table(normals: str) -> pd.DataFrame:
    stations = station_parameters(normals, within_km=WITHIN_KM)
    stations = stations[stations["country"] != MISPLACED_COUNTRY].copy()
    stations[["name", "name_uk"]] = [_names(row) for row in stations.to_dict("records")]
    stations["country"] = stations["country"].str.replace("_", " ")
    return stations[COLUMNS].reset_index(drop=True)


def _names(row: dict) -> tuple[str, str]:
    """A Ukrainian station takes the current names of the settlement that it is named after."""
    town, _ = namesake(Record(station_id="", name=row["name"], lon=row["lon"], lat=row["lat"]))
    if town and row["country"] == "Ukraine":
        return town.name_en, town.name_uk
    return row["name"].replace("_", " "), ""


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    write_table(bundled_table(sys.argv[1]), STATIONS_FILE)
