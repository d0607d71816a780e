"""Save a report as a Word document or a workbook."""

import io
from pathlib import Path

from matplotlib.figure import Figure

from ..core.reports.report import Picture, Report
from ..core.reports.word import report_docx
from ..core.sheet.drawing import PICTURE_DPI
from ..core.store.atomic import atomic_output
from .figures import figure_style


def picture_of(figure: Figure) -> Picture:
    content = io.BytesIO()
    with figure_style():
        figure.savefig(content, format="png", dpi=PICTURE_DPI)
    return Picture(content.getvalue(), *(25.4 * figure.get_size_inches()).tolist())


def save_report(report: Report, path: Path) -> None:
    with atomic_output(path) as draft:
        if path.suffix.lower() == ".xlsx":
            from ..writers.xlsx_report import report_xlsx

            draft.write_bytes(report_xlsx(report))
        else:
            draft.write_bytes(report_docx(report))
