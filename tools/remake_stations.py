"""Remake ukraine/data/stations/ukraine.csv from the WMO normals of Ukraine and its neighbours.

Usage: python -m tools.remake_stations DATA_FOLDER
"""

from pathlib import Path

import pandas as pd

from geothermal_zones.core.climate.station_rows import station_rows
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.records.record import Record
from geothermal_zones.core.records.selection import Selection
from geothermal_zones.core.ukraine.bundled import STATIONS_FILE
from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from geothermal_zones.core.ukraine.station_geography import namesake, station_geography
from geothermal_zones.writers.tables import write_table

from .calibration_data import data_folder
from .normals_data import IN_DEGREES_MINUTES, regional_normals

WITHIN_KM = 500
COLUMNS = [
    *("station_id", "name", "lat", "lon", "elevation_m"),
    *PARAMETERS,
    *("t_c0_se", "t_w0_se", "delta_c0_se", "delta_w0_se", "estimator", "country", "name_uk"),
    "doubts",
]


def bundled_table(data: Path) -> pd.DataFrame:
    geography = station_geography()
    found = station_rows(
        regional_normals(data),
        model=bundled_calibration().model,
        selection=Selection(territory=geography.outline, within_km=WITHIN_KM),
        geography=geography,
        degrees_minutes=IN_DEGREES_MINUTES,
    )
    stations = pd.DataFrame(found.rows)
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
    write_table(bundled_table(data_folder()), STATIONS_FILE)
