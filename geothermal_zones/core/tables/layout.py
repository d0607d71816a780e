"""Find the table on a page: the header under a title, and the totals and sources below."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from .cells import cell_text, plain_text
from .headers import count_known, matching_columns
from .numbers import is_number
from .units import parse_unit

HEAD_ROWS = 100
FOOT_ROWS = 20

Row = Sequence[Any]

_TOTAL = re.compile(
    r"(?:(?:grand |sub)?totals?|sum|average|mean|разом|всього|усього|підсумок|сума|середнє"
    r"|у середньому|в середньому|итого|всего|сумма|среднее|в среднем)"
    r"(?: значення| значение)?(?: ?[:(].*| (?:по|за|for|of|[0-9]+)\b.*)?"
)
_MEAN = re.compile(r"average|mean|середнє|среднее")
_EXTREME = re.compile(r"(?:\w+ )?(?:max|min|high|low|макс|мін|мин)(?:imum|[иі]мум|[иі]мальн\w+)?\b")
_REMARK = re.compile(
    r"[#*©]|'{3}|(?:data )?sources?\b|notes?\b|(?:джерел[оа]|источники?)(?: даних| данных)? ?[:-]"
    r"|примітк|примечани|(?:generated|exported|склав|склала|виконавець|исполнитель)\b"
)


@dataclass(frozen=True)
class Header:
    names: tuple[str, ...]
    first_data: int  # the index of the first row under the header
    known: int  # how many of the names are recognised
    title: str
    units: dict[int, str]
    rows_like_data: int  # skipped rows as full as the header


def find_header(head: Sequence[Row], wanted: Iterable[str] = ()) -> Header | None:
    """Return the header among the first rows of a page, or None if they are all empty."""
    rows = [[cell_text(cell) for cell in row] for row in head[:HEAD_ROWS]]
    wanted = list(wanted)
    widest = max(map(_filled, rows), default=0)
    if not widest:
        return None
    options: list[tuple[int, bool, int]] = []
    for index, row in enumerate(rows):
        known, numbers = count_known(row, wanted), sum(map(is_number, row))
        full = _filled(row) > widest / 2
        if full and numbers >= 2 and known < 2 and options:
            break  # the data have begun
        if any(row):  # "Latitude, 50.4" in a title names a column, but is no header
            options.append((known if known >= 12 else max(known - numbers, 0), full, -index))
    top = bottom = -max(options)[-1]
    names = rows[top]
    known = count_known(names, wanted)
    # Merged cells leave some names in the row above or below the others.
    for upper in (top - 1, top):
        if 0 <= upper < len(rows) - 1 and _is_tier(rows[upper], rows[upper + 1]):
            merged = _merged(rows[upper], rows[upper + 1])
            if (count := count_known(merged, wanted)) > known:
                names, known, top, bottom = merged, count, upper, upper + 1
                break
    title = "\n".join(" ".join(filter(None, row)) for row in rows[:bottom] if any(row))
    units: dict[int, str] = {}
    first_data = bottom + 1
    like_data = sum(_filled(row) == _filled(names) > 1 for row in rows[:top])
    for row in rows[first_data : first_data + 2]:
        if len(names) > 1 and _is_unit_row(row):
            units = {i: unit for i, cell in enumerate(row) if (unit := parse_unit(cell))}
        elif _is_numbering(row) or _is_rule(row):
            like_data += 1
        else:
            break
        first_data += 1
    return Header(tuple(names), first_data, known, title, units, like_data)


def count_footer(foot: Sequence[Row], names: Sequence[str]) -> int:
    """Return how many of a table's last rows are totals, remarks or empty."""
    rows = [[plain_text(cell) for cell in row] for row in foot]
    start = len(rows)
    if any(_EXTREME.match(next(filter(None, row), "")) for row in rows):
        # Beside maxima and minima, a row of means is what a reader of records looks for.
        rows = [["?", "?"] if _MEAN.match(next(filter(None, row), "")) else row for row in rows]
    for index in reversed(range(len(rows))):
        row = rows[index]
        if _is_total(row, names) or _is_remark(row):
            start = index
        elif not any(row):
            start = index if start == index + 1 or _is_prose(rows[index + 1 : start]) else start
        elif not _is_prose([row], words=3) or len(names) == 1 or matching_columns(names, "place"):
            break
    return len(rows) - start


def _filled(row: Row) -> int:
    return sum(map(bool, row))


def _is_tier(upper: Row, lower: Row) -> bool:
    wordy = not any(map(is_number, lower)) or count_known(lower) >= 12
    return any(upper) and not any(map(is_number, upper)) and wordy and not _is_unit_row(lower)


def _merged(upper: Row, lower: Row) -> list[str]:
    return [below or above for above, below in zip_longest(upper, lower, fillvalue="")]


def _is_unit_row(row: Row) -> bool:
    cells = [cell for cell in row if cell.strip("-–—")]
    units = sum(parse_unit(cell) is not None for cell in cells)
    bracketed = all(cell[0] + cell[-1] in ("()", "[]") for cell in cells)
    has_digits = any(re.search("[0-9]", cell) and not parse_unit(cell) for cell in cells)
    return units > 0 and not has_digits and (bracketed or units > len(cells) / 2)


def _is_numbering(row: Row) -> bool:
    """Official forms number their columns in a row under the header."""
    cells = [cell for cell in row if cell]
    return len(cells) >= 4 and cells == [str(number) for number in range(1, len(cells) + 1)]


def _is_rule(row: Row) -> bool:
    """Dashes under the header: a drawn line, or units for columns that have none."""
    return any(row) and not "".join(row).strip("-–—=:")


def _is_total(row: Row, names: Sequence[str]) -> bool:
    label = next(filter(None, row), "")
    if not _TOTAL.fullmatch(label):
        return False
    if label != "середнє":
        return True
    # Середнє, "the mean", is also the name of several villages.
    keys = [i for name in ("station_id", "lat") for i in matching_columns(names, name)]
    return not matching_columns(names, "place") and any(row[i] in ("", label) for i in keys[-1:])


def _is_remark(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    if not cells or not _REMARK.match(cells[0]):
        return False
    # "#12" may be a site's number, with the site in the next cells.
    return len(cells) == 1 or (":" in cells[0] and sum(map(is_number, cells)) < 2)


def _is_prose(rows: Sequence[Row], words: int = 4) -> bool:
    return all(_filled(row) == 1 and len("".join(row).split()) >= words for row in rows)
