"""Checks of twelve monthly means against themselves and against neighbouring stations."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import circulant

from ..arrays import Floats
from ..i18n import number, tr
from ..parameters import LAPSE_PER_KM
from ..records.record import Record
from .findings import Action, Check, Finding, month_name
from .network import Network

NEIGHBOURS = 8
FEWEST_NEIGHBOURS = 3
REACH_KM = 400.0

# All in °C. A mountain, a valley or a coast bends the annual curve smoothly, so only a jump
# of one month leaves a station out; any other departure is a warning.
ODD_MONTH = 0.85
ODD_MONTH_PER_KM = 0.006  # distant neighbours differ more
WRONG_MONTH = 3.0
ODD_SIGN_ALONE = 2.0
ODD_MONTH_ALONE = 4.5
WRONG_MONTH_ALONE = 10.0
ODD_LEVEL = 3.0
ODD_LEVEL_PER_KM = 0.02
ODD_ANNUAL_MEAN = 0.25
BEYOND_ROUNDING = 0.06  # of an annual mean printed in tenths
SHARE_WITH_ANNUAL = 2 / 3  # of the limit for an odd month

_ROUGHNESS = circulant([6, -4, 1, 0, 0, 0, 0, 0, 0, 0, 1, -4]) / 6


def normals_of(records: Sequence[Record]) -> Floats:
    return np.array([record.normals for record in records], dtype=float).reshape(-1, 12)


def neighbours_of(index: int, network: Network, without: NDArray[np.bool_]) -> NDArray[np.intp]:
    others = network.alike(index, REACH_KM)
    return others[~without[others]][:NEIGHBOURS]


def departures_from(
    index: int, others: NDArray[np.intp], means: Floats, network: Network
) -> Floats:
    """Return [neighbour, month]: how much warmer the station is than height explains."""
    by_height = LAPSE_PER_KM / 1000 * network.rise_m(index, others)
    return means[index] - means[others] - by_height[:, None]


def check_months(records: Sequence[Record]) -> Iterator[Finding]:
    """Find wrong signs, single months out of line, and stations too warm or cold all year."""
    means, network = normals_of(records), Network(records)
    # A few years of weather are no yardstick, and are not expected to be smooth.
    short = np.array([record.is_short for record in records], dtype=bool)
    for index, record in enumerate(records):
        if record.is_short:
            continue
        others = neighbours_of(index, network, short)
        if len(others) < FEWEST_NEIGHBOURS:
            yield from _check_alone(record, means[index])
        else:
            spacing_km = float(network.distances_km(index, others).mean())
            departures = departures_from(index, others, means, network)
            yield from _check_among(record, means[index], departures, spacing_km)
            yield from _check_level(record, departures, spacing_km)
        if abs(record.annual_mean - means[index].mean()) > ODD_ANNUAL_MEAN:
            message = tr(
                "The months average {mean} °C, but the annual mean is given as {annual} °C.",
                mean=number(means[index].mean(), 1),
                annual=number(record.annual_mean, 1),
            )
            yield Finding(Check.ANNUAL, Action.WARNING, message, record)


def _roughness(curves: Floats) -> Floats:
    """Return each month less the cubic through the two months on either side of it."""
    return curves @ _ROUGHNESS


def _lost_signs(own: Floats, curve: Floats) -> list[int]:
    """Return the run of months whose change of sign makes ``curve`` smooth, if there is one."""
    runs = [[(start + k) % 12 for k in range(size)] for size in range(1, 7) for start in range(12)]
    mended = np.tile(curve, (len(runs), 1))
    for row, run in zip(mended, runs, strict=True):
        row[run] -= 2 * own[run]
    remaining = np.abs(_roughness(mended)).max(axis=1)
    return runs[remaining.argmin()] if remaining.min() < np.abs(_roughness(curve)).max() / 3 else []


def _check_among(
    record: Record, own: Floats, departures: Floats, spacing_km: float
) -> Iterator[Finding]:
    roughness = _roughness(departures)
    typical = np.median(roughness, axis=0)
    month = int(np.abs(typical).argmax())
    sign = np.sign(typical[month])
    limit = max(ODD_MONTH, ODD_MONTH_PER_KM * spacing_km)
    # Three neighbours in four must agree.
    if abs(typical[month]) < limit or np.quantile(sign * roughness[:, month], 0.25) < limit:
        yield from _check_with_annual_mean(record, own, typical, limit)
        return
    curve = np.median(departures - departures.mean(axis=1, keepdims=True), axis=0)
    if months := _lost_signs(own, curve):
        yield _sign_finding(
            record, own, months, certain=np.abs(2 * own[months]).max() >= WRONG_MONTH
        )
        return
    jump = min(sign * (curve[month] - curve[(month + step) % 12]) for step in (-1, 1))
    certain = min(jump, sign * _roughness(own)[month]) >= WRONG_MONTH
    message = _out_of_line(own, typical, month)
    yield Finding(Check.MONTH, Action.LEFT_OUT if certain else Action.WARNING, message, record)


def _check_with_annual_mean(
    record: Record, own: Floats, typical: Floats, limit: float
) -> Iterator[Finding]:
    """A smaller departure counts if it also explains why the printed annual mean disagrees."""
    excess = own.mean() - record.annual_mean
    if not abs(excess) > BEYOND_ROUNDING:
        return
    month = int((np.sign(excess) * typical).argmax())
    odd = abs(typical[month]) >= SHARE_WITH_ANNUAL * limit
    if odd and abs(excess - typical[month] / 12) <= BEYOND_ROUNDING:
        found, why = _out_of_line(own, typical, month), tr("So does the printed annual mean.")
        yield Finding(Check.MONTH, Action.WARNING, f"{found} {why}", record)


def _out_of_line(own: Floats, typical: Floats, month: int) -> str:
    return tr(
        "{month} is {value} °C, where the neighbours and the other months suggest {expected} °C.",
        month=month_name(month),
        value=number(own[month], 1),
        expected=number(own[month] - typical[month], 1),
    )


def _check_alone(record: Record, own: Floats) -> Iterator[Finding]:
    roughness = _roughness(own)
    month = int(np.abs(roughness).argmax())
    odd = abs(roughness[month]) >= ODD_MONTH_ALONE
    if abs(roughness[month]) >= ODD_SIGN_ALONE and (months := _lost_signs(own, own)):
        yield _sign_finding(record, own, months, certain=odd)
        return
    if not odd:
        return
    message = tr(
        "{month} is {value} °C, where the other months suggest {expected} °C.",
        month=month_name(month),
        value=number(own[month], 1),
        expected=number(own[month] - roughness[month], 1),
    )
    certain = abs(roughness[month]) >= WRONG_MONTH_ALONE
    yield Finding(Check.MONTH, Action.LEFT_OUT if certain else Action.WARNING, message, record)


def _sign_finding(record: Record, own: Floats, months: list[int], *, certain: bool) -> Finding:
    values = ", ".join(f"{month_name(m)} {number(own[m], 1, signed=True)} °C" for m in months)
    message = tr("{values}: the opposite sign fits the rest of the year.", values=values)
    return Finding(Check.SIGN, Action.LEFT_OUT if certain else Action.WARNING, message, record)


def _check_level(record: Record, departures: Floats, spacing_km: float) -> Iterator[Finding]:
    level = float(np.median(departures.mean(axis=1)))
    if abs(level) > max(ODD_LEVEL, ODD_LEVEL_PER_KM * spacing_km):
        message = tr(
            "The year is {departure} °C off its neighbours, after allowing for height. "
            "Check the position, the height and the unit.",
            departure=number(level, 1, signed=True),
        )
        yield Finding(Check.LEVEL, Action.WARNING, message, record)
