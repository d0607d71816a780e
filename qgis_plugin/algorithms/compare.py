"""geothermalzones:compare"""

from collections.abc import Iterator
from typing import ClassVar

from qgis.core import (
    QgsApplication,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterVectorDestination,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QThread

from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.revision.changed_places import (
    PlaceChange,
    settlement_changes,
    site_changes,
)
from geothermal_zones.core.revision.comparison import Comparison, compare_maps
from geothermal_zones.core.revision.summary import comparison_rows
from geothermal_zones.core.sites.rows import SiteReader
from geothermal_zones.core.store.atomic import check_output
from geothermal_zones.core.store.changes_file import write_changes
from geothermal_zones.core.style import qml as styles
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.ukraine.named_maps import NAMED_MAPS, named_map
from geothermal_zones.core.ukraine.settlements import gazetteer
from geothermal_zones.core.zoning.polygon_tables import regions_in
from geothermal_zones.core.zoning.settings import settings_for
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..map_layers import ZONES_PROPERTY, open_layer, reload_layers_of
from ..printing.changes import print_changes
from ..printing.export import FILE_FILTER, SUFFIXES
from ..toolbox import CACHED_MAPS, own_copy, projector
from . import form
from .base import Algorithm, Results, Run
from .loading import load_instead
from .map_inputs import valued_map

_AREAS = {
    "CHANGED_KM2": mark("Changed area, km²"),
    "SEVERER_KM2": mark("Severer area, km²"),
    "MILDER_KM2": mark("Milder area, km²"),
    "UNCHANGED_KM2": mark("Unchanged area, km²"),
}


class Compare(Algorithm):
    KEY = "compare"
    FIELDS: ClassVar = {"name": "NAME_FIELD"}
    TITLE = mark("Compare two zonings")
    HELP = (
        mark(
            "Shows what a revision changes: the areas that become severer or milder, the change of "
            "stress in restrained steel, and both maps' safety on the same stations."
        ),
        mark(
            "Each side is a zoning, a bundled map, or any polygon layer with a field of values, "
            "such as a digitised older map."
        ),
        mark(
            "The GeoPackage holds the changed areas, a table by region, the settlements that "
            "change and your own sites."
        ),
    )

    def form(self) -> Iterator[form.Parameter]:
        named = (tr("Oblast table of 2024"), tr("DBN V.1.2-2:2006"), tr("Bundled zoning"))
        yield form.polygon_layer("OLD", tr("Old map"))
        yield form.choice("OLD_MAP", tr("Old map, if no layer is chosen"), named)
        yield form.polygon_layer("NEW", tr("New map"))
        yield form.choice(
            "NEW_MAP", tr("New map, if no layer is chosen"), named, NAMED_MAPS.index("bundled")
        )
        yield form.features("SITES", tr("Your sites"), optional=True)
        yield form.overwrite()
        yield from form.advanced(
            form.field("OLD_FIELD", tr("Value field of a plain old map"), "OLD"),
            form.field("NEW_FIELD", tr("Value field of a plain new map"), "NEW"),
            form.field("NAME_FIELD", tr("Site name field"), "SITES"),
            form.features("REGIONS", tr("Regions to sum by"), form.POLYGONS, optional=True),
        )
        yield QgsProcessingParameterVectorDestination("OUTPUT", tr("Changes"), form.POLYGONS)
        yield form.explained(
            QgsProcessingParameterFileDestination(
                "PRINT", tr("Printed change map"), FILE_FILTER, optional=True, createByDefault=False
            ),
            tr("A PDF, SVG or PNG of the changes on A4."),
        )
        for name, title in _AREAS.items():
            self.addOutput(QgsProcessingOutputNumber(name, tr(title)))

    def work(self, run: Run) -> Results:
        self._path = path = run.ask("OutputLayer", "OUTPUT")
        inputs = run.files("OLD", "NEW", "SITES", "REGIONS")
        check_output(path, overwrite=run.flag("OVERWRITE"), inputs=inputs, suffixes=[".gpkg"])
        page = run.ask("FileOutput", "PRINT")
        self._page = page and check_output(page, overwrite=run.flag("OVERWRITE"), suffixes=SUFFIXES)
        run.progress(tr("Reading the layers"), 0)
        regions = regions_in(run.table("REGIONS")) if run.is_given("REGIONS") else None
        old, new = _maps(run)
        run.progress(tr("Comparing"), 0.2)
        comparison = compare_maps(old, new, projector, regions=regions)
        run.progress(tr("Finding the places that change"), 0.7)
        settlements = settlement_changes(comparison, gazetteer().located())
        sites = _site_changes(run, comparison) if run.is_given("SITES") else []
        run.progress(tr("Saving"), 0.95)
        write_changes(comparison, path, settlements=settlements, sites=sites)
        run.report(comparison_rows(comparison))
        run.warn(comparison.notes)
        self._group, self._has_sites = f"{old.name} → {new.name}", bool(sites)
        self._comparison, whole = comparison, comparison.whole
        # A layout lives on the main thread. Where that is this one, a failed export fails the run.
        on_main = QThread.currentThread() == QgsApplication.instance().thread()
        self._printed = self._print() if on_main else {}
        return {
            "OUTPUT": path,
            **self._printed,
            "CHANGED_KM2": whole.severer_km2 + whole.milder_km2,
            "SEVERER_KM2": whole.severer_km2,
            "MILDER_KM2": whole.milder_km2,
            "UNCHANGED_KM2": whole.unchanged_km2,
        }

    def finish(self, run: Run) -> Results:
        reload_layers_of(run.context.project(), self._path)
        load_instead(run, self._path, self._layers, self._group)
        return self._printed or self._print()

    def _print(self) -> Results:
        if not self._page:
            return {}
        print_changes(self._comparison, self._layers(), self._page)
        return {"PRINT": str(self._page)}

    def _layers(self) -> list[QgsVectorLayer]:
        layers = [
            open_layer(self._path, "changes", tr("Changes")),
            open_layer(self._path, "regions", tr("Changes by region"), styles.regions_qml()),
        ]
        layers[0].setCustomProperty(ZONES_PROPERTY, True)  # a newer map hides its labels
        if self._has_sites:
            layers.append(open_layer(self._path, "sites", tr("Your sites")))
        return layers


def _maps(run: Run) -> tuple[ValuedMap, ValuedMap]:
    """Read the layers first: a bundled map follows their parameter."""
    sides = ("OLD", "NEW")
    maps = {side: valued_map(run, side, f"{side}_FIELD") for side in sides if run.is_given(side)}
    parameters = (each.parameter for each in maps.values() if each.parameter)
    parameter = next(parameters, settings_for().parameter)
    for side in sides:
        if side not in maps:
            with CACHED_MAPS:
                maps[side] = named_map(run.choice(f"{side}_MAP", NAMED_MAPS), parameter)
    return own_copy(lambda: (maps["OLD"], maps["NEW"]))


def _site_changes(run: Run, comparison: Comparison) -> list[PlaceChange]:
    table = run.table("SITES", run.fields())
    sites = SiteReader(UKRAINE, in_reach=UKRAINE.may_overlap(comparison.regions.shapes)).read(table)
    changes, notes = site_changes(comparison, table, sites)
    run.warn(notes)
    return changes
