"""Other loads at stations that the build never saw: Utah's snow, and the Swiss rain."""

import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pykrige import OrdinaryKriging

import geothermal_zones as gz
from geothermal_zones.core.arrays import Floats
from geothermal_zones.toolbox import projector

from .report import BenchmarkError, Table

FOLDS = 10
SNOW: dict[str, dict[str, Any]] = {
    "The plain kernel": {},
    "`--height fit`": {"height": "fit"},
    "`--scale log --height fit`": {"scale": "log", "height": "fit"},
}
RAIN: dict[str, dict[str, Any]] = {
    "The kernel, 30 km": {},
    "`--smoothing-km auto`": {"smoothing_km": "auto"},
    "`--field kriging`": {"field": "kriging"},
}
VARIOGRAMS = ("linear", "exponential", "spherical", "gaussian")


def run(data: Path) -> Iterator[Table]:
    if not (data / "loads").is_dir():
        raise BenchmarkError(f"{data} has no folder of loads. Give the real data with --data.")
    yield _snow(data)
    yield _rain(data)


def _snow(data: Path) -> Table:
    stations = pd.read_csv(data / "loads/utah_snow_50yr.csv")
    lon, lat, height_m, load = stations[["LONGITUDE", "LATITUDE", "ELEVATION", "yr50"]].to_numpy().T
    folds = np.random.default_rng(0).permutation(len(stations)) % FOLDS
    utah: Any = {"regions": data / "boundaries/utah.gpkg", "parameter": "yr50", "side": "upper"}
    rows: list[Sequence[str]] = []
    for name, options in SNOW.items():
        mapped = np.full(len(stations), np.nan)
        for out in (folds == fold for fold in range(FOLDS)):
            zoning = gz.build_zoning(stations[~out], **utah, **options)
            with warnings.catch_warnings(action="ignore"):  # the highest station is left out too
                mapped[out] = zoning.values_at(
                    lon=lon[out], lat=lat[out], elevation_m=height_m[out]
                )
        inside = np.isfinite(mapped)
        reserve = (mapped - load)[inside][np.argsort(height_m[inside], kind="stable")]
        thirds = [_safe(third) for third in np.array_split(reserve, 3)]
        rows.append([name, _safe(reserve), *thirds, f"{reserve.mean():.2f}"])
    heads = ["Build", "Safe", "Lowest third", "Middle", "Highest", "Mean reserve, kPa"]
    return Table(f"Utah's snow at {inside.sum()} unseen stations", heads, rows)


def _rain(data: Path) -> Table:
    given, held = (pd.read_csv(data / f"loads/swiss_rain_{x}.csv") for x in ("given", "heldout"))
    regions, rain = data / "boundaries/switzerland.gpkg", held.rain_01mm.to_numpy()
    zonings = {
        name: gz.build_zoning(given, regions=regions, parameter="rain_01mm", side="upper", **more)
        for name, more in RAIN.items()
    }
    project = projector(next(iter(zonings.values())).metric_crs).forward
    known, at = (
        np.column_stack(project(x.lon.to_numpy(), x.lat.to_numpy())) for x in (given, held)
    )
    fields: Sequence[Any] = gz.KernelRegressor(), gz.KernelRegressor("auto"), gz.KrigingRegressor()
    rows: list[Sequence[str]] = []
    for (name, zoning), field in zip(zonings.items(), fields, strict=True):
        reserve = zoning.values_at(lon=held.lon, lat=held.lat) - rain
        reserve = reserve[np.isfinite(reserve)]
        error = _rmse(field.fit(known, given.rain_01mm).predict(at) - rain)
        rows.append([name, error, _safe(reserve), f"{reserve.mean():.0f}"])
    for variogram in VARIOGRAMS:
        model = OrdinaryKriging(*known.T, given.rain_01mm, variogram_model=variogram)
        error = _rmse(model.execute("points", *at.T)[0] - rain)
        rows.append([f"PyKrige, {variogram} variogram", error, "", ""])
    title = (
        f"The Swiss rain at {len(held)} held-out stations, {len(reserve)} of them inside, 0.1 mm"
    )
    return Table(title, ["Field", "RMSE", "Safe", "Mean reserve"], rows)


def _safe(reserve: Floats) -> str:
    return f"{np.mean(reserve >= -1e-9):.1%}"


def _rmse(errors: Floats) -> str:
    return f"{np.sqrt(np.mean(errors**2)):.1f}"
