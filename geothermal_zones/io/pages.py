"""From the rows of a text file or a sheet to tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..i18n import tr
from ..parsing.cells import cell_text, quoted
from ..zoning.inputs import Texts
from .layout import FOOT_ROWS, Header, count_footer
from .table import Table


@dataclass(frozen=True)
class Page:
    """A header, and the rows under it in blocks of equal width."""

    source: str
    header: Header
    blocks: Iterable[Texts]
    width: int
    first_row: int  # the number that the user sees beside the first row of the first block
    notes: tuple[str, ...] = ()


def page_tables(page: Page) -> Iterator[Table]:
    """Yield one table for each block, without empty rows, repeated headers and the footer.

    A block may have one column more than ``page.width``, for cells that overflow the header.
    """
    names = (page.header.names + ("",) * page.width)[: page.width]
    first_row, notes = page.first_row, list(page.notes)
    blocks = iter(page.blocks)
    block = next(blocks, np.empty((0, page.width), dtype=object))
    for following in blocks:
        if len(following) < 2 * FOOT_ROWS:  # so that the last block holds the whole footer
            block = np.concatenate([block, following])
            continue
        yield _table(page, names, block, first_row, notes)
        block, first_row, notes = following, first_row + len(block), []
    end = int(np.flatnonzero(~_empty_rows(block)).max(initial=-1)) + 1
    stop = end - count_footer(block[:end][-FOOT_ROWS:].tolist(), names)
    for index in range(stop, end):
        if text := " ".join(filter(None, map(cell_text, block[index]))):
            notes.append(
                tr(
                    "{path}, row {row}: {text} was skipped as a total or a remark.",
                    path=page.source,
                    row=first_row + index,
                    text=quoted(text),
                )
            )
    yield _table(page, names, block[:stop], first_row, notes)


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


def _table(
    page: Page, names: tuple[str, ...], block: Texts, first_row: int, notes: list[str]
) -> Table:
    kept = np.flatnonzero(~(_empty_rows(block) | _repeated_headers(block, names)))
    if len(kept) < len(block):
        block = block[kept]
    rows = kept.astype(np.int64) + first_row
    astray = ~_empty_rows(block[:, page.width :])
    reason = tr(
        "more cells than the header has. Put text or numbers that hold the separator in quotes."
    )
    return Table(
        source=page.source,
        cells=pd.DataFrame(block[:, : page.width], columns=unique_labels(names), dtype=object),
        headers=names,
        rows=rows,
        title=page.header.title,
        units=page.header.units,
        overflows=dict.fromkeys(rows[astray].tolist(), reason),
        notes=notes,
    )


def _empty_rows(block: Texts) -> NDArray[np.bool_]:
    empty = np.ones(len(block), dtype=bool)
    for column in block.T:
        cells = column[empty]
        blanks = [cell for cell in set(cells) if _is_blank(cell)]
        empty[empty] = pd.Series(cells, dtype=object).isin(blanks) if blanks else False
    return empty


def _is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip(" \t\xa0\0\x1a\ufeff")


def _repeated_headers(block: Texts, names: tuple[str, ...]) -> NDArray[np.bool_]:
    """Files joined end to end repeat their header."""
    repeated = np.zeros(len(block), dtype=bool)
    if len(names) > 1:
        for index in np.flatnonzero(block[:, 1] == names[1]) if names[1] else ():
            repeated[index] = tuple(map(cell_text, block[index, : len(names)])) == names
    return repeated
