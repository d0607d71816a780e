"""Stations that give another's monthly means."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats
from ..i18n import tr
from ..records.record import Record
from .findings import Action, Check, Finding
from .network import Network
from .normals import FEWEST_NEIGHBOURS, departures_from, neighbours_of, normals_of

BLENDED_WITHIN_KM = 25.0  # publishers fill one station's gaps from another this near
CLEARLY_WORSE_FIT = 0.5  # °C
ANY_WORSE_FIT = 0.01


def check_copies(records: Sequence[Record]) -> Iterator[Finding]:
    """Find stations that give another's values, and tell the copy from the original."""
    means, network = normals_of(records), Network(records)
    pairs = list(_matching_pairs(means))
    suspects = np.bincount(np.array(pairs, dtype=np.intp).ravel(), minlength=len(records))
    blended: set[int] = set()
    for pair in pairs:
        distance_km = network.distances_km(*pair)
        if distance_km <= BLENDED_WITHIN_KM:
            blended.update(pair)
            continue
        misfits = [_misfit(index, means, network, suspects > 0) for index in pair]
        copy, original = pair if misfits[0] > misfits[1] else pair[::-1]
        shared = int((means[copy] == means[original]).sum())
        found = tr(
            "{count} of its 12 monthly means equal those of {other}.",
            count=shared,
            other=records[original].label,
        )
        gap = abs(misfits[0] - misfits[1])
        # A slip copies one row. Many equal rows are rather one value given to a district.
        slip = shared == 12 and suspects[list(pair)].max() == 1
        if gap > (ANY_WORSE_FIT if slip else CLEARLY_WORSE_FIT):
            why = tr("They fit its own neighbours worse, so it is taken for the copy.")
            yield Finding(Check.COPIED, Action.LEFT_OUT, f"{found} {why}", records[copy])
        else:
            why = tr("Check both against their source.")
            yield Finding(Check.COPIED, Action.WARNING, f"{found} {why}", records[copy])
    for index in sorted(blended):
        message = tr("A station within 25 km has the same values; they may share one series.")
        yield Finding(Check.REPEATED, Action.NOTE, message, records[index])


def _matching_pairs(means: Floats) -> Iterator[tuple[int, int]]:
    """Yield pairs that agree in nine months running; a group pairs with its first member."""
    # Whole and half degrees, and the level curves of the tropics, agree by chance.
    telling = (means * 2 % 1 != 0).any(axis=1) & (np.ptp(means, axis=1) > 3)
    first_with: dict[tuple[float, ...], int] = {}
    for index in np.flatnonzero(telling).tolist():
        two_years = means[index].tolist() * 2
        runs = [(start, *two_years[start : start + 9]) for start in range(12)]
        for other in sorted({first_with.setdefault(run, index) for run in runs} - {index}):
            yield other, index


def _misfit(index: int, means: Floats, network: Network, without: NDArray[np.bool_]) -> float:
    """Return the RMS departure from the neighbours, or NaN if there are too few to judge."""
    others = neighbours_of(index, network, without)
    if len(others) < FEWEST_NEIGHBOURS:
        return np.nan
    weights = 1 / (10 + network.distances_km(index, others)) ** 2
    departure = np.average(departures_from(index, others, means, network), axis=0, weights=weights)
    return float(np.sqrt(np.mean(departure**2)))
