"""The bundled settlements. A row is parsed when first used, so that one look-up stays quick."""

import gzip
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from ..i18n import mark
from ..places.settlement import Settlement
from . import DATA_FOLDER

if TYPE_CHECKING:
    from ..places.gazetteer import Gazetteer

FOLDER = DATA_FOLDER / "settlements"
CREDIT = mark("Settlements: KATOTTG codifier; GeoNames, CC BY 4.0")

TABLE = "settlements.tsv.gz"
INDEX = "index.tsv.gz"
UNITS = "units.tsv"


@cache
def gazetteer() -> "Gazetteer":
    """Return Ukraine's settlements."""
    from ..places.gazetteer import Gazetteer  # a lookup by coordinates needs no address rules

    table, index = (gzip.decompress((FOLDER / name).read_bytes()) for name in (TABLE, INDEX))
    return Gazetteer(_Rows(table.split(b"\n")[1:-1]), _Index(index.decode()), _unit_names)


def _unit_names() -> Iterator[tuple[str, str]]:
    for line in (FOLDER / UNITS).read_text("utf-8").splitlines()[1:]:
        code, name = line.split("\t")
        yield code, name


def _settlement(line: str) -> Settlement:
    code, name, kind, region, raion, hromada, *numbers, others = line.split("\t")
    lon, lat, accuracy_km, people, parts = numbers
    return Settlement(
        code=code,
        name_uk=name,
        kind=kind,
        region=region,
        raion=raion,
        hromada=hromada,
        lon=float(lon),
        lat=float(lat),
        accuracy_km=float(accuracy_km),
        population=int(people),
        label_parts=int(parts),
        other_names=tuple(others.split("|")) if others else (),
    )


class _Rows(Sequence[Settlement]):
    def __init__(self, lines: list[bytes]) -> None:
        self._lines = lines
        self._parsed: dict[int, Settlement] = {}

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, row: Any) -> Any:
        if isinstance(row, slice):
            return [self[each] for each in range(len(self))[row]]
        if row not in self._parsed:
            self._parsed[row] = _settlement(self._lines[row].decode())
        return self._parsed[row]


class _Index(Mapping[str, Sequence[int]]):
    def __init__(self, text: str) -> None:
        cells = text.split()
        self._rows = dict(zip(cells[::2], cells[1::2], strict=True))

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __getitem__(self, key: str) -> list[int]:
        return [int(row) for row in self._rows[key].split(",")]
