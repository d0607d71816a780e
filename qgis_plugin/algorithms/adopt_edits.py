"""geothermalzones:adopt_edits"""

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterString

from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.store.adoption import adopt_edits
from geothermal_zones.core.store.zoning_file import built_identity

from ..layer_sources import file_of, zoning_of
from . import form
from .base import Results, Run
from .zoning_output import MakesZoning, builder


class AdoptEdits(MakesZoning):
    KEY = "adopt_edits"
    TITLE = mark("Adopt hand edits")
    HELP = (
        mark(
            "Edit a zoning's zones with QGIS's tools, save the layer, and run this. Each area that "
            "differs from the built map becomes a correction with your reason."
        ),
        mark(
            "Where zones overlap, the severer holds: to make land milder, cut it out of its zone "
            "first. A gap keeps the values that were built there. Both are named."
        ),
        mark(
            "The new zoning is audited again and can be rebuilt. Lookups and the annex name its "
            "corrections. The edited file is left as it is."
        ),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield form.zoning(tr("Edited zoning"))
        yield form.explained(
            QgsProcessingParameterString("REASON", tr("Reason")),
            tr("Who decided it and why, such as the minutes of a meeting."),
        )
        yield form.overwrite()
        yield from self.zoning_outputs()
        self.addOutput(QgsProcessingOutputNumber("ADOPTED", tr("New corrections")))

    def work(self, run: Run) -> Results:
        self.check_outputs(run, run.files("ZONING"))
        layer = run.layer("ZONING")
        edited, path = zoning_of(layer), Path(file_of(layer))
        adoption = adopt_edits(
            edited,
            run.text("REASON"),
            builder(run),
            name=path.name,
            built_identity=built_identity(path),
        )
        results = self.save(run, adoption.zoning, before=adoption.before)
        return results | {"ADOPTED": len(adoption.corrections)}
