"""A step for a quantity that has none of its own."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..field.steps import round_steps
from ..i18n import tr
from .draft import Draft
from .settings import FINEST_STEP, Settings

FEWEST_ZONES, MOST_ZONES = 3, 15
_ZONES_AIMED_AT = 12
_TRIES = 4


def round_step_for(values: Floats) -> float:
    """Return the finest round step that parts these values into a dozen zones at most."""
    spread = float(np.ptp(values))
    size = spread if spread > 1e-6 * np.abs(values).max() else float(np.abs(values).max()) or 1.0
    return round_steps(max(size / _ZONES_AIMED_AT, FINEST_STEP))[0]


def draw_with_own_step(
    settings: Settings, expected: Floats, draw: Callable[[Settings], Draft]
) -> tuple[Settings, Draft]:
    """Keep the usual step if it gives 3 to 15 zones; else take a round one, and say so.

    ``expected`` is a sample of the values that the map will show. It spares most trial drawings.
    """
    usual = settings = replace(settings, auto_step=False)
    if 0.1 < np.ptp(expected) / usual.step < 2 * MOST_ZONES:
        draft = draw(usual)
        if FEWEST_ZONES <= _zones(draft) <= MOST_ZONES:
            return usual, draft
    step = round_step_for(expected)
    for _ in range(_TRIES):
        draft = draw(settings := replace(usual, step=step))
        if _zones(draft) <= MOST_ZONES:
            break
        step = round_steps(1.01 * step)[0]
    if settings.step == usual.step:
        return settings, draft
    note = tr(
        "A step of {step} is chosen to suit the values, since the usual {usual:g} would not give "
        "{fewest} to {most} zones.",
        step=settings.quantity.amount(settings.step),
        usual=usual.step,
        fewest=FEWEST_ZONES,
        most=MOST_ZONES,
    )
    return settings, replace(draft, notes=(*draft.notes, note))


def _zones(draft: Draft) -> int:
    return len(np.unique(draft.face_values))
