"""What a quality check found, what was done about it, and the user's last word."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from ..errors import InputError
from ..i18n import mark, tr
from ..option_names import framed
from ..records.record import Record

_MONTHS = (
    mark("January"), mark("February"), mark("March"), mark("April"), mark("May"), mark("June"),
    mark("July"), mark("August"), mark("September"), mark("October"), mark("November"),
    mark("December"),
)  # fmt: skip


def month_name(month: int) -> str:
    """Name a month counted from 0."""
    return tr(_MONTHS[month])


FINDING_COLUMNS = ("station_id", "name", "check", "action", "message", "source")


class Check(StrEnum):
    """The names that reports show and that ``keep`` accepts."""

    REPEATED = "repeated"
    COPIED = "copied"
    POSITION = "position"
    MINUTES = "degrees-minutes"
    COUNTRY = "country"
    NAME = "name"
    SIGN = "sign"
    MONTH = "month"
    ANNUAL = "annual"
    LEVEL = "level"
    SPIKE = "spike"
    STUCK = "stuck"
    FLAGGED = "flagged"
    IMPOSSIBLE = "impossible"
    INCOMPLETE = "incomplete"
    SHORT = "short"
    GAPS = "gaps"
    MIDRANGE = "midrange"
    SOURCE = "source"
    CLIMATE = "climate"
    ESTIMATOR = "estimator"
    INPUT = "input"
    USER = "user"


class Action(StrEnum):
    """What became of the station, the gravest first."""

    LEFT_OUT = mark("left out")
    VALUES_REMOVED = mark("values removed")
    OVERRULED = mark("kept on request")
    WARNING = mark("warning")
    NOTE = mark("note")


@dataclass(frozen=True)
class Finding:
    check: Check
    action: Action
    message: str
    record: Record | None = None  # None if it is about the whole input

    @property
    def station_id(self) -> str:
        return self.record.station_id if self.record else ""

    def describe(self) -> str:
        """Return one line for a log, in the user's language."""
        return describe_row(self.as_row())

    def as_row(self) -> dict[str, str]:
        return {
            "station_id": self.station_id,
            "name": self.record.name if self.record else "",
            "check": self.check.value,
            "action": self.action.value,
            "message": self.message,
            "source": self.record.source if self.record else "",
        }


def station_label(row: Mapping[str, str]) -> str:
    return Record(station_id=row["station_id"], name=row["name"]).label


def describe_row(row: Mapping[str, str], who: str = "") -> str:
    who = who or station_label(row)
    verdict = f" [{row['check']}: {tr(row['action'])}]"
    return framed(f"{who}: " if who else "", row["message"], verdict)


class Overrules:
    """The user's choices: ``STATION``, ``STATION:DATE``, and to keep also ``STATION:CHECK``,
    ``CHECK`` or ``all``. A station is its code or its name.
    """

    def __init__(self, keep: Iterable[str] = (), drop: Iterable[str] = ()) -> None:
        self._keep = {_plain(choice) for choice in keep}
        self._drop = {_plain(choice) for choice in drop}

    def keeps(self, record: Record, check: Check, date: str = "") -> bool:
        choices = {"all", check.value}
        for name in _names(record):
            choices |= {name, f"{name}:{check}", f"{name}:{date}"}
        return not self._keep.isdisjoint(choices)

    def drops(self, record: Record) -> bool:
        return not self._drop.isdisjoint(_names(record))

    def dropped_dates(self, record: Record) -> list[str]:
        parts = (choice.rpartition(":") for choice in sorted(self._drop))
        return [date for name, _, date in parts if name in _names(record)]

    def refuse_unknown(self, records: Sequence[Record]) -> None:
        """A misspelt choice must not pass for one that was obeyed."""
        named = {name: record for record in records for name in _names(record)}
        checks = {check.value for check in Check}
        for choice in sorted((self._keep - checks - {"all"}) | self._drop):
            name, _, detail = choice.rpartition(":")
            if choice in named:
                continue
            if name in named and detail in checks and choice not in self._drop:
                continue
            parts = (named[name].series, named[name].suspect) if name in named else ()
            if not any(part is not None and detail in part.dates.astype(str) for part in parts):
                raise InputError(
                    tr(
                        "Cannot keep or drop “{choice}”: the input has no such station or date. "
                        "Give a station's code or name, or CODE:YYYY-MM-DD for one of its days.",
                        choice=choice,
                    )
                )


def _plain(text: str) -> str:
    return str(text).strip().casefold()


def _names(record: Record) -> set[str]:
    return {_plain(record.station_id), _plain(record.name)} - {""}
