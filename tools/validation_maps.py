"""What an engineer reads, set against the long records and the DSTU: tables of docs/validation.md.

A margin is how much severer a value is than its reference, in °C. Below zero it is milder.
"""

import csv
from dataclasses import dataclass
from itertools import compress
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from geothermal_zones.api.lookup import lookup
from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.climate.model.estimates import closure_temperatures
from geothermal_zones.core.geometry.sphere import earth_points_km
from geothermal_zones.core.i18n import number
from geothermal_zones.core.parameters import MOUNTAIN_ABOVE_M
from geothermal_zones.core.sites.result import SiteResult
from geothermal_zones.core.ukraine import bundled

from .validation_study import Study
from .validation_tables import markdown_table

# Each row's label, method and value. No method means the governing value.
_READINGS = (
    ("t_c0 map", "temperature-maps", "t_c0"),
    ("t_w0 map", "temperature-maps", "t_w0"),
    ("Δc0 map", "difference-map", "delta_c0"),
    ("Δc0 from the two temperature maps", "temperature-maps", "delta_c0"),
    ("Δc0 of the oblast table (published)", "oblast-table", "delta_c0"),
    ("Δmc of the DBN (in force)", "dbn-2006", "delta_mc"),
    ("**Governing Δmc**", None, "delta_mc"),
    ("Δw0 from the Δc0 map", "difference-map", "delta_w0"),
    ("Δw0 from the two temperature maps", "temperature-maps", "delta_w0"),
    ("Δw0 of the oblast table (published)", "oblast-table", "delta_w0"),
    ("Δmw of the DBN (in force)", "dbn-2006", "delta_mw"),
    ("**Governing Δmw**", None, "delta_mw"),
)
_COLD = ("t_c0", "delta_c0", "delta_mc")
_CHARACTERISTIC = {"delta_mc": "delta_c0", "delta_mw": "delta_w0"}  # of the same 50 years
_MOST_NAMED = 4


@dataclass(frozen=True)
class Benchmark:
    names: list[str]
    sites: list[SiteResult]
    references: dict[str, Floats]

    def margins(self) -> dict[str, Floats]:
        """Return those of each reading that has a reference, to the tenth that is printed."""
        found = {}
        for label, method, key in _READINGS:
            if (reference := self.references.get(_CHARACTERISTIC.get(key, key))) is not None:
                read = [
                    s.methods[method][key] if method else s.governing[key].value for s in self.sites
                ]
                found[label] = np.round((-1 if key in _COLD else 1) * (read - reference), 1)
        return found


def long_records(study: Study) -> Benchmark:
    records = [each.record for each in compress(study.records, study.ukrainian)]
    cold, warm = study.observed[study.ukrainian].T
    t_0c, t_0w = closure_temperatures(study.means[study.ukrainian])
    return Benchmark(
        [record.name.title() for record in records],
        [lookup(lon=each.lon, lat=each.lat, elevation_m=each.elevation_m) for each in records],
        {"t_c0": cold, "t_w0": warm, "delta_c0": cold - t_0w, "delta_w0": warm - t_0c},
    )


def dstu(data: Path) -> Benchmark:
    """The standard gives no closure temperature, so the nearest bundled station's is taken."""
    with (data / "published" / "dstu_coldest_day.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    lon, lat, cold = (np.array([float(row[k]) for row in rows]) for k in ("lon", "lat", "day_098"))
    stations = bundled.stations("t_0w")
    stations = stations.take(stations.elevation_m <= MOUNTAIN_ABOVE_M)
    here, there = (
        earth_points_km(lon=lon, lat=lat),
        earth_points_km(lon=stations.lon, lat=stations.lat),
    )
    t_0w = stations.values[cdist(here, there).argmin(axis=1)]
    return Benchmark(
        [row["station"] for row in rows],
        [lookup(lon=x, lat=y) for x, y in zip(lon.tolist(), lat.tolist(), strict=True)],
        {"t_c0": cold, "delta_c0": cold - t_0w},
    )


def map_tables(study: Study, data: Path) -> dict[str, str]:
    standard = dstu(data)
    return {
        "maps_records": _summary(long_records(study)),
        "maps_dstu": _summary(standard),
        "maps_dstu_places": _places(standard, "t_c0 map"),
    }


def _summary(benchmark: Benchmark) -> str:
    rows = []
    for label, margins in benchmark.margins().items():
        milder = [at for at in np.argsort(margins, kind="stable") if margins[at] < 0]
        worst = (f"{benchmark.names[at]} {number(-margins[at], 1)}" for at in milder[:_MOST_NAMED])
        mean = number(margins.mean(), 1, signed=True)
        rows.append([label, mean, f"{len(milder)} of {len(margins)}", ", ".join(worst) or "—"])
    return markdown_table(("Value read", "Mean margin", "Milder at", "Most, and by how much"), rows)


def _places(benchmark: Benchmark, label: str) -> str:
    margins = benchmark.margins()[label]
    rows = (
        [number(-margin), ", ".join(compress(benchmark.names, margins == margin))]
        for margin in np.unique(margins[margins < 0])
    )
    return markdown_table((f"The {label} is milder by", "At"), rows)
