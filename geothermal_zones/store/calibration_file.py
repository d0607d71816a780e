"""The calibration file: a station model and the procedures' coefficients, as JSON."""

from dataclasses import dataclass

from ..climate.model import StationModel


@dataclass(frozen=True)
class Calibration:
    model: StationModel


def bundled_calibration() -> Calibration:
    return Calibration(StationModel())
