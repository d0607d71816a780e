"""The WMO normals behind the bundled stations and coefficients, with their true positions."""

from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from geothermal_zones.core.geometry.sphere import earth_points_km
from geothermal_zones.core.records.record import Record
from geothermal_zones.readers.records import read_records

IN_DEGREES_MINUTES = "Poland"
KERCH = "33983"  # only in the worldwide file
LARGEST_MISS_KM = 10.0

# Latitude and longitude of each station's town: GeoNames, CC BY 4.0.
MOLDOVAN_TOWNS = {
    "Baltata": (47.05, 29.05), "Balti": (47.76, 27.93), "Bravicea": (47.36, 28.44),
    "Briceni": (48.36, 27.08), "Cahul": (45.90, 28.20), "Camenca": (48.03, 28.70),
    "CeadirLunga": (46.06, 28.83), "Chisinau": (47.01, 28.86), "Comrat": (46.29, 28.66),
    "Cornesti": (47.38, 27.99), "Dubasari": (47.27, 29.17), "Falesti": (47.58, 27.71),
    "Leova": (46.48, 28.25), "Ribnita": (47.77, 29.01), "Soroca": (48.16, 28.28),
    "StefanVoda": (46.51, 29.66), "Tiraspol": (46.84, 29.63),
}  # fmt: skip


def regional_normals(data: Path) -> list[Record]:
    """Poland's positions are left to the screening, which is to convert IN_DEGREES_MINUTES."""
    region, world = (
        read_records([data / "normals" / name]).records
        for name in ("ukraine_and_neighbours_1991_2020.csv", "wmo_normals_9120_TAVG.csv")
    )
    (kerch,) = (record for record in world if record.station_id.lstrip("0") == KERCH)
    return [
        *(recovered(record)[0] if record.country == "Moldova" else record for record in region),
        replace(kerch, station_id=KERCH, country="Ukraine"),
    ]


def recovered(record: Record) -> tuple[Record, float]:
    """Return a Moldovan station at its true position, and its distance from its town in km.

    The publisher took the decimals for minutes, so that 46.97 became 46°97′, or 47.62. Minutes past
    60 have spilled into the degrees, which leaves two readings of a coordinate, 0.4° apart. The
    town only chooses between them.
    """
    lat, lon = np.array(list(product(_readings(record.lat), _readings(record.lon)))).T
    town_lat, town_lon = MOLDOVAN_TOWNS[record.name]
    offsets = earth_points_km(lon=lon, lat=lat) - earth_points_km(lon=town_lon, lat=town_lat)
    misses_km = np.linalg.norm(offsets, axis=1)
    best = misses_km.argmin()
    if misses_km[best] > LARGEST_MISS_KM:
        raise ValueError(f"No reading of {record.label}'s position lies at its town.")
    return replace(record, lon=float(lon[best]), lat=float(lat[best])), float(misses_km[best])


def _readings(published: float) -> list[float]:
    degrees, fraction = divmod(published, 1)
    decimals = {spilled: (fraction + spilled) * 0.6 for spilled in (0, 1)}
    return [round(degrees - spilled + part, 2) for spilled, part in decimals.items() if part < 1]
