"""How large a table may be."""

from ..core import limits
from ..core.errors import InputError
from ..core.i18n import tr


def check_rows(count: int, source: str) -> None:
    if count > limits.MAX_ROWS:
        raise InputError(
            tr(
                "{path} has more than the limit of {limit} rows. Split it into smaller files.",
                path=source,
                limit=limits.MAX_ROWS,
            )
        )


def check_columns(count: int, source: str) -> None:
    if count > limits.MAX_COLUMNS:
        raise InputError(
            tr(
                "{path} has more than the limit of {limit} columns. Check its line ends.",
                path=source,
                limit=limits.MAX_COLUMNS,
            )
        )


def check_sheet_cells(count: int, source: str) -> None:
    if count > limits.MAX_SHEET_CELLS:
        raise InputError(
            tr(
                "{path} spans more than the limit of {limit} cells. "
                "Delete stray cells far from the table, or save it as CSV.",
                path=source,
                limit=limits.MAX_SHEET_CELLS,
            )
        )
