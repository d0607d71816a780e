"""geothermalzones:layout"""

from collections.abc import Iterator
from dataclasses import replace

import shapely
from qgis.core import (
    QgsProcessingOutputString,
    QgsProcessingParameterCrs,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProject,
)

from geothermal_zones.core.i18n import LANGUAGES, current_language, language, mark, tr
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.style.framing import part_within
from geothermal_zones.core.style.map_content import thematic_map, with_backdrop
from geothermal_zones.core.style.thematic import ThematicMap
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..layer_sources import CARRIED_MAPS
from ..map_files import snapshot_file
from ..map_layers import add_group
from ..printing.export import FILE_FILTER, SUFFIXES, export_layout
from ..printing.layers import STYLES, Look, print_layers
from ..printing.layout import PAPERS, make_layout
from ..project.main_thread import is_main_thread
from ..toolbox import CACHED_MAPS
from . import form
from .base import Algorithm, Results, Run
from .build_form import SIDES, side_choice
from .layout_parts import chosen_part, map_cut_from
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
        mark(
            "It shows the whole map, one region or an extent, with up to four insets. An atlas "
            "has a page for each region."
        ),
        mark("Name a file to export it at once: PDF or SVG with real text, or PNG at 300 dpi."),
    )

    def form(self) -> Iterator[form.Parameter]:
        yield form.polygon_layer("ZONING", tr("Zoning (empty: a bundled map)"))
        yield form.choice("MAP", tr("Bundled map"), (each.title for each in CARRIED_MAPS))
        yield form.choice("PAPER", tr("Paper"), PAPERS)
        yield form.choice(
            "STYLE", tr("Style"), (tr("Colour"), tr("Greyscale"), tr("Black and white, hatched"))
        )
        yield form.text("TITLE", tr("Title"))
        yield form.flag("STATIONS", tr("Show stations"), True)
        yield form.flag("CITIES", tr("Show Ukraine's main cities"), True)
        yield from _part_and_look()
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
            path,
            overwrite=run.flag("OVERWRITE"),
            suffixes=(".pdf",) if run.flag("ATLAS") else SUFFIXES,
        )
        run.progress(tr("Reading the layers"), 0)
        own = valued_map(run, "ZONING", "VALUE_FIELD") if run.is_given("ZONING") else None
        self._language = run.choice("LANGUAGE", (current_language(), *LANGUAGES))
        with CACHED_MAPS:
            valued = own or run.choice("MAP", CARRIED_MAPS).load()
            whole = map_cut_from(run, "ZONING", own) if own else None
            with language(self._language):
                self._map = self._content(run, valued, whole)
                # With the cities even if they are not shown, so that layouts share one file.
                self._snapshot = snapshot_file(self._content(run, valued, whole, cities=True))
                self._part = chosen_part(run, self._map)
        run.warn(valued.notes)
        run.progress(tr("Laying out the page"), 0.4)
        # A layout lives on the main thread. Where that is this one, a failed export fails the run.
        self._done = is_main_thread()
        return self._publish(run) if self._done else {"LAYOUT": None}

    def finish(self, run: Run) -> Results:
        return {} if self._done else self._publish(run)

    def _content(
        self, run: Run, valued: ValuedMap, whole: ValuedMap | None, *, cities: bool = False
    ) -> ThematicMap:
        cities_of = UKRAINE if cities or run.flag("CITIES") else None
        content = thematic_map(whole or valued, side=run.choice("SIDE", SIDES), cities_of=cities_of)
        content = replace(content, by_numeral=run.flag("NUMERALS"))
        content = with_backdrop(content, UKRAINE) if run.flag("BACKDROP") else content
        if whole is None:
            return content
        note = tr("This is a part of the map; the notes describe the whole of it.")
        content = part_within(content, shapely.union_all(valued.shapes), UKRAINE)
        return replace(
            content, wording=replace(content.wording, notes=(note, *content.wording.notes))
        )

    def _publish(self, run: Run) -> Results:
        project, part = run.context.project() or QgsProject(), self._part
        words = replace(part.wording, title=run.text("TITLE") or part.wording.title)
        paper = run.choice("PAPER", PAPERS.values())
        look = Look(
            style=run.choice("STYLE", STYLES),
            type_size=paper.type_size,
            stations=run.flag("STATIONS"),
            region_names=run.flag("REGION_NAMES"),
        )
        manager = project.layoutManager()
        name = unused_name(words.title, manager.layoutByName)
        with language(self._language):
            layers = print_layers(self._snapshot, self._map, look, part.subject)
        group = add_group(project, tr("Layout: {name}", name=name), layers.drawn)
        group.setItemVisibilityChecked(False)
        group.setExpanded(False)
        with language(self._language):
            layout = make_layout(project, words, layers, part.views, paper)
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


def _part_and_look() -> Iterator[form.Parameter]:
    languages = (tr("As QGIS"), tr("English"), tr("Ukrainian"))
    for parameter, help_text in (
        (
            form.text("REGION", tr("Frame one region")),
            tr("Its code or name, such as UA-53 or Poltava."),
        ),
        (
            QgsProcessingParameterExtent("EXTENT", tr("Frame an extent"), optional=True),
            tr("The frame holds all of it, at the next round scale."),
        ),
        (
            form.flag("ATLAS", tr("Atlas: a page for each region")),
            tr("It is exported as one PDF. In the layout, turn the pages with Preview Atlas."),
        ),
        (
            form.text("INSET", tr("Insets")),
            tr("Up to four regions to enlarge, by code or name. Part several by semicolons."),
        ),
        (
            form.flag("NUMERALS", tr("Number the zones I, II, III")),
            tr("From the mildest. The legend gives their values."),
        ),
        (
            form.flag("BACKDROP", tr("Show seas, rivers and neighbours"), True),
            tr("On a map of Ukraine or of a part of it."),
        ),
        (
            form.flag("REGION_NAMES", tr("Name the regions")),
            tr("A name is left out where the values and the cities leave it no room."),
        ),
        (
            form.choice("LANGUAGE", tr("Language of the map"), languages),
            tr("Of all the text on the page, whichever language QGIS speaks."),
        ),
        (
            QgsProcessingParameterCrs("CRS", tr("Coordinate system"), optional=True),
            tr("A projection in metres. If empty, an equal-area one centred on what is shown."),
        ),
    ):
        parameter.setHelp(help_text)
        yield parameter
