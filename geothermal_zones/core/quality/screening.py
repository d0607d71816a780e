"""Screen station records: join their pieces, run every check, and obey the user's overrules."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..limits import MAX_STATIONS
from ..records.record import COLDEST_POSSIBLE, WARMEST_POSSIBLE, Record
from ..records.selection import Selection
from .copies import check_copies
from .findings import Action, Check, Finding, Overrules, month_name
from .merging import merge_records
from .minute_networks import check_minutes
from .normals import check_months
from .positions import Geography, check_names, check_positions, correct_countries
from .series import check_series, tidy, with_series_normals
from .spikes import remove_spikes


@dataclass(frozen=True)
class Screening:
    records: list[Record]  # those that passed; each has twelve normals
    findings: list[Finding]  # the gravest first


def screen(
    records: Iterable[Record],
    *,
    period: tuple[int, int] | None = None,
    keep: Iterable[str] = (),
    drop: Iterable[str] = (),
    selection: Selection | None = None,
    geography: Geography | None = None,
    degrees_minutes: str = "",
) -> Screening:
    """Return the sound stations, and a finding for everything that was doubted or removed.

    ``period`` is the first and the last year. Stations outside ``selection`` only serve as
    neighbours. With a ``geography``, stations' countries and names are checked too.
    ``degrees_minutes`` names the networks to convert, as for ``check_minutes``.
    """
    overrules = Overrules(keep, drop)
    stations, findings = merge_records(records)
    if len(stations) > MAX_STATIONS:
        raise InputError(tr("More than {limit} stations. Split the input.", limit=MAX_STATIONS))
    overrules.refuse_unknown(stations)
    stations, minutes = check_minutes(stations, degrees_minutes)
    findings += minutes
    relabelled: list[Finding] = []
    if geography:
        stations, relabelled = correct_countries(stations, geography)
    findings += relabelled
    chosen = (selection or Selection()).apply(stations)
    if period and any(record.series is None for record in chosen):
        message = tr("The period does not apply to normals, which are used as they are.")
        findings.append(Finding(Check.INPUT, Action.WARNING, message))

    def settle(found: Iterable[Finding], among: Sequence[Record]) -> list[Record]:
        settled = [_overruled(finding, overrules) for finding in found]
        findings.extend(settled)
        gone = {finding.station_id for finding in settled if finding.action is Action.LEFT_OUT}
        return [record for record in among if record.station_id not in gone]

    dropped = [record for record in stations if overrules.drops(record)]
    asked = tr("Left out on request.")
    stations = settle((Finding(Check.USER, Action.LEFT_OUT, asked, r) for r in dropped), stations)
    stations = _reduce_series(stations, period, overrules, findings)
    stations = settle(filter(None, map(_unusable, stations)), stations)
    findings += [f for r in stations if r.series is not None for f in check_series(r)]
    findings += [finding for record in stations for finding in _source_doubts(record)]
    # Each check runs without what the one before it rejected, so that a fault blames no neighbour.
    twins = {finding.station_id for finding in relabelled}
    stations = settle(check_positions(stations, geography, twins), stations)
    stations = settle(check_copies(stations), stations)
    stations = settle(check_months(stations), stations)
    if geography:
        findings += check_names(chosen, geography)

    codes = {record.station_id for record in chosen}
    findings = [f for f in findings if f.record is None or f.station_id in codes]
    return Screening([r for r in stations if r.station_id in codes], gravest_first(findings))


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: list(Action).index(finding.action))


def _source_doubts(record: Record) -> list[Finding]:
    messages = list(record.doubts)
    if record.reanalysis:
        messages.append(
            tr(
                "The values are a reanalysis ({dataset}): a weather model's grid cell, not a "
                "thermometer. Its extremes may be milder than a station's.",
                dataset=record.reanalysis,
            )
        )
    return [Finding(Check.SOURCE, Action.WARNING, message, record) for message in messages]


def _overruled(finding: Finding, overrules: Overrules) -> Finding:
    # Nothing can be computed from a missing month, whatever the user wishes.
    final = finding.check in (Check.USER, Check.INCOMPLETE, Check.IMPOSSIBLE)
    if finding.action is not Action.LEFT_OUT or final or finding.record is None:
        return finding
    kept = overrules.keeps(finding.record, finding.check)
    return replace(finding, action=Action.OVERRULED) if kept else finding


def _reduce_series(
    stations: Sequence[Record],
    period: tuple[int, int] | None,
    overrules: Overrules,
    findings: list[Finding],
) -> list[Record]:
    tidied = {}
    for record in stations:
        if record.series is not None:
            tidied[record.station_id], found = tidy(record, period, overrules)
            findings += found
    daily, found = remove_spikes([r for r in tidied.values() if r.dated.is_daily], overrules)
    findings += found
    tidied |= {record.station_id: record for record in daily}
    return [r if r.series is None else with_series_normals(tidied[r.station_id]) for r in stations]


def _unusable(record: Record) -> Finding | None:
    normals = record.twelve_means
    missing = np.isnan(normals)
    impossible = (normals < COLDEST_POSSIBLE) | (normals > WARMEST_POSSIBLE)
    if missing.all() and record.series is not None and not len(record.series):
        message = tr("It has no temperatures, or none in the period.")
    elif missing.any():
        message = tr("No mean for {months}; all twelve are needed.", months=_months(missing))
    elif impossible.any():
        message = tr("No air temperature reaches the mean of {months}.", months=_months(impossible))
        return Finding(Check.IMPOSSIBLE, Action.LEFT_OUT, message, record)
    else:
        return None
    return Finding(Check.INCOMPLETE, Action.LEFT_OUT, message, record)


def _months(which: np.ndarray) -> str:
    return ", ".join(month_name(month) for month in np.flatnonzero(which).tolist())
