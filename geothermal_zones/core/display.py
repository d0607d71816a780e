"""A result as lines and tables: for the terminal, for ``print`` and for a notebook."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any, NamedTuple

from .i18n import current_language, language, tr

_MOST_ROWS = 60


class Grid(NamedTuple):
    rows: Sequence[Sequence[str]]
    align: str = ""  # "<" or ">" for each column


Block = str | Grid


def as_text(blocks: Iterable[Block]) -> str:
    """Return the blocks one under another, with columns that are never cut short."""
    lines = []
    for block in blocks:
        if isinstance(block, str):
            lines.append(block)
            continue
        widths = [max(map(len, column)) for column in zip(*block.rows, strict=True)]
        formats = list(map("{}{}".format, block.align.ljust(len(widths), "<"), widths))
        lines += ["  ".join(map(format, row, formats)).rstrip() for row in block.rows]
    return "\n".join(lines)


def _as_html(block: Block) -> str:
    if isinstance(block, str):
        return f"<p>{escape(block)}</p>"
    rows = (
        "".join(
            f'<td style="text-align:{"right" if side == ">" else "left"}">{escape(cell)}</td>'
            for cell, side in zip(row, block.align.ljust(len(row)), strict=True)
        )
        for row in block.rows
    )
    return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"


class Displayed:
    """A result that prints as ``_blocks`` and its ``warnings``. A dataclass needs repr=False."""

    def _blocks(self) -> Iterable[Block]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return as_text(_in_short(self))

    def _repr_html_(self) -> str:
        return "\n".join(map(_as_html, filter(None, _in_short(self))))


def _in_short(result: Any) -> list[Block]:
    with language(getattr(result, "_language", current_language())):
        blocks: list[Block] = []
        for block in result._blocks():
            if isinstance(block, Grid):
                blocks += [Grid(block.rows[:_MOST_ROWS], block.align), *_left_off(block.rows)]
            else:
                blocks.append(block)
        warnings = [tr("Warning: {message}", message=text) for text in result.warnings[:_MOST_ROWS]]
        return [*blocks, *warnings, *_left_off(result.warnings)]


def _left_off(rows: Sequence[object]) -> list[str]:
    return [tr("… and {count} more.", count=len(rows) - _MOST_ROWS)] * (len(rows) > _MOST_ROWS)
