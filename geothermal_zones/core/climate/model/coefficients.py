"""What a calibration teaches the station model. Temperatures are in °C."""

from dataclasses import dataclass

from ...actions.coefficients import SHARES, Line
from ...errors import InputError
from ...i18n import tr


@dataclass(frozen=True)
class ValueRange:
    low: float
    high: float

    def __post_init__(self) -> None:
        if self.low > self.high:
            raise InputError(tr("A range must give its lower end first."))


@dataclass(frozen=True, kw_only=True)
class LevelCorrection:
    """What to add to the random process's 50-year value: linear in the means and the height."""

    intercept: float
    per_month: tuple[float, ...]  # from midwinter: January first, or July in the south
    per_km: float
    limits: ValueRange  # the corrections met in calibration; no station gets a larger one

    def __post_init__(self) -> None:
        if len(self.per_month) != 12:
            raise InputError(tr("A correction needs twelve monthly weights."))


@dataclass(frozen=True, kw_only=True)
class Tail:
    """One side of the law, cold or warm."""

    with_height: LevelCorrection
    without_height: LevelCorrection
    service_offsets: tuple[float, ...] = (0.0,) * len(SHARES)
    reserve: float = 0.0  # added on the safe side
    se: float = 0.0  # root-mean-square error at stations left out of the fit
    se_without_height: float = 0.0
    decade_scatter: float = 0.0  # of the result, when the means are of ten years only

    def __post_init__(self) -> None:
        if len(self.service_offsets) != len(SHARES):
            raise InputError(tr("A table of service factors needs one factor for each rising η."))
        if min(self.reserve, self.se, self.se_without_height, self.decade_scatter) < 0:
            raise InputError(tr("A reserve or a standard error cannot be negative."))


@dataclass(frozen=True, kw_only=True)
class Climate:
    """The range of the stations that a model was fitted to."""

    coldest_month: ValueRange
    warmest_month: ValueRange
    annual_range: ValueRange
    elevation_m: ValueRange
    lon: ValueRange
    lat: ValueRange


@dataclass(frozen=True, kw_only=True)
class StationModel:
    deviation: Line  # of a day's mean temperature, against the seasonal mean
    skewness: Line  # likewise
    cold: Tail
    warm: Tail
    climate: Climate
