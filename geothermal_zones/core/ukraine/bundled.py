"""Ukraine's bundled borders, stations and zonings."""

import csv
import json
from functools import cache

import numpy as np
from shapely.geometry import shape

from ..arrays import Floats
from ..errors import InputError
from ..i18n import mark, tr
from ..parameters import PARAMETERS
from ..store.zoning_file import read_zoning
from ..zoning.inputs import Regions, Stations
from ..zoning.result import Zoning
from .data_folder import DATA_FOLDER

REGIONS_FILE = DATA_FOLDER / "boundaries" / "ukraine_oblasts.geojson"
STATIONS_FILE = DATA_FOLDER / "stations" / "ukraine.csv"
ZONINGS_FOLDER = DATA_FOLDER / "zonings"
ZONED_PARAMETERS = ("delta_c0", "t_c0", "t_w0")

REGIONS_CREDIT = mark("Borders © OpenStreetMap contributors, ODbL")
STATIONS_CREDIT = mark(
    "Station values computed from WMO Climatological Standard Normals 1991–2020 "
    "(doi:10.25921/800j-vn07)"
)


@cache
def regions() -> Regions:
    features = json.loads(REGIONS_FILE.read_text("utf-8"))["features"]
    return Regions(
        codes=tuple(feature["properties"]["iso_code"] for feature in features),
        names_en=tuple(feature["properties"]["name_en"] for feature in features),
        names_uk=tuple(feature["properties"]["name_uk"] for feature in features),
        shapes=np.array([shape(feature["geometry"]) for feature in features], dtype=object),
        source=REGIONS_FILE.name,
    )


def stations(parameter: str) -> Stations:
    with STATIONS_FILE.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))

    def numbers(column: str) -> Floats:
        return np.array([float(row.get(column) or "nan") for row in rows])

    known = [name for name in (*PARAMETERS, "elevation_m") if name in rows[0]]
    if parameter not in known:
        raise InputError(
            tr(
                "The bundled stations have no {parameter}. Give a file of your own, or choose "
                "one of: {choices}.",
                parameter=parameter,
                choices=", ".join(known),
            )
        )
    return Stations(
        ids=np.array([row["station_id"] for row in rows], dtype=object),
        names=np.array([row["name"] for row in rows], dtype=object),
        lon=numbers("lon"),
        lat=numbers("lat"),
        values=numbers(parameter),
        elevation_m=numbers("elevation_m"),
        standard_errors=numbers(f"{parameter}_se"),
        rows=np.arange(2, len(rows) + 2),
        source=STATIONS_FILE.name,
    )


@cache
def zoning(parameter: str = "delta_c0") -> Zoning:
    if parameter not in ZONED_PARAMETERS:
        raise InputError(
            tr(
                "No zoning of {parameter} is bundled. Build one, or choose one of: {choices}.",
                parameter=parameter,
                choices=", ".join(ZONED_PARAMETERS),
            )
        )
    return read_zoning(ZONINGS_FOLDER / f"{parameter}.gpkg")
