"""Error and reserve at stations that had no part in the fitting or in any choice of ours."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pyproj
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from geothermal_zones import station_parameters
from geothermal_zones.calibration.estimator import best_smoothing_km
from geothermal_zones.calibration.kriging import fit_kriging
from geothermal_zones.calibration.kriging_model import KrigingRegressor
from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.field.confidence import calibrated_shift, grade_of
from geothermal_zones.core.field.fitted import FieldFitter, FittedField, fit_kernel, reduce_to_map
from geothermal_zones.core.parameters import HeightRule
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.settings import Settings, settings_for

from .accuracy_methods import PEERS, Method
from .report import Table, verdict
from .samples import real_file

GERMANY = "normals/germany_dense_1991_2020.csv"
PARAMETERS = ("delta_c0", "t_c0", "t_w0")


def fit_best_kernel(
    east_km: Floats, north_km: Floats, values: Floats, elevation_m: Floats, rule: HeightRule | None
) -> FittedField:
    best_km = best_smoothing_km(east_km, north_km, reduce_to_map(values, elevation_m, rule))
    return fit_kernel(
        east_km, north_km, values, elevation_m, rule, smoothing_km=best_km, kernel="exponential"
    )


FIELDS: dict[str, FieldFitter] = {
    "Kernel, 30 km": partial(fit_kernel, smoothing_km=30, kernel="exponential"),
    "Kernel, auto": fit_best_kernel,
    "Kriging": fit_kriging,
}


@dataclass(frozen=True)
class Case:
    name: str
    settings: Settings
    columns: Floats  # east, north and height, in km
    values: Floats
    folds: NDArray[np.int64]  # -1 for a station abroad, which is always kept

    @property
    def scored(self) -> NDArray[np.bool_]:
        return self.folds >= 0

    @property
    def reduced(self) -> Floats:
        heights_m = self.columns[:, 2] * 1000
        return reduce_to_map(self.values, heights_m, self.settings.usual_height_rule)

    def left_out(self) -> list[NDArray[np.bool_]]:
        return [self.folds == fold for fold in range(self.folds.max() + 1)]


def run(data: Path) -> Iterator[Table]:
    unknown = Table("RMSE as a map is read, °C", ("Stations", *FIELDS, *PEERS, "Target"))
    known = Table(
        "RMSE with the site's height known, °C", ("Stations", "Kriging", *PEERS, "Target")
    )
    reserves = Table("Mean reserve at equal confidence, °C", ("Stations", *FIELDS, "Target"))
    shares = Table("Safe share of unseen stations, 90% asked", ("Stations", *FIELDS))
    with threadpool_limits(1):  # the matrices are too small to gain from threads
        for case in cases(data):
            maps = [map_at_unseen(case, fitter) for fitter in FIELDS.values()]
            errors = [rmse(field - case.reduced[case.scored]) for field, _ in maps]
            add_errors(unknown, case, errors, case.columns[:, :2], case.reduced)
            error = method_error(case, kriging, case.columns, case.values)
            add_errors(known, case, [error], case.columns, case.values)
            means = [reserve_at(case, field, exact_shift(case, field)).mean() for field, _ in maps]
            met = verdict("below the default", min(means[1:]) < means[0])
            reserves.add(case.name, *(f"{mean:.2f}" for mean in means), met)
            shares.add(case.name, *(f"{np.mean(reserve_at(case, *m) >= 0):.1%}" for m in maps))
    yield from (unknown, known, reserves, shares)


def cases(data: Path) -> Iterator[Case]:
    for parameter in PARAMETERS:
        zoning = bundled.zoning(parameter)
        used = zoning.stations
        places = used.lon, used.lat, used.elevation_m
        yield case_of("Ukraine", parameter, places, used.values, zoning.checks.inside, 10)
    table = station_parameters(real_file(data, GERMANY))
    places = table["lon"].to_numpy(), table["lat"].to_numpy(), table["elevation_m"].to_numpy()
    for parameter in PARAMETERS:
        values = table[parameter].to_numpy()
        yield case_of("Germany", parameter, places, values, np.full(len(table), True), 4)


def case_of(
    country: str,
    parameter: str,
    places: tuple[Floats, Floats, Floats],
    values: Floats,
    inside: NDArray[np.bool_],
    fold_count: int,
) -> Case:
    lon, lat, elevation_m = places
    plane = pyproj.Proj(proj="laea", lon_0=lon[inside].mean(), lat_0=lat[inside].mean())
    columns = np.column_stack([*plane(lon, lat), elevation_m]) / 1000
    folds = np.full(len(values), -1)
    folds[inside] = np.random.default_rng(0).permutation(inside.sum()) % fold_count
    name = f"{country} ({inside.sum()}), {parameter}"
    return Case(name, settings_for(parameter), columns, values, folds)


def map_at_unseen(case: Case, fit: FieldFitter) -> tuple[Floats, Floats]:
    """Return the field at each scored station, and the shift, both made without its fold."""
    settings, (field, shifts) = case.settings, np.zeros((2, len(case.values)))
    for out in case.left_out():
        east, north, height_km = case.columns[~out].T
        fitted = fit(east, north, case.values[~out], height_km * 1000, settings.usual_height_rule)
        field[out] = [fitted.on_grid(at[:1], at[1:2]).item() for at in case.columns[out]]
        severities = settings.sign * np.array([fitted.values, fitted.left_out])
        severity, left_out = severities[:, case.scored[~out]]
        shifts[out] = calibrated_shift(severity, left_out, settings.step, settings.confidence)
    return field[case.scored], shifts[case.scored]


def exact_shift(case: Case, field: Floats) -> float:
    """Return the shift that, with hindsight, makes the same share of stations safe on every map."""
    settings = case.settings
    severity = settings.sign * case.reduced[case.scored]
    return calibrated_shift(severity, settings.sign * field, settings.step, settings.confidence)


def reserve_at(case: Case, field: Floats, shift: Floats | float) -> Floats:
    sign, step = case.settings.sign, case.settings.step
    return grade_of(sign * field + shift, step) * step - sign * case.reduced[case.scored]


def kriging(known: Floats, values: Floats, at: Floats) -> Floats:
    return KrigingRegressor().fit(known, values).predict(at)


def add_errors(
    table: Table, case: Case, ours: list[float], columns: Floats, values: Floats
) -> None:
    peers = [min(method_error(case, m, columns, values) for m in peer) for peer in PEERS.values()]
    ratio = min(ours) / min(peers)
    judged = verdict(f"{ratio:.3f} of the best peer", ratio <= 1)
    table.add(case.name, *(f"{error:.3f}" for error in ours + peers), judged)


def method_error(case: Case, method: Method, columns: Floats, values: Floats) -> float:
    errors = [method(columns[~o], values[~o], columns[o]) - values[o] for o in case.left_out()]
    return rmse(np.concatenate(errors))


def rmse(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))
