"""Export a print layout as PDF or SVG with real text, or as PNG."""

from pathlib import Path

from qgis.core import Qgis, QgsLayoutExporter, QgsPrintLayout

from geothermal_zones.core.store.atomic import atomic_output, write_failure

FILE_FILTER = "PDF (*.pdf);;SVG (*.svg);;PNG (*.png)"
SUFFIXES = (".pdf", ".svg", ".png")
_DPI = 300


def export_layout(layout: QgsPrintLayout, path: Path) -> None:
    """An atlas goes into one PDF."""
    exporter, suffix = QgsLayoutExporter(layout), path.suffix.lower()
    export, settings = {
        ".pdf": (exporter.exportToPdf, QgsLayoutExporter.PdfExportSettings()),
        ".svg": (exporter.exportToSvg, QgsLayoutExporter.SvgExportSettings()),
        ".png": (exporter.exportToImage, QgsLayoutExporter.ImageExportSettings()),
    }[suffix]
    settings.dpi = _DPI
    if suffix != ".png":
        settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText
        settings.forceVectorOutput = True
    with atomic_output(path) as draft:
        if layout.atlas().enabled():
            result, problem = QgsLayoutExporter.exportToPdf(layout.atlas(), str(draft), settings)
        else:
            result, problem = export(str(draft), settings), exporter.errorMessage()
        if result != QgsLayoutExporter.ExportResult.Success:
            raise write_failure(path, problem or str(result))
        # GDAL's notes on a picture would be moved into the user's folder with it.
        draft.with_name(f"{draft.name}.aux.xml").unlink(missing_ok=True)
