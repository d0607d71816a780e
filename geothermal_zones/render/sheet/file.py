"""Save a calculation sheet as PDF, HTML or a Word document."""

from collections.abc import Iterable
from pathlib import Path

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.sheet.content import Result, calculation_sheet
from ...core.sheet.docx import sheet_docx
from ...core.sheet.html import sheet_html
from ...core.sheet.inputs import TitleBlock
from ...core.store.atomic import PathLike, atomic_output, check_output


def check_sheet_path(path: PathLike, *, overwrite: bool, inputs: Iterable[object] = ()) -> Path:
    """Refuse a file that cannot take a sheet. Call it before the work starts."""
    if Path(path).suffix.lower() not in (".pdf", ".html", ".htm", ".docx"):
        raise InputError(
            tr("{path}: a calculation sheet's name must end in .pdf, .html or .docx.", path=path)
        )
    return check_output(path, overwrite=overwrite, inputs=inputs)


def write_sheet(
    result: Result,
    path: PathLike,
    *,
    project: str | None = None,
    calculated_by: str | None = None,
    checked_by: str | None = None,
    overwrite: bool = False,
    inputs: Iterable[object] = (),
) -> Path:
    """Write the calculation sheet of a site, a member or a tower, in the result's language.

    Parameters
    ----------
    result
        What ``lookup``, ``member`` or ``tower`` returned.
    path
        A .pdf, .html or .docx file.
    project, calculated_by, checked_by
        For the sheet's title block. What is not given is left blank, to fill in by hand.
    overwrite
        Replace the file if it exists.
    inputs
        Files that must not be replaced even so.

    Returns
    -------
    pathlib.Path
        The file written.
    """
    if not isinstance(result, Result):
        kind = type(result).__name__
        raise TypeError(f"result must come from lookup(), member() or tower(), not {kind}")
    path = check_sheet_path(path, overwrite=overwrite, inputs=inputs)
    names = TitleBlock(project=project, calculated_by=calculated_by, checked_by=checked_by)
    sheet = calculation_sheet(result, names)
    if path.suffix.lower() == ".pdf":
        from .pdf import sheet_pdf

        content = sheet_pdf(sheet)
    elif path.suffix.lower() == ".docx":
        from .png import drawing_png

        content = sheet_docx(sheet, drawing_png)
    else:
        content = sheet_html(sheet).encode()
    with atomic_output(path) as draft:
        draft.write_bytes(content)
    return path
