"""Ukraine as a territory, and its bundled borders, stations and zonings."""

import csv
import json
from functools import cache, partial

import numpy as np
from shapely import Geometry, Point, union_all
from shapely.geometry import shape

from ..arrays import Floats
from ..backdrop import Backdrop, read_backdrop
from ..errors import InputError
from ..i18n import mark, tr
from ..parameters import PARAMETERS
from ..places.oblast_names import oblast_code
from ..quality.doubts import parse_doubts
from ..store.zoning_file import read_zoning
from ..terrain import Terrain
from ..territory import Territory
from ..zoning.inputs import Regions, Stations, Town
from ..zoning.result import Zoning
from . import DATA_FOLDER, settlements
from .coefficients import completed_coefficients
from .design_code import dbn_2006
from .oblast_table import TABLE_2024

REGIONS_FILE = DATA_FOLDER / "boundaries" / "ukraine_oblasts.geojson"
COASTLINE_FILE = REGIONS_FILE.with_name("coastline.geojson")
BACKDROP_FILE = REGIONS_FILE.with_name("backdrop.geojson")
STATIONS_FILE = DATA_FOLDER / "stations" / "ukraine.csv"
STATIONS_EDITION = 2
_EDITIONS = {1: STATIONS_FILE.with_name("ukraine_edition_1.csv"), STATIONS_EDITION: STATIONS_FILE}
TOWNS_FILE = DATA_FOLDER / "settlements" / "towns.csv"
ZONINGS_FOLDER = DATA_FOLDER / "zonings"
TERRAIN_FOLDER = DATA_FOLDER / "terrain"
ZONED_PARAMETERS = ("delta_c0", "t_c0", "t_w0")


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


def coastline() -> Geometry:
    return shape(json.loads(COASTLINE_FILE.read_text("utf-8")))


@cache
def backdrop() -> Backdrop:
    credit = mark("Seas, rivers and neighbours: Natural Earth")
    return read_backdrop(BACKDROP_FILE, union_all(regions().shapes), credit)


def stations(parameter: str, edition: int | None = None) -> Stations:
    """Return the newest edition, or the one that a recipe names."""
    path = _EDITIONS.get(STATIONS_EDITION if edition is None else edition)
    if path is None:
        raise InputError(
            tr(
                "The bundled stations have no edition {edition}; the newest is {newest}. Correct "
                "it, or upgrade geothermal-zones.",
                edition=edition,
                newest=STATIONS_EDITION,
            )
        )
    with path.open(encoding="utf-8", newline="") as file:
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
    outdated = tr(
        "These are the bundled stations of edition {edition}, as the recipe asks. Edition {newest} "
        "has the true Polish and Moldovan positions, and Kerch. To use it, build anew, or set "
        "edition = {newest} under [stations].",
        edition=edition,
        newest=STATIONS_EDITION,
    )
    found = Stations(
        ids=np.array([row["station_id"] for row in rows], dtype=object),
        names=np.array([row["name"] for row in rows], dtype=object),
        lon=numbers("lon"),
        lat=numbers("lat"),
        values=numbers(parameter),
        elevation_m=numbers("elevation_m"),
        standard_errors=numbers(f"{parameter}_se"),
        rows=np.arange(2, len(rows) + 2),
        source=path.name,
        notes=() if path == STATIONS_FILE else (outdated,),
    )
    return found.with_doubts((parse_doubts(row.get("doubts", "")) for row in rows), parameter)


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


@cache
def towns() -> tuple[Town, ...]:
    with TOWNS_FILE.open(encoding="utf-8", newline="") as file:
        return tuple(
            Town(
                name_en=row["name_en"],
                name_uk=row["name_uk"],
                shape=Point(float(row["lon"]), float(row["lat"])),
                population=float(row["population"]),
            )
            for row in csv.DictReader(file)
        )


UKRAINE = Territory(
    name=mark("Ukraine"),
    bounds=(22.1, 44.3, 40.3, 52.4),
    regions=regions,
    region_code=oblast_code,
    stations=stations,
    stations_edition=STATIONS_EDITION,
    zonings={parameter: partial(zoning, parameter) for parameter in ZONED_PARAMETERS},
    table=TABLE_2024,
    code=dbn_2006,
    code_name=mark("DBN"),
    coefficients=completed_coefficients,
    gazetteer=settlements.gazetteer,
    towns=towns,
    coastline=coastline,
    backdrop=backdrop,
    terrain=Terrain(TERRAIN_FOLDER),
    regions_credit=mark("Borders © OpenStreetMap contributors, ODbL"),
    stations_credit=mark(
        "Station values computed from WMO Climatological Standard Normals 1991–2020 "
        "(doi:10.25921/800j-vn07)"
    ),
    gazetteer_credit=settlements.CREDIT,
    terrain_credit=mark(
        "Terrain: NOAA GLOBE (doi:10.7289/V52R3PMS); Mapzen, from SRTM, GMTED2010 and EU-DEM"
    ),
)
