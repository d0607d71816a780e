"""From the rows of a text file or a sheet to tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..arrays import Texts
from ..i18n import tr
from .cells import cell_text, quoted
from .layout import FOOT_ROWS, Header, Row, count_footer
from .numbers import is_number
from .table import Table

# How a row's count of cells compares with the header's.
FITS, SHORT, LONG = "", "short", "long"


@dataclass(frozen=True)
class Grid:
    """A header and the rows under it. A block's extra last column holds FITS, SHORT or LONG."""

    source: str
    header: Header
    blocks: Iterable[Texts]
    notes: tuple[str, ...] = ()
    sheet: str = ""


def grid_tables(grid: Grid) -> Iterator[Table]:
    """Yield one table for each block, without empty rows, repeated headers and the footer."""
    header = grid.header
    first_row, notes = header.first_data + 1, list(grid.notes)
    if header.rows_like_data:
        notes.append(
            tr(
                "{path}: rows above the data that were skipped as part of the heading: {count}.",
                path=grid.source,
                count=header.rows_like_data,
            )
        )
    blocks = iter(grid.blocks)
    block = next(blocks, np.empty((0, len(header.names) + 1), dtype=object))
    for following in blocks:
        if len(following) < 2 * FOOT_ROWS:  # so that the last block holds the whole footer
            block = np.concatenate([block, following])
            continue
        yield _table(grid, header, block, first_row, notes)
        block, first_row, notes = following, first_row + len(block), []
    end = int(np.flatnonzero(~_empty_rows(block[:, :-1])).max(initial=-1)) + 1
    stop = end - count_footer(block[:end, :-1][-FOOT_ROWS:].tolist(), header.names)
    notes += [
        tr(
            "{path}, row {row}: {text} was skipped as a total or a remark.",
            path=grid.source,
            row=first_row + index,
            text=quoted(text),
        )
        for index in range(stop, end)
        if (text := " ".join(filter(None, map(cell_text, block[index, :-1]))))
    ]
    texts = (list(filter(None, map(cell_text, row[:-1]))) for row in block[stop:end])
    footnotes = tuple(" ".join(row) for row in texts if not any(map(is_number, row)))
    block = block[:stop]
    if first_row == header.first_data + 1:
        header, block = _without_margins(header, block)
    yield replace(_table(grid, header, block, first_row, notes), footnotes=footnotes)


def rows_table(source: str, header: Row, rows: Sequence[tuple[int, Row]]) -> Table:
    """Return the table of a header that is known, and of numbered rows."""
    names = tuple(map(cell_text, header))
    width = max(index for index, name in enumerate(names, 1) if name)
    cells, overflows = np.full((len(rows), width), "", dtype=object), {}
    for cells_of_row, (number, row) in zip(cells, rows, strict=True):
        cells_of_row[: len(row)] = row[:width]
        if any(map(cell_text, row[width:])):
            overflows[number] = _too_many_cells()
    return Table(
        source=source,
        cells=dict(zip(unique_labels(names[:width]), cells.T, strict=True)),
        headers=names[:width],
        rows=np.array([number for number, _ in rows], dtype=np.int64),
        overflows=overflows,
    )


def _too_many_cells() -> str:
    return tr(
        "more cells than the header has. Put text or numbers that hold the separator in quotes."
    )


def unique_labels(names: Sequence[str]) -> list[str]:
    """Name blank headers by their place, and number those that repeat in any letter case."""
    labels: dict[str, str] = {}
    for place, name in enumerate(names, 1):
        label = stem = name or f"column_{place}"
        copy = 1
        while label.lower() in labels:
            copy += 1
            label = f"{stem}_{copy}"
        labels[label.lower()] = label
    return list(labels.values())


def _table(grid: Grid, header: Header, block: Texts, first_row: int, notes: list[str]) -> Table:
    source, cells, fit = grid.source, block[:, :-1], block[:, -1]
    repeated = _repeated_headers(cells, header.names)
    if repeated.any():
        notes.append(
            tr(
                "{path}, row {row} repeats the header. The rows below it were read as more of "
                "the same table.",
                path=source,
                row=first_row + repeated.argmax(),
            )
        )
    kept = np.flatnonzero(~(_empty_rows(cells) | repeated))
    if len(kept) < len(block):
        cells, fit = cells[kept], fit[kept]
    rows = kept.astype(np.int64) + first_row
    if len(short := rows[fit == SHORT]):
        notes.append(
            tr(
                "{path}, row {row}: fewer cells than the header has, so the last columns were "
                "left blank. Rows like this: {count}.",
                path=source,
                row=short[0],
                count=len(short),
            )
        )
    return Table(
        source=source,
        cells=dict(zip(unique_labels(header.names), cells.T, strict=True)),
        headers=header.names,
        rows=rows,
        title=header.title,
        sheet=grid.sheet,
        units=header.units,
        overflows=dict.fromkeys(rows[fit == LONG].tolist(), _too_many_cells()),
        notes=notes,
    )


def _without_margins(header: Header, block: Texts) -> tuple[Header, Texts]:
    """Drop the columns that have neither a name nor a value."""
    kept = [
        index
        for index, name in enumerate(header.names)
        if name or not _empty_rows(block[:, [index]]).all()
    ]
    names = tuple(header.names[index] for index in kept)
    units = {new: header.units[old] for new, old in enumerate(kept) if old in header.units}
    return replace(header, names=names, units=units), block[:, [*kept, -1]]


def _empty_rows(block: Texts) -> NDArray[np.bool_]:
    empty = np.ones(len(block), dtype=bool)
    for column in block.T:
        cells = column[empty]
        blanks = set(filter(_is_blank, set(cells)))
        empty[empty] = [cell in blanks for cell in cells] if blanks else False
    return empty


def _is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip(" \t\xa0\0\x1a\ufeff")


def _repeated_headers(block: Texts, names: tuple[str, ...]) -> NDArray[np.bool_]:
    """Files joined end to end repeat their header."""
    repeated = np.zeros(len(block), dtype=bool)
    if len(names) > 1 and names[1]:
        for index in np.flatnonzero(block[:, 1] == names[1]):
            repeated[index] = tuple(map(cell_text, block[index])) == names
    return repeated
