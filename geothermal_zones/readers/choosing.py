"""Choose one sheet of a workbook, layer of a file, or file of an archive."""

from collections.abc import Sequence

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.cells import plain_text, quoted


def choose_part(names: Sequence[str], asked: str | None, source: str) -> str:
    """Return the part that was asked for by name or by its number from 1, or the only one."""
    listed = ", ".join(map(quoted, names))
    if asked is None:
        if len(names) == 1:
            return names[0]
        raise InputError(
            tr(
                "{path} holds several tables: {names}. Save one as a file of its own[, or choose "
                "it with {@sheet}].",
                path=source,
                names=listed,
            )
        )
    if asked in names:
        return asked
    for spellings in (map(plain_text, names), map(str, range(1, len(names) + 1))):
        for name, spelling in zip(names, spellings, strict=True):
            if spelling == plain_text(asked):
                return name
    raise InputError(
        tr(
            "{path} has no sheet or layer {asked}. Choose one of: {names}.",
            path=source,
            asked=quoted(asked),
            names=listed,
        )
    )
