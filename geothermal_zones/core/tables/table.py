"""A table as the user saved it, whose columns are parsed on request."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from itertools import count
from pathlib import PurePosixPath
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Indices, Shapes, Texts
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import mark, tr
from . import headers as header_rules
from .cells import cell_text, code_text, is_missing, plain_text, quoted
from .dates import date_order, parse_date, parse_month
from .numbers import decimal_marks, missing_codes, parse_number, stated_unit
from .units import CELSIUS, DEGREES, agrees, mentions_fahrenheit

# The position of a row in the table → why it could not be read.
Problems = dict[int, str]

_PLAIN_NUMBERS = re.compile(r"[-+0-9.eE \n]*")
_ISO_DATES = re.compile(r"(?:[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}\n)*+")
_SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False, kw_only=True)
class Table:
    """Columns are asked for by name, such as "lat", and found under any of their headers.

    A column is an array of numbers, or of objects with None for a null.
    A method that takes ``problems`` records each bad cell there and gives a blank for it.
    Without ``problems`` the first bad cell raises ``InputError``.
    """

    source: str
    cells: Mapping[str, NDArray[Any]]  # by label; only blank and repeated headers are renamed
    headers: tuple[str, ...]  # exactly as in the source
    rows: NDArray[np.int64]  # as the user sees them
    shapes: Shapes | None = None  # of a layer, in its own system
    crs: Callable[[], CoordinateSystem | None] = lambda: None  # that system, if the layer names it
    stem: str = ""  # the file's name without its suffix
    path: str = ""  # the file's whole path, with forward slashes
    sheet: str = ""  # the sheet's name, in a workbook
    row_wording: str = mark("{path}, row {row}")
    frame: Any = None  # the DataFrame behind it, whose types an output keeps
    title: str = ""  # what stands above the header
    footnotes: tuple[str, ...] = ()  # remarks under the last row
    units: Mapping[int, str] = field(default_factory=dict)  # from a row of units, by column
    choices: Mapping[str, str] = field(default_factory=dict)  # name → header, from the user
    overflows: Mapping[int, str] = field(default_factory=dict)  # row → why its cells are astray
    notes: list[str] = field(default_factory=list)  # what was skipped or assumed

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def labels(self) -> list[str]:
        return list(self.cells)

    def where(self, position: int) -> str:
        return tr(self.row_wording, path=self.source, row=self.rows[position])

    def add_notes(self, notes: Iterable[str]) -> None:
        self.notes.extend(note for note in notes if note not in self.notes)

    def take(self, which: NDArray[Any]) -> "Table":
        """Return the rows at these positions, or where this mask is true."""
        return replace(
            self,
            cells={label: column[which] for label, column in self.cells.items()},
            rows=self.rows[which],
            shapes=None if self.shapes is None else self.shapes[which],
            frame=None,
        )

    def from_file(self, path: str) -> "Table":
        """Return the table with the name and the folders of this file."""
        return replace(self, path=path, stem=PurePosixPath(path.removesuffix(".gz")).stem)

    def choosing(self, choices: Mapping[str, str]) -> "Table":
        """Return the table with these columns named outright: ``{"lat": "Y"}``."""
        for name, header in choices.items():
            if not self._named(header):
                raise InputError(
                    tr(
                        "{path} has no column {header} for {name}. Its columns are: {headers}.",
                        path=self.source,
                        header=quoted(header),
                        name=name,
                        headers=self.listed_headers(),
                    )
                )
        return replace(self, choices={**self.choices, **choices})

    def column(self, name: str) -> NDArray[Any]:
        """Return the cells as they are in the source."""
        return self.cells[self.require(name)]

    def has(self, *names: str) -> bool:
        return all(self._candidates(name) for name in names)

    def candidates(self, name: str) -> list[str]:
        """Return the labels of all the columns that could be ``name``."""
        return [self.labels[index] for index in self._candidates(name)]

    def find(self, name: str) -> str | None:
        """Return the label in ``cells`` of the column known as ``name``, or None."""
        labels = self.candidates(name)
        if (
            len(labels) > 1
            and len({tuple(map(cell_text, self.cells[each])) for each in labels}) > 1
        ):
            raise InputError(f"{self.source}: {header_rules.several_columns(labels, name)}")
        return labels[0] if labels else None

    def require(self, name: str) -> str:
        label = self.find(name)
        if label is None:
            raise InputError(
                tr(
                    "{path} has no column {name}. Its columns are: {headers}. Rename one[, or "
                    "choose it with {@columns=}].",
                    path=self.source,
                    name=name,
                    headers=self.listed_headers(),
                    columns={name: "HEADER"},
                )
            )
        return label

    def listed_headers(self) -> str:
        shown = [quoted(label) for label in self.labels[:30]]
        return ", ".join(shown + ["…"] * (len(self.headers) > 30))

    def unit(self, name: str) -> str | None:
        """Return the unit stated in the header, under it, or beside the first numbers."""
        label = self.require(name)
        index = self.labels.index(label)
        beside = (stated_unit(cell) for cell in self.cells[label][:_SAMPLE_ROWS])
        return self._header_unit(index) or next(filter(None, beside), None)

    def texts(self, name: str, *, problems: Problems | None = None) -> Texts:
        """Return trimmed text; codes keep their leading zeros."""
        parser = code_text if name == "station_id" else cell_text
        return self.parse(name, parser, "", problems=problems, dtype=object)

    def numbers(
        self, name: str, *, unit: str | None = None, problems: Problems | None = None
    ) -> Floats:
        """Return numbers, with NaN for blanks. A column in another ``unit`` is refused."""
        label = self.require(name)
        self._check_unit(label, unit)
        marks = decimal_marks(self.cells[label][:_SAMPLE_ROWS]) or self._decimal_marks
        decimal = next(iter(marks)) if len(marks) == 1 else None

        def at_once(cells: Texts) -> Floats | None:
            if decimal == "," and unit not in (CELSIUS, DEGREES):
                return None  # a point may set off thousands
            values = plain_numbers(cells, commas=unit in (CELSIUS, DEGREES))
            if values is not None:
                values[np.isin(values, missing_codes(unit))] = np.nan
            return values

        parser = partial(parse_number, unit=unit, decimal=decimal)
        return self.parse(name, parser, np.nan, problems=problems, at_once=at_once)

    def dates(self, name: str, *, problems: Problems | None = None) -> NDArray[np.datetime64]:
        """Return days, with NaT for blanks."""
        order = cache(lambda: date_order(set(self.column(name).tolist())))
        return self.parse(
            name,
            lambda cell: parse_date(cell, order=None if "." in str(cell) else order()),
            None,
            problems=problems,
            dtype="datetime64[D]",
            at_once=_iso_dates,
        )

    def months(self, name: str, *, problems: Problems | None = None) -> Floats:
        """Return 1 to 12 for names, numbers and Roman numerals, with NaN for blanks."""
        return self.parse(name, _month, np.nan, problems=problems)

    def parse(
        self,
        name: str,
        parser: Callable[[Any], Any],
        blank: object,
        *,
        problems: Problems | None = None,
        dtype: Any = np.float64,
        at_once: Callable[[Texts], NDArray[Any] | None] = lambda cells: None,
    ) -> NDArray[Any]:
        """Apply ``parser`` to each different cell, unless ``at_once`` can read them all."""
        label = self.require(name)
        if not self.overflows and (quick := at_once(self.cells[label])) is not None:
            return quick
        codes, distinct = factorize(self.cells[label])
        values = np.full(len(distinct) + 1, blank, dtype)  # the last serves rows gone astray
        filled = np.flatnonzero(np.not_equal(distinct, "") & np.not_equal(distinct, None))  # type: ignore[call-overload]
        reasons = {}
        if (quick := at_once(distinct[filled])) is not None:
            values[filled] = quick
        else:
            for code in filled:
                try:
                    values[code] = parser(distinct[code])
                except InputError as error:
                    reasons[code] = tr("column {name}: {reason}", name=quoted(label), reason=error)
                    if problems is None:
                        break
        found = {int(i): reasons[codes[i]] for i in np.flatnonzero(np.isin(codes, list(reasons)))}
        for position in np.flatnonzero(np.isin(self.rows, list(self.overflows))):
            found[int(position)] = self.overflows[self.rows[position]]
            codes[position] = -1
        self.report(found, problems)
        return values[codes]

    def report(self, found: Problems, problems: Problems | None) -> None:
        """Add to the caller's ``problems``, or raise the first if there is no such place."""
        if problems is not None:
            problems.update(found | problems)
        elif found:
            raise InputError(f"{self.where(min(found))}, {found[min(found)]}")

    def _candidates(self, name: str) -> list[int]:
        if name in self.choices:
            return self._named(self.choices[name])
        taken = {index for header in self.choices.values() for index in self._named(header)}
        free = ["" if index in taken else header for index, header in enumerate(self.headers)]
        return header_rules.matching_columns(free, name)

    def _named(self, header: str) -> list[int]:
        return header_rules.named_columns(self.labels, header)

    def _header_unit(self, index: int) -> str | None:
        return self.units.get(index) or header_rules.header_unit(self.headers[index])

    def _check_unit(self, label: str, unit: str | None) -> None:
        stated = self._header_unit(self.labels.index(label))
        if unit == CELSIUS and stated is None and mentions_fahrenheit(self.title):
            stated = "°F"
        if not agrees(stated, unit):
            raise InputError(
                tr(
                    "{path}: column {name} is in {stated}. Convert it to {unit}.",
                    path=self.source,
                    name=quoted(label),
                    stated=stated,
                    unit=unit,
                )
            )

    @cached_property
    def _decimal_marks(self) -> set[str]:
        return decimal_marks(cell for each in self.cells.values() for cell in each[:_SAMPLE_ROWS])


def factorize(cells: NDArray[Any]) -> tuple[Indices, NDArray[Any]]:
    """Return each cell's place among the different cells, and those in the order first met."""
    listed = cells.tolist()
    places = dict(zip(dict.fromkeys(listed), count(), strict=False))
    codes = np.fromiter(map(places.__getitem__, listed), np.intp, len(listed))
    return codes, np.fromiter(places, object, len(places))


def plain_numbers(cells: Texts, *, commas: bool) -> Floats | None:
    """Convert cells that are all plain finite numbers in one step; None if any is not."""
    try:
        if cells.dtype == object and not set(map(type, cells)) <= {float, int}:
            joined = "\n".join(cells)
            if commas and "," in joined:
                joined = joined.replace(",", ".")
                cells = np.array(joined.split("\n"), dtype=object).reshape(cells.shape)
            if not _PLAIN_NUMBERS.fullmatch(joined):
                return None
        values = cells.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        return None
    return values if np.isfinite(values).all() else None


def _iso_dates(cells: Texts) -> NDArray[np.datetime64] | None:
    try:
        plain = _ISO_DATES.fullmatch("\n".join(cells) + "\n")
        return cells.astype("datetime64[D]") if plain else None
    except (TypeError, ValueError):
        return None


def _month(cell: object) -> float:
    month = np.nan if is_missing(plain_text(cell)) else parse_month(code_text(cell))
    if month is None:
        raise InputError(tr("{cell} is not a month. Write 1 to 12.", cell=quoted(cell)))
    return month
