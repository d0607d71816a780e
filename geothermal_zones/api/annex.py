"""Write a zoning as a standard prints it."""

from collections.abc import Sequence
from pathlib import Path

from ..core.i18n import current_language, language
from ..core.reports.annex import annex_report
from ..core.store.atomic import PathLike, check_output
from ..core.ukraine.bundled import UKRAINE
from ..core.zoning.result import Zoning
from ..toolbox import projector
from .keywords import public
from .maps import open_map


@public
def annex(
    zoning: Zoning | PathLike | None = None,
    output: PathLike = "annex.docx",
    *,
    parameter: str | None = None,
    title: str | None = None,
    inset: str | Sequence[str] = (),
    grey: bool = False,
    lang: str | None = None,
    overwrite: bool = False,
) -> Path:
    """Write the map, its zones by region and town, the height rule, corrections and audit.

    Parameters
    ----------
    zoning
        A zoning, its file, or one of "bundled" (the default), "oblast-table" and "dbn-2006".
    output
        A .docx or .xlsx file.
    parameter
        Which named map: "delta_c0" (the default); "t_c0" or "t_w0" for "bundled"; "delta_w0" for
        the other two.
    title
        Your own title.
    inset
        A region to enlarge in a box on the map, or up to four.
    grey
        A greyscale map, for print.

    Returns
    -------
    pathlib.Path
        The file written.
    """
    from ..render.map.figure import map_figure
    from ..render.report_file import picture_of, save_report

    with language(lang or current_language()):
        path = check_output(
            output, overwrite=overwrite, inputs=(zoning,), suffixes=(".docx", ".xlsx")
        )
        report = annex_report(
            open_map(zoning, parameter),
            UKRAINE,
            projector,
            lambda shown: picture_of(map_figure(shown, grey=grey, stations=False, worded=False)),
            title=title,
            insets=inset,
        )
        save_report(report, path)
        return path
