"""The sites in a user's table."""

from dataclasses import dataclass
from typing import Any

from ..core.arrays import Floats, Texts
from ..core.sites.rows import sites_of_rows
from ..core.sites.site import Sites
from ..core.tables.positions import has_positions, read_positions
from ..core.tables.table import Problems, Table
from ..core.ukraine.settlements import gazetteer

WANTED_COLUMNS = ("lat", "lon", "place")


def sites_in(table: Table, crs: Any) -> Sites:
    """Return a site for each row. A row that cannot be read carries its reason."""
    return sites_of_rows(_TableRows(table, crs), gazetteer)


@dataclass(frozen=True)
class _TableRows:
    table: Table
    crs: Any

    def __len__(self) -> int:
        return len(self.table)

    def has(self, name: str) -> bool:
        return self.table.has(name)

    def is_chosen(self, name: str) -> bool:
        return name in self.table.choices

    def header(self, name: str) -> str:
        return self.table.require(name)

    def has_positions(self) -> bool:
        return has_positions(self.table)

    def positions(self, problems: Problems) -> tuple[Floats, Floats]:
        return read_positions(self.table, crs=self.crs, problems=problems)

    def heights_m(self, problems: Problems) -> Floats:
        return self.table.numbers("elevation_m", unit="m", problems=problems)

    def texts(self, name: str, problems: Problems) -> Texts:
        return self.table.texts(name, problems=problems)

    def note(self, text: str) -> None:
        self.table.notes.append(text)
