"""Findings in a few lines, for a terminal, a log or a zoning's notes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..i18n import tr
from .findings import Action, describe_row, station_label

Row = Mapping[str, str]  # as from ``Finding.as_row``

_LINES_OF_A_KIND = {Action.LEFT_OUT.value: 10, Action.VALUES_REMOVED.value: 10}
_LINES_OF_OTHER_KINDS = 4
_NAMES_IN_A_LINE = 8


def summarise(findings: Iterable[Row]) -> list[str]:
    """Say each message once, and only the first few of a check. Name every station left out."""
    kinds: dict[tuple[str, str, bool], dict[str, list[Row]]] = defaultdict(dict)
    for row in findings:
        kind = (row["action"], row["check"], bool(row["station_id"]))
        kinds[kind].setdefault(row["message"], []).append(row)
    return [line for alike in kinds.values() for line in _lines(list(alike.values()))]


def _lines(groups: Sequence[Sequence[Row]]) -> Iterator[str]:
    first = groups[0][0]
    if not first["station_id"]:  # each is about a whole file, and may be all that warns of it
        yield from (describe_row(group[0]) for group in groups)
        return
    shown = _LINES_OF_A_KIND.get(first["action"], _LINES_OF_OTHER_KINDS)
    if len(groups) == shown + 1:
        shown += 1
    for group in groups[:shown]:
        yield describe_row(group[0], who=_names(group))
    if rest := [row for group in groups[shown:] for row in group]:
        message = tr("Likewise; the report of the checks has the details.")
        yield describe_row({**first, "message": message}, who=_names(rest))


def _names(rows: Sequence[Row]) -> str:
    names = list(dict.fromkeys(map(station_label, rows)))
    if len(names) <= _NAMES_IN_A_LINE or rows[0]["action"] == Action.LEFT_OUT:
        return ", ".join(names)
    return tr("{values} and {count} more", values=", ".join(names[:3]), count=len(names) - 3)
