"""Derive the design procedures' coefficients from modelled stations, as the papers did."""

import math
from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import QuantileRegressor

from ..core.actions.coefficients import SHARES, Coefficients, Line, ShareTable, TemperatureFactors
from ..core.arrays import Floats
from ..core.climate.model.estimates import CHARACTERISTIC_YEARS, ModelledStations
from ..core.i18n import number, tr
from ..core.parameters import MOUNTAIN_ABOVE_M
from .station_fit import fit_line

MIN_STATIONS = 5
LIVES_YEARS = (10.0, 25.0, 100.0, 150.0, 200.0)
_FEW_STATIONS = 30
# The share of stations at which a coefficient is on the safe side.
_UPPER_EDGE = 0.95
_SERVICE_CONFIDENCE = 0.9
_WARM_CLOSURE_CONFIDENCE, _COLD_CLOSURE_CONFIDENCE = 0.85, 0.9  # Dorofieiev et al. 2016, table 1
_QUASI_PERMANENT_CONFIDENCE = 1 - 15 / 412  # the 2017 value is exceeded at 15 stations of 412
_LEAST_EXTREME = 5.0  # °C from zero; nearer, a factor on a Celsius temperature means nothing
_WEAK_CORRELATION = 0.8


@dataclass(frozen=True)
class ProcedureFit:
    coefficients: Coefficients
    correlation: float  # of Δw0 with Δc0, without its sign
    limit_shortfall: float  # the largest share by which a station's γ_fm exceeds the line
    warnings: tuple[str, ...]


def fit_procedures(stations: ModelledStations, heights_m: Floats, source: str) -> ProcedureFit:
    """Derive the coefficients from at least MIN_STATIONS stations."""
    at = stations.estimates()
    # [life or share, (cold, warm), station]
    limits = np.array([stations.limit_temperatures(years) for years in LIVES_YEARS])
    services = np.array([stations.service_temperatures(eta) for eta in SHARES])
    closures, differences = np.array([at.t_0w, at.t_0c]), np.array([at.delta_c0, at.delta_w0])
    limit_ratios = ((limits - closures) / differences).reshape(len(LIVES_YEARS), -1)
    service_ratios = (services - closures) / differences

    # The temperature maps describe the lowland, unless the territory has next to none.
    lowland = ~(heights_m > MOUNTAIN_ABOVE_M)
    if lowland.sum() < MIN_STATIONS:
        lowland[:] = True
    extremes = np.array([at.t_c0, at.t_w0])[:, lowland]
    factors = _temperature_factors(extremes, limits[..., lowland], services[..., lowland])

    coefficients = Coefficients(
        source=source,
        warm_from_cold=_upper_edge(at.delta_c0, at.delta_w0),
        limit=_limit_line(limit_ratios),
        service_cold=_service_table(service_ratios[:, 0]),
        service_warm=_service_table(service_ratios[:, 1]),
        closure_warm=float(np.quantile(at.t_0w, _WARM_CLOSURE_CONFIDENCE)),
        closure_cold=float(np.quantile(at.t_0c, 1 - _COLD_CLOSURE_CONFIDENCE)),
        quasi_permanent=float(np.quantile(at.delta_p, _QUASI_PERMANENT_CONFIDENCE)),
        closure_warm_line=fit_line(at.t_w0[lowland], at.t_0w[lowland]),
        closure_cold_line=fit_line(at.t_c0[lowland], at.t_0c[lowland]),
        quasi_permanent_line=fit_line(at.t_c0[lowland], at.delta_p[lowland]),
        temperature_factors=factors,
    )
    varied = np.ptp(differences, axis=1).all()
    correlation = float(-np.corrcoef(differences)[0, 1]) if varied else 0.0
    on_line = np.array([coefficients.limit.at(math.log10(years)) for years in LIVES_YEARS])
    return ProcedureFit(
        coefficients,
        correlation,
        float((limit_ratios / on_line[:, None]).max() - 1),
        _warnings(len(at.t_c0), correlation, factors),
    )


def _upper_edge(x: Floats, y: Floats) -> Line:
    fit = QuantileRegressor(quantile=_UPPER_EDGE, alpha=0).fit(x[:, None], y)
    return Line(float(fit.intercept_), float(fit.coef_[0]))


def _limit_line(ratios: Floats) -> Line:
    """Fit γ = A + B·lg T to the mean of [life, station], through γ = 1 at 50 years.

    The true curve bends down, so the line runs a little above it, as the 2017 paper's does.
    """
    longer = np.array(LIVES_YEARS) > CHARACTERISTIC_YEARS
    decades = np.log10(np.array(LIVES_YEARS) / CHARACTERISTIC_YEARS)
    slope = float(((ratios.mean(axis=1) - 1) / decades)[longer].max())
    return Line(1 - slope * math.log10(CHARACTERISTIC_YEARS), slope)


def _service_table(ratios: Floats) -> ShareTable:
    return ShareTable(tuple(np.quantile(ratios, _SERVICE_CONFIDENCE, axis=1).tolist()))


def _temperature_factors(
    extremes: Floats, limits: Floats, services: Floats
) -> TemperatureFactors | None:
    if extremes[0].max() > -_LEAST_EXTREME or extremes[1].min() < _LEAST_EXTREME:
        return None
    limit_ratios, service_ratios = limits / extremes, services / extremes
    return TemperatureFactors(
        limit_cold=_limit_line(limit_ratios[:, 0]),
        limit_warm=_limit_line(limit_ratios[:, 1]),
        service_cold=_service_table(service_ratios[:, 0]),
        service_warm=_service_table(service_ratios[:, 1]),
    )


def _warnings(
    count: int, correlation: float, factors: TemperatureFactors | None
) -> tuple[str, ...]:
    warnings = []
    if count < _FEW_STATIONS:
        warnings.append(
            tr(
                "The procedures' coefficients rest on only {count} stations, so their safe-side "
                "shares are uncertain. Add monthly normals from across the territory.",
                count=count,
            )
        )
    if correlation < _WEAK_CORRELATION:
        warnings.append(
            tr(
                "Δw0 follows Δc0 only loosely here (r = {r}), so the line is wasteful at many "
                "stations. Consider a separate zoning of delta_w0.",
                r=number(correlation, 2),
            )
        )
    if factors is None:
        warnings.append(
            tr(
                "Some stations have t_c0 or t_w0 near or past 0 °C, where a factor on a "
                "temperature means nothing. The temperature maps get no limit or service factors; "
                "use the difference map."
            )
        )
    return tuple(warnings)
