"""A saved zoning as the start of a new build: its inputs, and its settings for the form."""

from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import QgsVectorLayer

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field.checks import KERNELS
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.store.recipe import NO_TOWNS, Recipe, Source, stored_recipe
from geothermal_zones.core.ukraine import bundled
from geothermal_zones.core.zoning.inputs import Regions, Stations
from geothermal_zones.core.zoning.result import Zoning
from geothermal_zones.core.zoning.settings import HEIGHT_RULES, SCALES, ZONING_METHODS, Correction

from ..layer_sources import file_of, zoning_of
from ..toolbox import own_copy
from .base import Results
from .zoning_output import refuse_kriging

SIDES = (None, "lower", "upper")


@dataclass(frozen=True)
class Base:
    zoning: Zoning
    recipe: Recipe
    name: str

    def stations(self, parameter: str) -> tuple[Stations, Source]:
        source, own = self.recipe.stations, self.zoning.settings.parameter
        if parameter != own:
            raise InputError(
                tr(
                    "{name} is a zoning of {own}, not of {parameter}. Choose another parameter.",
                    name=self.name,
                    own=own,
                    parameter=parameter,
                )
            )
        if source.is_bundled and "stations" not in self.zoning.edits.layers:
            return bundled.stations(parameter, source.edition), source
        credit = bundled.UKRAINE.stations_credit if source.is_bundled else source.credit
        return self.zoning.stations, Source(in_memory=self.name, credit=credit)

    def regions(self) -> tuple[Regions, Source]:
        source = self.recipe.regions
        if source.is_bundled and "regions" not in self.zoning.edits.layers:
            return own_copy(bundled.regions), source
        credit = bundled.UKRAINE.regions_credit if source.is_bundled else source.credit
        return self.zoning.regions, Source(in_memory=self.name, credit=credit)

    @property
    def corrections(self) -> tuple[Correction, ...]:
        """Where their layer was edited, each holds for the outline that it now has."""
        if "corrections" not in self.zoning.edits.layers:
            return self.recipe.settings.corrections
        return tuple(replace(each, region=None) for each in self.zoning.settings.corrections)

    @property
    def warnings(self) -> list[str]:
        lost = tr("The hand edits of the zones of {name} are not carried over. Adopt them first.")
        return [lost.format(name=self.name)] * ("zones" in self.zoning.edits.layers)


def base_zoning(layer: QgsVectorLayer) -> Base:
    zoning, name = zoning_of(layer), Path(file_of(layer)).name
    refuse_kriging(zoning.settings)
    return Base(zoning, stored_recipe(zoning.provenance, name), name)


def build_answers(layer: QgsVectorLayer) -> Results:
    """Return the answers to the form of ``build`` that make this zoning again."""
    base = base_zoning(layer)
    settings, parameters = base.recipe.settings, (None, *PARAMETERS)
    as_they_are = ("confidence", "shift", "smoothing_km", "snap_km", "cell_km", "unit", "title")
    choices = {
        "side": SIDES,
        "by": ZONING_METHODS,
        "kernel": tuple(KERNELS),
        "scale": SCALES,
        "height": (None, *HEIGHT_RULES),
    }
    return {
        "BASE": layer,
        "PARAMETER": parameters.index(settings.parameter)
        if settings.parameter in PARAMETERS
        else 0,
        **{name.upper(): getattr(settings, name) for name in as_they_are},
        **{name.upper(): each.index(getattr(settings, name)) for name, each in choices.items()},
        "STEP": None if settings.levels else settings.step,
        "LEVELS": "; ".join(map(repr, settings.levels)),
        "AUTO_SMOOTHING": settings.smoothing_from_data,
        "SAFE_MOVES_ONLY": settings.safe_moves_only,
        "ALLOW_HOLES": settings.allow_holes,
        "KEEP_TOWNS": base.recipe.keep_whole != NO_TOWNS,
    }
