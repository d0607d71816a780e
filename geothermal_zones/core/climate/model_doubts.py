"""What a station's row says when the model was fitted to other places than its own."""

from collections.abc import Iterator

from ..i18n import number, tr
from ..quality.doubts import Doubt
from .extremes import MIN_YEARS
from .model.domain import BORROWED_KM, Departures


def model_doubts(
    departures: Departures, index: int, *, extrapolate: bool
) -> Iterator[tuple[Doubt, str]]:
    """Yield each doubt about one station, with its sentence."""
    reasons = departures.reasons[index]
    if departures.far[index] and not extrapolate:
        message = tr(
            "Far outside the calibrated climate ({reasons}), so its extremes are not modelled. "
            "Give daily records of {years} years or more.[ For values that may be 10 °C off, to "
            "either side, set {@extrapolate=}.]",
            reasons=reasons,
            years=MIN_YEARS,
        )
        yield Doubt.NO_VALUE, message
        return
    if departures.far[index]:
        message = tr(
            "Far outside the calibrated climate ({reasons}): the extremes are extrapolated on "
            "request and may be 10 °C off or more, to either side. Do not design for them; give "
            "daily records.",
            reasons=reasons,
        )
        yield Doubt.EXTRAPOLATED, message
    elif reasons:
        message = tr(
            "Outside the calibrated climate ({reasons}): the extremes are extrapolated and "
            "may be several degrees off. Calibrate on local daily records.",
            reasons=reasons,
        )
        yield Doubt.OUTSIDE_CLIMATE, message
    if departures.borrowed[index]:
        message = tr(
            "The station model is borrowed: it was fitted to records over {distance} km away, so "
            "its standard errors were measured elsewhere and may be too small. To be sure, "
            "calibrate on local daily records; normals do not refit it.",
            distance=number(BORROWED_KM),
        )
        yield Doubt.BORROWED_MODEL, message
