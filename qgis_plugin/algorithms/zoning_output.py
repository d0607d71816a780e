"""What the algorithms that make a zoning share: building, saving, and showing the evidence."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterVectorDestination,
    QgsVectorLayer,
)

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.reports.audit import audit_report
from geothermal_zones.core.reports.word import report_sheet
from geothermal_zones.core.sheet.html import sheet_html
from geothermal_zones.core.store.atomic import atomic_output, check_output
from geothermal_zones.core.store.provenance import build_recorded
from geothermal_zones.core.store.rebuilding import Builder
from geothermal_zones.core.store.recipe import Recipe
from geothermal_zones.core.store.zoning_file import check_zoning_output, write_zoning
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.style.qml import reserves_qml
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.result import Zoning
from geothermal_zones.core.zoning.settings import Settings
from geothermal_zones.core.zoning.summary import audit_rows

from ..audit_window import show_audit
from ..layer_sources import is_zoning
from ..map_layers import apply_qml, describe_zones, map_layers, reload_layers_of
from ..toolbox import TOOLBOX
from ..wording import label
from . import form
from .base import Algorithm, Results, Run
from .loading import load_instead

_RESERVES_PROPERTY = "geothermalzones/reserves"


def builder(run: Run) -> Builder:
    def build(recipe: Recipe, stations: Stations, regions: Regions) -> Zoning:
        refuse_kriging(recipe.settings)
        return build_recorded(recipe, stations, regions, UKRAINE, TOOLBOX, progress=run.progress)

    return build


def refuse_kriging(settings: Settings) -> None:
    if settings.field != "kernel":
        raise InputError(tr("This zoning was made by kriging, which only the command line does."))


class MakesZoning(Algorithm):
    def zoning_outputs(self) -> Iterator[form.Parameter]:
        yield form.explained(
            QgsProcessingParameterVectorDestination("OUTPUT", label("zoning"), form.POLYGONS),
            tr("A GeoPackage with the zones, their inputs, their recipe and their audit."),
        )
        yield form.explained(
            QgsProcessingParameterFileDestination(
                "REPORT", tr("Audit report"), "HTML (*.html)", optional=True, createByDefault=False
            ),
            tr("Save the audit as a page, besides showing it in a window."),
        )
        self.addOutput(QgsProcessingOutputString("IDENTITY", tr("Identity of the zoning")))
        self.addOutput(QgsProcessingOutputNumber("LEFT_OUT_SHARE", tr("Safe at left-out stations")))

    def check_outputs(self, run: Run, inputs: tuple[str, ...]) -> None:
        self._path, self._page = run.ask("OutputLayer", "OUTPUT"), run.ask("FileOutput", "REPORT")
        overwrite = run.flag("OVERWRITE")
        check_zoning_output(self._path, overwrite=overwrite, inputs=inputs)
        if self._page:
            check_output(self._page, overwrite=overwrite, inputs=inputs, suffixes=[".html"])

    def save(
        self,
        run: Run,
        zoning: Zoning,
        *,
        before: Zoning | None = None,
        warnings: Sequence[str] = (),
    ) -> Results:
        run.progress(tr("Saving"), 0.95)
        self._map, self._settings = thematic_map(zoning), zoning.settings
        self._audit = audit_report(zoning, before=before, warnings=warnings)
        write_zoning(zoning, self._path, overwrite=run.flag("OVERWRITE"))
        if self._page:
            with atomic_output(self._page) as draft:
                draft.write_text(sheet_html(report_sheet(self._audit)), encoding="utf-8")
        run.report(audit_rows(zoning))
        run.warn(self._audit.warnings)
        return {
            "OUTPUT": self._path,
            **({"REPORT": self._page} if self._page else {}),
            "IDENTITY": zoning.identity,
            "LEFT_OUT_SHARE": zoning.audit.left_out_share,
        }

    def finish(self, run: Run) -> Results:
        self.open_zoning(run)
        return {}

    def open_zoning(self, run: Run) -> str:
        """Return the name of the group that its layers join, if they are new."""
        path, thematic, settings = self._path, self._map, self._settings
        name = f"{Path(path).stem}: {thematic.wording.legend_heading}"
        reserves = reserves_qml(settings.quantity, settings.sign, settings.step)
        loaded = reload_layers_of(run.context.project(), path)
        shown = list(filter(is_zoning, loaded))
        for zones in shown:
            describe_zones(zones, thematic)
            zones.setName(name)
        for layer in loaded:
            if layer.customProperty(_RESERVES_PROPERTY):
                apply_qml(reserves, layer)

        def layers() -> list[QgsVectorLayer]:
            show_audit(self._audit)
            opened = map_layers(path, thematic)
            opened[0].setName(name)
            opened[-1].setName(tr("Stations by reserve"))
            opened[-1].setCustomProperty(_RESERVES_PROPERTY, True)
            apply_qml(reserves, opened[-1])
            if not shown:
                return opened
            # A map that is open already lacks only the layer of its first corrections.
            has_them = any(each.source().endswith("=corrections") for each in loaded)
            return [x for x in opened if x.source().endswith("=corrections") and not has_them]

        group = "" if shown else label("zoning")
        load_instead(run, path, layers, group)
        return group
