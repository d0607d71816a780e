"""Save a site's calculation sheet as PDF or HTML."""

from collections.abc import Iterable
from pathlib import Path

from ...core.errors import InputError
from ...core.i18n import tr
from ...core.sheet.content import calculation_sheet
from ...core.sheet.html import sheet_html
from ...core.sites.result import SiteResult
from ...core.store.atomic import PathLike, atomic_output, check_output


def check_sheet_path(path: PathLike, *, overwrite: bool, inputs: Iterable[object] = ()) -> Path:
    """Refuse a file that cannot take a sheet. Call it before the work starts."""
    if Path(path).suffix.lower() not in (".pdf", ".html", ".htm"):
        raise InputError(
            tr("{path}: a calculation sheet's name must end in .pdf or .html.", path=path)
        )
    return check_output(path, overwrite=overwrite, inputs=inputs)


def write_sheet(
    result: SiteResult, path: PathLike, *, overwrite: bool = False, inputs: Iterable[object] = ()
) -> Path:
    """Write the calculation sheet of one site.

    Parameters
    ----------
    result
        What ``lookup`` returned.
    path
        A .pdf or .html file.
    overwrite
        Replace the file if it exists.
    inputs
        Files that must not be replaced even so.

    Returns
    -------
    pathlib.Path
        The file written.
    """
    path = check_sheet_path(path, overwrite=overwrite, inputs=inputs)
    sheet = calculation_sheet(result)
    if path.suffix.lower() == ".pdf":
        from .pdf import sheet_pdf

        content = sheet_pdf(sheet)
    else:
        content = sheet_html(sheet).encode()
    with atomic_output(path) as draft:
        draft.write_bytes(content)
    return path
