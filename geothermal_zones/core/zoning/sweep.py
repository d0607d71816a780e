"""Many settings tried on the same inputs, to choose among them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

from ..errors import InputError
from ..i18n import tr
from ..progress import Progress, silent
from .build import build
from .inputs import Regions, Stations, Toolbox
from .settings import Settings

MAX_TRIALS = 500
SMOOTHINGS_KM = (15.0, 30.0, 60.0)
CONFIDENCES = (0.8, 0.9, 0.95)


@dataclass(frozen=True, kw_only=True)
class Trial:
    by: str
    smoothing_km: float | None  # None by regions
    step: float
    confidence: float
    zones: int
    left_out_share: float | None
    left_out_low: float | None  # the share's 95% interval
    left_out_high: float | None
    mean_reserve: float | None
    worst_miss: float | None


def steps_to_try(base: Settings, asked: Sequence[float] | None) -> Sequence[float | None]:
    """Return the steps asked for, or else the usual one and half of it."""
    if asked is None:
        return [None] if base.auto_step or base.levels else [base.step / 2, base.step]
    if base.levels:
        raise InputError(tr("Give either {@step} or {@levels}, not both."))
    return asked


def try_settings(
    stations: Stations,
    regions: Regions,
    base: Settings,
    toolbox: Toolbox,
    *,
    smoothing_km: Sequence[float],
    step: Sequence[float | None],
    confidence: Sequence[float],
    progress: Progress = silent,
) -> tuple[list[Trial], list[str]]:
    """Build every combination in full, by isolines and by regions. Return the notes too.

    A step of None stands for the levels or the step of ``base``, or one chosen for each trial.
    """
    count = (len(smoothing_km) + 1) * len(step) * len(confidence)
    if not 0 < count <= MAX_TRIALS:
        raise InputError(
            tr("A sweep takes 1 to {limit} trials, not {count}.", limit=MAX_TRIALS, count=count)
        )
    plans = [
        replace(
            base,
            by="regions" if km is None else "isolines",
            smoothing_km=base.smoothing_km if km is None else km,
            step=size or base.step,
            auto_step=size is None and base.auto_step,
            confidence=share,
        )
        for size, share, km in product(step, confidence, [*smoothing_km, None])
    ]
    trials = []
    notes: dict[str, None] = {}
    for done, settings in enumerate(plans):
        progress(tr("Trying settings"), done / len(plans))
        zoning = build(stations, regions, settings, toolbox, advise=False)
        low, high = zoning.audit.left_out_interval or (None, None)
        notes |= dict.fromkeys(zoning.notes)
        trials.append(
            Trial(
                by=settings.by,
                smoothing_km=settings.smoothing_km if settings.by == "isolines" else None,
                step=zoning.settings.step,
                confidence=settings.confidence,
                zones=len(zoning.values),
                left_out_share=zoning.audit.left_out_share,
                left_out_low=low,
                left_out_high=high,
                mean_reserve=zoning.audit.mean_reserve,
                worst_miss=zoning.audit.worst_miss,
            )
        )
    return trials, list(notes)
