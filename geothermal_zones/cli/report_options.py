"""The options of a calculation sheet, for lookup, member and tower."""

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Option

from ..core.i18n import tr

_sheet = partial(Option, rich_help_panel="Calculation sheet")

Report = Annotated[Path | None, _sheet(help="Write a calculation sheet: .pdf, .html or .docx.")]
Project = Annotated[str | None, _sheet(help="The project's name; a blank line if not given.")]
CalculatedBy = Annotated[str | None, _sheet(metavar="NAME", help="Who signs for the calculation.")]
CheckedBy = Annotated[str | None, _sheet(metavar="NAME", help="Who signs for the check.")]


def say_written(report: Path | None, *, as_json: bool) -> None:
    if report and not as_json:
        print(tr("Wrote {path}.", path=report))
