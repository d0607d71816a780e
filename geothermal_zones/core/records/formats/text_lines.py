"""Files of fixed layout, read line by line."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from ...errors import InputError
from ...i18n import tr

Parsed = TypeVar("Parsed")


def parsed_lines(text: str, source: str, parse: Callable[[str], Parsed]) -> Iterator[Parsed]:
    """Parse every line that is not blank. ``parse`` raises ``ValueError`` for a bad one."""
    for row, line in enumerate(text.split("\n"), 1):
        if not line.strip(" \t\x1a"):
            continue
        try:
            yield parse(line)
        except (ValueError, IndexError, OverflowError):
            raise InputError(
                tr(
                    "{path}, row {row} does not follow the publisher's layout. "
                    "Download the file again, and do not edit it.",
                    path=source,
                    row=row,
                )
            ) from None
