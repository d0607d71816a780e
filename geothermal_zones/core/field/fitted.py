"""A field fitted to stations, whichever way it was made."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..arrays import Floats
from ..parameters import HeightRule
from .kernels import leave_one_out, smooth_to_grid


@dataclass(frozen=True, eq=False, kw_only=True)
class FittedField:
    on_grid: Callable[[Floats, Floats], Floats]  # east_km, north_km axes → field[north, east]
    values: Floats  # the stations' values, reduced to the height at which the map holds
    left_out: Floats  # the field at each station, made without it
    height_rule: HeightRule | None


# (east_km, north_km, values, elevation_m, the parameter's usual height rule) → the field.
FieldFitter = Callable[[Floats, Floats, Floats, Floats, HeightRule | None], FittedField]


def reduce_to_map(values: Floats, elevation_m: Floats, rule: HeightRule | None) -> Floats:
    """Return what the stations would show at the height at which the map holds."""
    return rule.reduce(values, elevation_m) if rule else values


def fit_kernel(
    east_km: Floats,
    north_km: Floats,
    values: Floats,
    elevation_m: Floats,
    rule: HeightRule | None,
    *,
    smoothing_km: float,
    kernel: str,
) -> FittedField:
    """Fit the published method: a kernel-weighted mean."""
    reduced = reduce_to_map(values, elevation_m, rule)
    return FittedField(
        on_grid=partial(
            smooth_to_grid,
            east_km,
            north_km,
            reduced,
            smoothing_km=smoothing_km,
            kernel=kernel,
            repeatable=True,  # so that every machine, and QGIS, draws the same zones
        ),
        values=reduced,
        left_out=leave_one_out(
            east_km, north_km, reduced, smoothing_km=smoothing_km, kernel=kernel
        ),
        height_rule=rule,
    )
