"""The ``annex`` command."""

from pathlib import Path
from typing import Annotated

from typer import Option

from .map import Grey, Insets, MapName, NamedParameter, Title, warn_of_edits
from .options import Lang, Overwrite, call_with


def run(
    output: Annotated[Path, Option("--output", "-o", help="A .docx or .xlsx file.")],
    zoning: MapName = "bundled",
    parameter: NamedParameter = None,
    title: Title = None,
    inset: Insets = None,
    grey: Grey = False,
    lang: Lang = "en",
    overwrite: Overwrite = False,
) -> None:
    """Write a zoning as a standard prints it."""
    from ..api.annex import annex

    print(call_with(annex, locals()))
    warn_of_edits(zoning, lang)
