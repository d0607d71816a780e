"""geothermalzones:annex"""

from collections.abc import Iterator

from qgis.core import Qgis, QgsProcessingParameterFileDestination

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import LANGUAGES, current_language, language, mark, tr
from geothermal_zones.core.reports.annex import annex_report
from geothermal_zones.core.reports.word import report_docx
from geothermal_zones.core.store.atomic import atomic_output, check_output
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..layer_sources import CARRIED_MAPS, known_map
from ..printing.picture import map_picture
from ..toolbox import CACHED_MAPS, projector
from . import form
from .base import Algorithm, Results, Run


class Annex(Algorithm):
    KEY = "annex"
    TITLE = mark("Write an annex")
    HELP = (
        mark(
            "Writes a zoning as a standard prints it, in Word: the map, its zones by region and by "
            "town, the height rule, the corrections and the audit."
        ),
        mark("For the same as a spreadsheet, use the command line's “annex”."),
    )

    def flags(self) -> Qgis.ProcessingAlgorithmFlags:
        # Its map is a layout, which lives on the main thread.
        return super().flags() | Qgis.ProcessingAlgorithmFlag.NoThreading

    def form(self) -> Iterator[form.Parameter]:
        yield form.explained(
            form.polygon_layer("ZONING", tr("Zoning (empty: a bundled map)")),
            tr("The zones of a file made by “Build a zoning”."),
        )
        yield form.choice("MAP", tr("Bundled map"), (each.title for each in CARRIED_MAPS))
        yield form.text("TITLE", tr("Title"))
        yield form.explained(
            form.text("INSET", tr("Insets")),
            tr("Up to four regions to enlarge, by code or name. Part several by semicolons."),
        )
        yield form.explained(
            form.flag("GREY", tr("Greyscale")), tr("A map in greys, for printing in one ink.")
        )
        yield form.explained(
            form.choice(
                "LANGUAGE", tr("Language"), (tr("As QGIS"), tr("English"), tr("Ukrainian"))
            ),
            tr("Of all the text on the page, whichever language QGIS speaks."),
        )
        yield form.overwrite()
        yield form.explained(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Annex"), "Word (*.docx)"),
            tr("A Word document."),
        )

    def work(self, run: Run) -> Results:
        path = check_output(
            run.ask("FileOutput", "OUTPUT"), overwrite=run.flag("OVERWRITE"), suffixes=[".docx"]
        )
        run.progress(tr("Laying out the page"), 0.1)
        with CACHED_MAPS, language(run.choice("LANGUAGE", (current_language(), *LANGUAGES))):
            report = annex_report(
                _map(run),
                UKRAINE,
                projector,
                lambda framing: map_picture(framing, grey=run.flag("GREY")),
                title=run.text("TITLE") or None,
                insets=[text for text in run.text("INSET").split(";") if text.strip()],
            )
            document = report_docx(report)
        with atomic_output(path) as draft:
            draft.write_bytes(document)
        run.warn(report.warnings)
        return {"OUTPUT": str(path)}


def _map(run: Run) -> ValuedMap:
    if not run.is_given("ZONING"):
        return run.choice("MAP", CARRIED_MAPS).load()
    if (known := known_map(layer := run.layer("ZONING"))) is None:
        raise InputError(
            tr(
                "{layer} has no regions to tabulate. Choose a zoning, or a bundled map.",
                layer=layer.name(),
            )
        )
    return known
