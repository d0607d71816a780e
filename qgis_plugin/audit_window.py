"""The window in which a new zoning's audit is read."""

from collections.abc import Iterator
from html import escape

from qgis import utils
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout

from geothermal_zones.core.i18n import tr
from geothermal_zones.core.reports.report import Listing, Report

WINDOW_NAME = "GeothermalZonesAudit"
_ALIGN = {"<": "left", "^": "center", ">": "right"}


def show_audit(report: Report) -> None:
    """Show it in place of the last one, so that a batch leaves one window. Only in the desktop."""
    if not utils.iface:
        return
    close_audit()
    window = QDialog(utils.iface.mainWindow())
    window.setObjectName(WINDOW_NAME)
    window.setWindowTitle(report.title)
    window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    page, buttons = QTextBrowser(), QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    page.document().setDocumentMargin(14)
    page.setHtml("".join(_rich_text(report)))
    buttons.rejected.connect(window.close)
    column = QVBoxLayout(window)
    column.addWidget(page)
    column.addWidget(buttons)
    window.resize(860, 720)
    window.show()


def close_audit() -> None:
    for window in utils.iface.mainWindow().findChildren(QDialog, WINDOW_NAME):
        window.close()


def _rich_text(report: Report) -> Iterator[str]:
    """Qt knows too little CSS for the saved page, and this follows a dark theme."""
    yield f"<h2>{escape(report.title)}</h2><p>{escape(report.subtitle)}</p>"
    yield _table(Listing(report.facts, "<<", headed=False))
    if report.warnings:
        items = "".join(f"<li>{escape(text)}</li>" for text in report.warnings)
        yield f"<h3>{escape(tr('Warnings'))}</h3><ul>{items}</ul>"
    for chapter in report.chapters:
        yield f"<h3>{escape(chapter.heading)}</h3>"
        yield from (f"<p>{escape(text)}</p>" for text in chapter.lead)
        if chapter.listing:
            yield _table(chapter.listing)


def _table(listing: Listing) -> str:
    rows = []
    for at, row in enumerate(listing.rows):
        tag = "th" if listing.headed and not at else "td"
        cells = (
            f'<{tag} align="{_ALIGN[side]}">{escape(cell)}</{tag}>'
            for cell, side in zip(row, listing.align, strict=True)
        )
        rows.append(f"<tr>{''.join(cells)}</tr>")
    style = "border-collapse: collapse; border-color: #aaa"
    return f'<table border="1" cellpadding="4" style="{style}">{"".join(rows)}</table>'
