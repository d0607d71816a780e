"""What the reader of one file is told, and what it reports back."""

from dataclasses import dataclass, field, replace

from ...errors import InputError
from ...tables.table import Table
from ..record import Record


class NotRecordsError(InputError):
    """A file that holds neither temperatures nor stations. In a folder it is skipped."""


@dataclass(frozen=True)
class Context:
    stem: str  # the file's name, which is the station's code if it gives no other
    unit: str | None = None  # the user's word, for a file that states none
    notes: list[str] = field(default_factory=list)
    path: str = ""  # of the file, as long as ``stem`` is its name

    def called_after_file(self, station: Record, number: str = "") -> Record:
        return replace(station, station_id=f"{self.stem} {number}".strip(), named_after=self.path)

    def for_station(self, code: str) -> "Context":
        """Return the context of a file whose title gives the station's code."""
        return replace(self, stem=code, path="")


def with_columns(table: Table, **headers: str) -> Table:
    """Name a publisher's columns outright, where the table has them; the user's choices win."""
    present = {header.casefold() for header in table.headers}
    known = {name: header for name, header in headers.items() if header.casefold() in present}
    return replace(table, choices={**known, **table.choices})


def has_headers(table: Table, *headers: str) -> bool:
    return {h.casefold() for h in headers} <= {h.casefold() for h in table.headers}
