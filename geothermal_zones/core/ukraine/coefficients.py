"""Ukraine's coefficients: the papers', and those rebuilt from its stations."""

from dataclasses import replace
from functools import cache

from ..actions.coefficients import Coefficients, Line, PublishedCoefficients, ShareTable
from ..standing import Standing
from ..store.calibration_file import Calibration, read_calibration
from . import DATA_FOLDER

CALIBRATION_FILE = DATA_FOLDER / "calibration" / "ukraine.json"

# Pashynskyi et al. 2017, eq. 2 and 3, tables 1 and 2; Dorofieiev et al. 2016, eq. 3, 4 and 11.
PUBLISHED = PublishedCoefficients(
    standing=Standing.PUBLISHED,
    warm_from_cold=Line(11, -0.5),
    limit=Line(0.839, 0.095),
    service_cold=ShareTable((0.880, 0.844, 0.793, 0.750, 0.701, 0.624, 0.551)),
    service_warm=ShareTable((0.920, 0.896, 0.861, 0.831, 0.798, 0.743, 0.688)),
    closure_warm=18.0,
    closure_cold=-2.0,
    mean_closures=(16.0, 0.0),
    quasi_permanent=9.0,
    closure_warm_line=Line(-24, 1.3),
    closure_cold_line=Line(13.8, 0.56),
    quasi_permanent_line=Line(4.5, -0.16),
)


@cache
def bundled_calibration() -> Calibration:
    """Return the model fitted in and around Ukraine, with coefficients rebuilt for Ukraine."""
    return read_calibration(CALIBRATION_FILE)


def completed_coefficients() -> Coefficients:
    """Return the papers' coefficients, with rebuilt factors for those that their text has lost."""
    lost_factors = bundled_calibration().coefficients.temperature_factors
    return replace(PUBLISHED, temperature_factors=lost_factors)
