"""The shift that takes a field to the safe side, on the scale that the field is smoothed on."""

import math

import numpy as np

from ..arrays import Floats
from ..field.confidence import shift_reaching
from .settings import Settings


def shifted_severity(field: Floats, shift: float, settings: Settings) -> Floats:
    if settings.shifts_logarithm:
        return settings.sign * field * math.exp(settings.sign * shift)
    return settings.sign * field + shift


def calibrate_shift(values: Floats, left_out: Floats, settings: Settings) -> float:
    """Return the shift at which the stepped field reaches the confidence at these stations."""
    sign, confidence = settings.sign, settings.confidence
    least_safe = settings.steps.least_safe(sign * values)
    if settings.shifts_logarithm:
        with np.errstate(divide="ignore"):  # any positive field reaches a zone that begins at 0
            least = sign * np.log(np.maximum(sign * least_safe, 0) / left_out)
    else:
        least = least_safe - sign * left_out
    if settings.smoothing_from_data:
        # The stations that chose the length cannot also vouch for it in full. Aim one standard
        # error of their share higher.
        confidence += math.sqrt(confidence * (1 - confidence) / len(values))
    return shift_reaching(least, confidence)
