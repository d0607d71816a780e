"""TOML as people save it from Notepad or paste it from a page."""

import re
import tomllib
from typing import Any

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.delimited_text import empty_file
from .decoding import read_text
from .unpacking import FileSource

_FENCE = re.compile(r"\A(\s*)```\w*[ \t]*$(.*)^```\s*\Z", re.DOTALL | re.MULTILINE)
_STRING_OR_ODD_SPACE = re.compile(
    r'''("""(?:\\.|[^\\])*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*)'''
    r"|[\xa0\u2000-\u200b\u202f\u3000]",
    re.DOTALL,
)


def read_toml(source: FileSource, encoding: str | None = None) -> dict[str, Any]:
    text = _FENCE.sub(r"\1\2", read_text(source, encoding))
    text = _STRING_OR_ODD_SPACE.sub(lambda found: found[1] or " ", text)
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            tr(
                "{path} is not valid TOML: {reason}. Put text in straight quotes, "
                "and write numbers with a decimal point and paths with /.",
                path=source,
                reason=error,
            )
        ) from None
    if not document:
        raise empty_file(str(source))
    return document
