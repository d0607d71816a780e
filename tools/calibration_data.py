"""The screened records behind the bundled calibration."""

import sys
from pathlib import Path

from geothermal_zones.core.quality.screening import screen
from geothermal_zones.core.records.record import Record
from geothermal_zones.core.records.selection import UKRAINE, Selection
from geothermal_zones.core.ukraine.station_geography import station_geography
from geothermal_zones.readers.records import read_records

from .normals_data import IN_DEGREES_MINUTES, regional_normals


def data_folder() -> Path:
    """Return the folder named on the command line, which holds daily/ and normals/."""
    folder = Path(sys.argv[1]) if len(sys.argv) == 2 else None
    if folder is None or not (folder / "daily").is_dir():
        sys.exit("Give the data folder, which holds daily/ and normals/.")
    return folder


def daily_records(data: Path) -> list[Record]:
    return screen(read_records([data / "daily"]).records).records


def ukrainian_normals(data: Path) -> list[Record]:
    return screen(
        regional_normals(data),
        selection=Selection([UKRAINE]),
        geography=station_geography(),
        degrees_minutes=IN_DEGREES_MINUTES,
    ).records
