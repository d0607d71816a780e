"""geothermalzones:layout"""

from collections.abc import Iterator

from qgis.core import (
    QgsApplication,
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.style.map_content import thematic_map
from geothermal_zones.core.ukraine.bundled import UKRAINE

from ..layer_sources import CARRIED_MAPS
from ..map_files import snapshot_file
from ..map_layers import add_group, map_layers, open_layer
from ..printing.export import FILE_FILTER, SUFFIXES, export_layout
from ..printing.labels import letter_cities, letter_values
from ..printing.layout import PAPERS, Paper, make_layout
from ..toolbox import CACHED_MAPS
from . import form
from .base import Algorithm, Results, Run
from .build_form import SIDES, side_choice
from .loading import unused_name
from .map_inputs import valued_map


class Layout(Algorithm):
    KEY = "layout"
    TITLE = mark("Make a print layout")
    HELP = (
        mark(
            "Lays out a map for print: title, labelled zones, legend, scale bar, graticule, a note "
            "on method and confidence, and credits. The colours read without colour vision too."
        ),
        mark(
            "The layout joins the project, under Project ▸ Layouts, where every item can be "
            "edited. Its layers are a snapshot of the map, in a hidden group."
        ),
        mark("Name a file to export it at once: PDF or SVG with real text, or PNG at 300 dpi."),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield form.polygon_layer("ZONING", tr("Zoning (empty: a bundled map)"))
        yield form.choice("MAP", tr("Bundled map"), (each.title for each in CARRIED_MAPS))
        yield form.choice("PAPER", tr("Paper"), PAPERS)
        yield form.choice("STYLE", tr("Style"), (tr("Colour"), tr("Greyscale")))
        yield form.text("TITLE", tr("Title"))
        yield form.flag("STATIONS", tr("Show stations"), True)
        yield form.flag("CITIES", tr("Show Ukraine's main cities"), True)
        yield form.overwrite()
        yield from form.advanced(
            form.field("VALUE_FIELD", tr("Value field of a plain polygon layer"), "ZONING"),
            side_choice(),
        )
        yield QgsProcessingParameterFileDestination(
            "OUTPUT", tr("Exported map"), FILE_FILTER, optional=True, createByDefault=False
        )
        self.addOutput(QgsProcessingOutputString("LAYOUT", tr("Name of the layout")))

    def work(self, run: Run) -> Results:
        path = run.ask("FileOutput", "OUTPUT")
        self._export = path and check_output(
            path, overwrite=run.flag("OVERWRITE"), suffixes=SUFFIXES
        )
        run.progress(tr("Reading the layers"), 0)
        own = valued_map(run, "ZONING", "VALUE_FIELD") if run.is_given("ZONING") else None
        with CACHED_MAPS:
            valued = own or run.choice("MAP", CARRIED_MAPS).load()
            side = run.choice("SIDE", SIDES)
            cities_of = UKRAINE if run.flag("CITIES") else None
            self._map = thematic_map(valued, side=side, cities_of=cities_of)
            self._snapshot = snapshot_file(self._map)
        run.warn(valued.notes)
        run.progress(tr("Laying out the page"), 0.4)
        # A layout lives on the main thread. Where that is this one, a failed export fails the run.
        self._done = QThread.currentThread() == QgsApplication.instance().thread()
        return self._publish(run) if self._done else {"LAYOUT": None}

    def finish(self, run: Run) -> Results:
        return {} if self._done else self._publish(run)

    def _publish(self, run: Run) -> Results:
        project = run.context.project() or QgsProject()
        title = run.text("TITLE") or self._map.wording.title
        paper = run.choice("PAPER", PAPERS.values())
        layers = self._layers(run, paper)
        manager = project.layoutManager()
        name = unused_name(title, manager.layoutByName)
        group = add_group(project, tr("Layout: {name}", name=name), layers)
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)
        layout = make_layout(project, self._map, layers, paper, title)
        layout.setName(name)
        manager.addLayout(layout)
        if project is run.context.project():
            run.feedback.pushInfo(tr("The layout “{name}” is under Project ▸ Layouts.", name=name))
        elif not self._export:
            run.warn([tr("There is no project to keep the layout. Name a file in OUTPUT.")])
        if not self._export:
            return {"LAYOUT": name}
        export_layout(layout, self._export)
        return {"LAYOUT": name, "OUTPUT": str(self._export)}

    def _layers(self, run: Run, paper: Paper) -> list[QgsVectorLayer]:
        path, grey = self._snapshot, run.choice("STYLE", (False, True))
        layers = map_layers(path, self._map, grey=grey)
        if self._map.zoning and not run.flag("STATIONS"):
            layers.pop()
        layers[0].setLabelsEnabled(False)
        # The last class, for values typed in later, would only puzzle a reader.
        layers[0].renderer().deleteCategory(len(self._map.values))
        if self._map.cities:
            layers.append(open_layer(path, "cities", tr("City")))
            letter_cities(layers[-1], paper.type_size)
        layers.append(open_layer(path, "values", tr("Zone labels")))
        letter_values(layers[-1], self._map, paper.type_size)
        for layer in layers:
            layer.setReadOnly()
        return layers
