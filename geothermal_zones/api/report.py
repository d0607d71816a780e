"""The keyword ``report`` of ``lookup``, ``member`` and ``tower``."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.option_names import option

if TYPE_CHECKING:
    from ..core.sheet.content import Result

TITLE_BLOCK = ("project", "calculated_by", "checked_by")


def check_report(options: Mapping[str, Any], inputs: Iterable[object] = ()) -> None:
    """Refuse before the work starts. ``options`` are the call's keywords."""
    if options["report"] is not None:
        from ..render.sheet.file import check_sheet_path

        check_sheet_path(options["report"], overwrite=options["overwrite"], inputs=inputs)
        return
    for name in TITLE_BLOCK:
        if options[name] is not None:
            raise InputError(tr("{option} needs {@report}.", option=option(name)))


def write_report(result: "Result", options: Mapping[str, Any]) -> None:
    if options["report"] is not None:
        from ..render.sheet.file import write_sheet

        keywords = {name: options[name] for name in (*TITLE_BLOCK, "overwrite")}
        write_sheet(result, options["report"], **keywords)
