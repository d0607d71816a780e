"""geothermalzones:rebuild"""

from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsProcessingOutputBoolean

from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.store.rebuilding import Rebuild, from_stored_inputs
from geothermal_zones.core.store.recipe import stored_recipe

from ..layer_sources import file_of, zoning_of
from ..wording import label
from . import form
from .base import Results, Run
from .zoning_output import MakesZoning, builder


class RebuildZoning(MakesZoning):
    KEY = "rebuild"
    TITLE = mark("Rebuild a zoning")
    HELP = (
        mark(
            "Builds a zoning again from the recipe, stations and regions stored inside it, and "
            "says whether the zones come out the same. Hand edits are not carried over."
        ),
        mark("To check it against its original files, use the command line's “rebuild”."),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield form.zoning(label("zoning"))
        yield form.overwrite()
        yield from self.zoning_outputs()
        self.addOutput(QgsProcessingOutputBoolean("SAME", tr("The zones are the same")))

    def work(self, run: Run) -> Results:
        self.check_outputs(run, run.files("ZONING"))
        layer = run.layer("ZONING")
        original, name = zoning_of(layer), Path(file_of(layer)).name
        recipe = stored_recipe(original.provenance, name)
        rebuilt = Rebuild(from_stored_inputs(original, recipe, builder(run)), original, True, ())
        verdict = " ".join(map(str, rebuilt._blocks(name)))
        results = self.save(run, rebuilt.zoning, warnings=[] if rebuilt.same else [verdict])
        if rebuilt.same:
            run.report([("", verdict)])
        return results | {"SAME": rebuilt.same}
