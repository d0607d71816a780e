"""Characteristic differences for each oblast, in °C, at a confidence of 0.9."""

from typing import NamedTuple

from ..actions.coefficients import RegionTable
from ..i18n import mark
from .coefficients import PUBLISHED


class OblastRow(NamedTuple):
    delta_c0: float
    delta_w0: float
    stations: int
    mean_cold: float
    std_cold: float
    mean_warm: float
    std_warm: float


PRINTED_ROWS = {
    "UA-05": OblastRow(-42.0, 32.0, 16, -41.2, 0.96, 30.9, 0.55),
    "UA-07": OblastRow(-39.0, 30.0, 6, -38.3, 0.24, 29.3, 0.15),
    "UA-09": OblastRow(-47.0, 34.0, 10, -45.6, 0.96, 33.7, 0.56),
    "UA-12": OblastRow(-44.0, 33.0, 13, -42.5, 1.00, 32.1, 0.55),
    "UA-14": OblastRow(-45.0, 34.0, 17, -44.1, 0.96, 33.0, 0.50),
    "UA-18": OblastRow(-42.0, 32.0, 11, -40.9, 0.98, 30.8, 0.62),
    "UA-21": OblastRow(-40.0, 30.0, 20, -38.7, 0.97, 28.9, 0.50),
    "UA-23": OblastRow(-43.0, 33.0, 12, -41.9, 0.95, 32.1, 0.48),
    "UA-26": OblastRow(-40.0, 30.0, 26, -39.1, 1.05, 29.4, 0.47),
    "UA-32": OblastRow(-43.0, 32.0, 16, -41.6, 1.11, 31.2, 0.55),
    "UA-35": OblastRow(-44.0, 33.0, 13, -42.4, 0.99, 31.8, 0.57),
    "UA-43": OblastRow(-39.0, 30.0, 59, -35.7, 2.33, 28.7, 1.27),
    "UA-46": OblastRow(-39.0, 30.0, 34, -38.2, 0.74, 29.1, 0.44),
    "UA-48": OblastRow(-42.0, 32.0, 10, -40.5, 1.14, 31.0, 0.60),
    "UA-51": OblastRow(-42.0, 31.0, 22, -39.7, 1.38, 30.4, 0.75),
    "UA-53": OblastRow(-44.0, 33.0, 13, -43.6, 0.66, 32.4, 0.42),
    "UA-56": OblastRow(-40.0, 30.0, 4, -39.2, 0.47, 29.7, 0.31),
    "UA-59": OblastRow(-46.0, 34.0, 14, -44.0, 1.24, 32.7, 0.70),
    "UA-61": OblastRow(-41.0, 31.0, 7, -39.7, 0.93, 29.9, 0.54),
    "UA-63": OblastRow(-46.0, 34.0, 17, -44.8, 0.78, 33.2, 0.46),
    "UA-65": OblastRow(-42.0, 32.0, 19, -40.5, 0.84, 31.2, 0.50),
    "UA-68": OblastRow(-41.0, 31.0, 9, -40.4, 0.74, 30.4, 0.41),
    "UA-71": OblastRow(-43.0, 32.0, 20, -42.3, 0.89, 31.6, 0.57),
    "UA-74": OblastRow(-44.0, 33.0, 16, -43.3, 0.81, 32.2, 0.51),
    "UA-77": OblastRow(-40.0, 30.0, 4, -38.5, 1.46, 29.4, 0.59),
}

# The table has no rows for Kyiv and Sevastopol.
BORROWED_ROWS = {"UA-30": "UA-32", "UA-40": "UA-43"}

OBLAST_TABLE = PRINTED_ROWS | {city: PRINTED_ROWS[oblast] for city, oblast in BORROWED_ROWS.items()}

TABLE_2024 = RegionTable(
    rows=OBLAST_TABLE,
    year=2024,
    limit=PUBLISHED.limit,
    citation=mark("Pashynskyi et al. 2024, table 1"),
    formulas_citation=mark("Pashynskyi et al. 2024"),
    reference=mark(
        "Pashynskyi et al. (2024). Zoning of thermal actions on load-bearing structures for the "
        "territory of Ukraine. doi:10.32515/2664-262X.2024.9(40).2.41-49"
    ),
    borrowed=BORROWED_ROWS,
)
