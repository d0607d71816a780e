"""Whether another smoothing, the logarithm or a height rule would waste clearly less.

No map is drawn. Each rival is shifted and stepped to the same confidence at left-out stations, of
which a large network gives a sample.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ..arrays import Floats, Indices
from ..field import fitting
from ..field.confidence import stations_needed
from ..field.fitted import reduce_to_map
from ..field.fitting import LENGTHS_KM, Fit
from ..i18n import number, tr
from ..parameters import HeightRule
from .default_step import round_step_for
from .draft import PlacedInputs
from .settings import Settings
from .shift import calibrate_shift, shifted_severity

_WORTHWHILE = 0.75  # of the present reserve
_SIMPLER_WITHIN = 1.1  # a further change must earn its place
_FEWEST_STATIONS = 20  # among fewer, some rival wins by chance
_SAMPLE = 300


@dataclass(frozen=True)
class _Rival:
    changes: tuple[str, ...]
    reserve: float


def advice(inputs: PlacedInputs, *, step_is_open: bool) -> list[str]:
    """Return a note on the best rival, if it cuts the mean reserve by a quarter."""
    settings, rows = inputs.settings, np.flatnonzero(inputs.inside)
    calibrated = settings.by == "isolines" and settings.shift is None
    enough = len(rows) >= max(_FEWEST_STATIONS, stations_needed(settings.confidence))
    if not (calibrated and enough and settings.field == "kernel"):
        return []
    if len(rows) > _SAMPLE:  # stations are sorted by place, so this spreads over the territory
        rows = rows[np.linspace(0, len(rows) - 1, _SAMPLE).astype(int)]
    present, *rivals = _rivals(inputs, rows, step_is_open)
    rivals = [rival for rival in rivals if 0 < rival.reserve <= _WORTHWHILE * present.reserve]
    if not rivals:
        return []
    least = min(rival.reserve for rival in rivals)
    best = min(
        (rival for rival in rivals if rival.reserve <= _SIMPLER_WITHIN * least),
        key=lambda rival: (len(rival.changes), rival.reserve),
    )
    return [
        tr(
            "At the same confidence, the mean reserve would be about {cut:.0%} less with "
            "{changes}.",
            cut=1 - best.reserve / present.reserve,
            changes=joined(best.changes),
        )
    ]


def joined(changes: tuple[str, ...]) -> str:
    """Join through ``tr``, which keeps each change's wording for paper."""
    first, *rest = changes
    return (
        tr("{first}, together with {rest}", first=first, rest=joined(tuple(rest)))
        if rest
        else first
    )


def _rivals(inputs: PlacedInputs, rows: Indices, step_is_open: bool) -> Iterator[_Rival]:
    """Yield the present settings first."""
    settings, stations = inputs.settings, inputs.stations
    values = reduce_to_map(stations.values, stations.elevation_m, settings.usual_height_rule)
    may_log = bool(values.min() > 0) and not settings.quantity.is_temperature
    scales = list(dict.fromkeys([settings.scale, *["log"] * may_log, "linear"]))
    has_height = np.isfinite(stations.elevation_m)
    may_fit = (
        not settings.usual_height_rule
        and has_height.mean() >= 0.9
        and fitting.can_fit_heights(stations.elevation_m)
    )
    heights_m = np.where(has_height, stations.elevation_m, 0)
    if may_fit:  # the few without a height would be left out; here they stand at the median
        heights_m[~has_height] = np.median(heights_m[has_height])
    heights = list(dict.fromkeys([settings.height, *["fit"] * bool(may_fit)]))
    lengths = sorted({*LENGTHS_KM, settings.smoothing_km})
    terms: Iterable[Floats] = fitting.height_terms(heights_m)[1] if may_fit else []
    columns = np.vstack([*(fitting.on_scale(values, scale) for scale in scales), *terms])
    places_km = np.stack([inputs.east_km, inputs.north_km])
    left = fitting.kernel_residuals(places_km, columns, settings.kernel, lengths, rows)
    for (column, scale), height in product(enumerate(scales), heights):
        fits = [
            fitting.height_fit(km, each[column], each[len(scales) :], heights_m, scale)
            if height == "fit"
            else fitting.plain_fit(km, each[column])
            for km, each in zip(lengths, left, strict=True)
        ]
        own, best = fits[lengths.index(settings.smoothing_km)], fitting.best_fit(fits)
        for fit in (own, best) if best.smoothing_km != own.smoothing_km else (own,):
            rival = replace(
                settings,
                scale=scale,
                height=height,
                smoothing_km=fit.smoothing_km,
                smoothing_from_data=settings.smoothing_from_data or fit is best,
            )
            changes = _changes(settings, rival)
            # A step or levels that were given stay, or finer ones would pass for the rival's merit.
            restep = bool(changes) and step_is_open
            rule = fit.rule or settings.usual_height_rule
            seen = stations.values[rows], heights_m[rows]
            yield _Rival(changes, _reserve(rival, fit, rule, *seen, restep=restep))


def _reserve(
    settings: Settings,
    fit: Fit,
    rule: HeightRule | None,
    values: Floats,
    heights_m: Floats,
    *,
    restep: bool,
) -> float:
    scale, reduced = settings.scale, reduce_to_map(values, heights_m, rule)
    left_out = fitting.off_scale(fitting.on_scale(reduced, scale) - fit.unseen_residuals, scale)
    if restep and not settings.quantity.is_standard:
        settings = replace(settings, step=round_step_for(left_out))
    bound = shifted_severity(left_out, calibrate_shift(reduced, left_out, settings), settings)
    mildest = settings.steps.grade_of(settings.sign * reduced).min()
    zones = settings.value_of(np.maximum(settings.steps.grade_of(bound), mildest))
    at_sites = rule.apply(zones, heights_m) if rule else zones
    return float(np.mean(settings.sign * (at_sites - values)))


def _changes(present: Settings, rival: Settings) -> tuple[str, ...]:
    changes = []
    if rival.smoothing_km != present.smoothing_km:
        km = number(rival.smoothing_km)
        changes.append(tr("a smoothing of {km} km[ ({@smoothing_km=auto})]", km=km))
    if rival.scale != present.scale:
        changes.append(
            tr("the logarithm[ ({@scale=log})]")
            if rival.scale == "log"
            else tr("the linear scale[ ({@scale=linear})]")
        )
    if rival.height != present.height:
        changes.append(tr("a fitted height rule[ ({@height=fit})]"))
    return tuple(changes)
