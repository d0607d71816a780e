"""geothermalzones:lookup"""

from collections.abc import Iterator
from itertools import islice
from typing import ClassVar

import numpy as np
from qgis.core import (
    Qgis,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterMultipleLayers,
)

from geothermal_zones.core.actions.choices import (
    BUILDINGS,
    GIVEN_TEMPERATURE_RANGE_C,
    METHODS,
    Choices,
    choices_from,
)
from geothermal_zones.core.actions.coefficients import LIFE_RANGE_YEARS, SHARES
from geothermal_zones.core.actions.elements import EXPOSURES, MATERIALS
from geothermal_zones.core.actions.finishes import FINISHES
from geothermal_zones.core.actions.procedures import TITLES
from geothermal_zones.core.arrays import Floats, Texts
from geothermal_zones.core.geometry.coordinate_system import is_datum_warning
from geothermal_zones.core.i18n import mark, tr
from geothermal_zones.core.option_names import options_by_row
from geothermal_zones.core.sites.answers import answer_sites
from geothermal_zones.core.sites.batch import look_up_many
from geothermal_zones.core.sites.brief import Columns, brief_columns, brief_warnings
from geothermal_zones.core.sites.conventions import shared_notes
from geothermal_zones.core.sites.lookup_maps import LookupMaps
from geothermal_zones.core.sites.rows import SiteReader, site_columns
from geothermal_zones.core.sites.site import Sites
from geothermal_zones.core.store.calibration_file import read_calibration
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.polygon_tables import regions_in
from geothermal_zones.core.zoning.regions import clean_regions

from ..aliases import answer_aliases, column_aliases
from ..features import feature_table
from ..geometry import wgs84
from ..layer_sources import zoning_of
from ..toolbox import CACHED_MAPS, projector
from ..wording import label
from . import form
from .base import Algorithm, Results, Run
from .sinks import add_row, fields_of, followed_by, point

_CHUNK = 5000  # few enough that the site panel never waits long for the maps
_NAMED_FAILURES = 5
_TEMPERATURES = ("inside_winter_c", "inside_summer_c", "closure_c")


class Lookup(Algorithm):
    KEY = "lookup"
    FIELDS: ClassVar = {
        "elevation_m": "ELEVATION_FIELD",
        "place": "PLACE_FIELD",
        "address": "ADDRESS_FIELD",
        "region": "REGION_FIELD",
    }
    TITLE = mark("Look up sites")
    HELP = (
        mark(
            "Adds the zone and the design temperature differences in °C, by four methods, to each "
            "site. Each method's standing is in a field beside its values."
        ),
        mark(
            "Design for the fields “governing_delta_mc” and “governing_delta_mw”: the severest "
            "limit values among the methods. The code's own stand beside them."
        ),
        mark(
            "Sites are points or building footprints in any CRS, or rows of a table with lat and "
            "lon or a settlement's name. A site that cannot be answered keeps its row, with NULL "
            "values and the reason in “error”. Read the field “warnings” too."
        ),
        mark("Each zoning of your own takes the place of the bundled map of its parameter."),
    )

    def form(self) -> Iterator[form.Parameter]:
        usual = Choices()
        yield form.features("INPUT", tr("Sites"))
        yield form.number(
            "LIFE", label("life_years"), usual.life_years, within=LIFE_RANGE_YEARS, decimals=0
        )
        yield form.number(
            "ETA", label("eta"), usual.eta, within=(SHARES[0], SHARES[-1]), decimals=3
        )
        yield form.choice("ELEMENT", label("element"), [tr("none: the air"), *map(tr, MATERIALS)])
        yield form.number("THICKNESS_CM", label("thickness_cm"), decimals=1)
        yield form.choice("SURFACE", label("surface"), map(tr, EXPOSURES))
        yield form.number("ABSORPTANCE", label("absorptance"), within=(0, 1))
        yield form.choice("FINISH", label("finish"), [tr("not given"), *map(tr, FINISHES)])
        yield form.choice("BUILDING", label("building"), map(tr, BUILDINGS.values()))
        for name in _TEMPERATURES:
            yield form.number(
                name.upper(), label(name), within=GIVEN_TEMPERATURE_RANGE_C, decimals=1
            )
        yield form.flag("BRIEF", label("brief"))
        yield QgsProcessingParameterMultipleLayers(
            "ZONINGS", tr("Zonings of your own"), form.POLYGONS, optional=True
        )
        yield from form.advanced(
            form.choice("METHOD", label("method"), [tr("All"), *(tr(TITLES[m]) for m in METHODS)]),
            form.number("THETA4", label("theta4")),
            form.flag("MEAN_CLOSURE", label("mean_closure")),
            form.field("ELEVATION_FIELD", tr("Elevation field, m"), "INPUT"),
            form.field("PLACE_FIELD", tr("Settlement field, for rows without a position"), "INPUT"),
            form.field("ADDRESS_FIELD", tr("Address field, for rows without a position"), "INPUT"),
            form.field("REGION_FIELD", tr("Oblast field, which overrules the borders"), "INPUT"),
            form.features("REGIONS", tr("Precise borders"), form.POLYGONS, optional=True),
            form.calibration(),
        )
        yield QgsProcessingParameterFeatureSink("OUTPUT", tr("Design values"))
        self.addOutput(QgsProcessingOutputNumber("FAILED", tr("Sites without values")))
        self.addOutput(QgsProcessingOutputNumber("WARNED", tr("Sites with warnings")))

    def work(self, run: Run) -> Results:
        run.progress(tr("Reading the layers"), 0)
        source, choices, maps = run.source("INPUT"), _choices(run), _lookup_maps(run)
        is_brief = run.flag("BRIEF")

        def shown(full: Columns) -> Columns:
            return brief_columns(full, maps) if is_brief else full

        empty = shown(_answers(maps, Sites.of([]), choices))
        with CACHED_MAPS:
            notes = shared_notes(maps, choices)
            aliases = column_aliases(empty) | answer_aliases(
                answer_sites(maps, Sites.of([]), choices)
            )
        added = fields_of({name: str if c.dtype == object else float for name, c in empty.items()})
        spatial = source.wkbType() != Qgis.WkbType.NoGeometry
        shape = (source.wkbType(), source.sourceCrs()) if spatial else (Qgis.WkbType.Point, wgs84())
        fields = followed_by(source.fields(), added, notes.append)
        sink, address = run.sink("OUTPUT", fields, *shape, aliases=aliases)
        if address.lower().endswith(".shp"):
            run.warn([tr("A Shapefile cuts the fields' names and the warnings. Use a GeoPackage.")])

        done = failed = warned = 0
        features, chosen = run.features(source), run.fields()
        with CACHED_MAPS:
            reader = SiteReader(maps.territory, in_reach=maps.reaches_territory)
        while chunk := list(islice(features, _CHUNK)):
            table = feature_table(source, chunk, run.context.transformContext()).choosing(chosen)
            sites = reader.read(table)
            notes += table.notes
            columns = _answers(maps, sites, choices)
            answers = zip(*(column.tolist() for column in shown(columns).values()), strict=True)
            for row, (feature, answer) in enumerate(zip(chunk, answers, strict=True)):
                place = (
                    feature.geometry() if spatial else point(lon=sites.lon[row], lat=sites.lat[row])
                )
                add_row(sink, [*feature.attributes(), *answer], place)
            bad = np.flatnonzero(columns["error"] != "")
            named = bad[: max(_NAMED_FAILURES - failed, 0)]
            run.warn(f"{table.where(row)}: {columns['error'][row]}" for row in named)
            done, failed = done + len(chunk), failed + len(bad)
            warnings = brief_warnings(columns) if shown is brief_columns else columns["warnings"]
            warned += int((warnings != "").sum()) - len(bad)
            run.progress(tr("Looking up"), done / max(source.featureCount(), done))
        for note in dict.fromkeys(notes):
            (run.feedback.pushWarning if is_datum_warning(note) else run.feedback.pushInfo)(note)
        counts = {tr("Sites without values"): failed, tr("Sites with warnings"): warned}
        run.warn(f"{what}: {count} / {done}" for what, count in counts.items() if count)
        return {"OUTPUT": address, "FAILED": failed, "WARNED": warned}


def _choices(run: Run) -> Choices:
    numbers = ("thickness_cm", "absorptance", "theta4", *_TEMPERATURES)
    return choices_from(
        {
            "life_years": run.ask("Double", "LIFE"),
            "eta": run.ask("Double", "ETA"),
            "method": run.choice("METHOD", (None, *METHODS)),
            "element": run.choice("ELEMENT", (None, *MATERIALS)),
            "surface": run.choice("SURFACE", (None, *EXPOSURES[1:])),  # the first is the default
            "finish": run.choice("FINISH", (None, *FINISHES)),
            "building": run.choice("BUILDING", BUILDINGS),
            "mean_closure": run.flag("MEAN_CLOSURE"),
            **{name: run.number(name.upper()) for name in numbers},
        }
    )


def _lookup_maps(run: Run) -> LookupMaps:
    zonings = [zoning_of(layer) for layer in run.layers("ZONINGS")]
    regions = coefficients = climate = None
    if run.is_given("REGIONS"):
        regions, repairs = clean_regions(
            regions_in(run.table("REGIONS")), projector, allow_holes=True
        )
        run.warn(repairs)
    if path := run.text("CALIBRATION"):
        calibration = read_calibration(path)
        coefficients, climate = calibration.coefficients, calibration.model.climate
    with CACHED_MAPS:
        return LookupMaps(UKRAINE, projector, zonings, regions, coefficients, climate)


def _answers(maps: LookupMaps, sites: Sites, choices: Choices) -> dict[str, Floats | Texts]:
    with CACHED_MAPS, options_by_row():
        return site_columns(sites) | look_up_many(maps, sites, choices)
