"""The plugin's manual, in QGIS's language and without a network."""

from collections.abc import Iterator
from html import escape

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.version import __version__

from .algorithms.provider import ALGORITHMS, PROVIDER_ID
from .expression import function_help
from .identity import TITLE

_TOPICS = {
    mark("Read a site"): (
        mark(
            "Add a map with the first toolbar button. Then press the pin and click the map, or "
            "type into the panel: a town, an address, 50.45, 30.52 (latitude first), east and "
            "north in the project's CRS, or a surveyor's X=… Y=… in that CRS."
        ),
        mark(
            "The panel answers from the bundled maps until you choose a layer under “Zoning”. "
            "Each value says whether it is in force, published, rebuilt or second-hand. Read the "
            "warnings beside it."
        ),
    ),
    mark("Move or send a project"): (
        mark(
            "Saving a project puts the plugin's maps and temporary results in a folder beside it, "
            "whose name ends in _geothermal_zones. Move or send the two together. Files that you "
            "named yourself stay where they are."
        ),
        mark("The panel's zoning, options and title block are saved with the project."),
    ),
}


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{tr(TITLE)}: {tr('Help')}")
        self.page = QTextBrowser()
        self.page.setHtml("".join(_sections()))
        self.page.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.close)
        column = QVBoxLayout(self)
        column.addWidget(self.page)
        column.addWidget(buttons)
        self.resize(760, 680)


def _sections() -> Iterator[str]:
    yield f"<h1>{escape(tr(TITLE))} {__version__}</h1><ul>"
    for kind in ALGORITHMS:
        yield f"<li><a href='#{kind.KEY}'>{escape(tr(kind.TITLE))}</a></li>"
    yield "</ul>"
    for title, paragraphs in _TOPICS.items():
        yield f"<h2>{escape(tr(title))}</h2>"
        yield from (f"<p>{escape(tr(text))}</p>" for text in paragraphs)
    yield f"<h2>{escape(tr('In an expression'))}</h2>{function_help()}"
    for kind in ALGORITHMS:
        (algorithm := kind()).initAlgorithm()
        yield f"<h2><a name='{kind.KEY}'>{escape(tr(kind.TITLE))}</a></h2>"
        yield f"<p><code>{PROVIDER_ID}:{kind.KEY}</code></p>"
        yield from (f"<p>{escape(tr(text))}</p>" for text in kind.HELP)
        for each in algorithm.parameterDefinitions():
            yield (
                f"<p style='margin: 4px 0 4px 16px'><b>{escape(each.description())}</b> "
                f"(<code>{each.name()}</code>)<br>{escape(each.help())}</p>"
            )
