"""Everything that a lookup reads: maps, borders and coefficients."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..actions.choices import Choices
from ..actions.coefficients import Coefficients
from ..arrays import Indices
from ..climate.model.coefficients import Climate
from ..errors import InputError
from ..geometry.plane import fitted_crs
from ..geometry.projection import Projector
from ..i18n import tr
from ..territory import Territory
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from .borders import Borders
from .zone_map import ZoneMap

MAPS_OF_METHOD = {"difference-map": ("delta_c0",), "temperature-maps": ("t_c0", "t_w0")}


class LookupMaps:
    """A territory's maps with the user's own laid over them. Keep it: it caches its indexes.

    Each of ``zonings`` replaces the territory's map of its parameter, ``regions`` (cleaned) are
    taken as precise borders, and ``coefficients`` replace the territory's in the map procedures.
    """

    def __init__(
        self,
        territory: Territory,
        projector: Projector,
        zonings: Sequence[Zoning] = (),
        regions: Regions | None = None,
        coefficients: Coefficients | None = None,
        fitted_climate: Climate | None = None,
    ) -> None:
        _refuse_repeats(zonings)
        self.territory, self.calibration, self._projector = territory, coefficients, projector
        self.fitted_climate = fitted_climate  # of the station model behind the coefficients
        self.own_maps = tuple(ZoneMap(zoning, projector, own=True) for zoning in zonings)
        self._bundled_maps: dict[str, ZoneMap] = {}
        drawn = zonings[0].regions if zonings and regions is None else regions
        self._is_far = drawn is not None and not territory.may_overlap(drawn.shapes)
        if zonings:
            projection = self.own_maps[0].projection
        elif drawn and self._is_far:
            projection = projector(fitted_crs(drawn.shapes))
        else:
            projection = self.oblasts.projection
        precise = regions is not None
        self.borders = Borders(drawn, projection, precise=precise) if drawn else self.oblasts

    @cached_property
    def oblasts(self) -> Borders:
        """The territory's own regions. Asking for them loads them."""
        regions = self.territory.regions()
        return Borders(regions, self._projector(fitted_crs(regions.shapes)))

    def without_terrain(self) -> "LookupMaps":
        """Return maps that give a site with no height the zones' own values."""
        flat = copy(self)
        flat.territory = replace(self.territory, terrain=None)
        vars(flat).pop("_without_methods", None)
        return flat

    def reads_zones_only(self, choices: Choices) -> bool:
        """Whether the user's maps are all of other loads, and nothing asks for temperatures."""
        settings = [zone_map.zoning.settings for zone_map in self.own_maps]
        is_asked = choices.method or choices.element or choices.closure_c is not None
        return bool(settings) and all(each.is_other_load for each in settings) and not is_asked

    def suited_to(self, choices: Choices) -> "LookupMaps":
        """Return the maps to answer with: for snow alone, ones that know of no temperatures."""
        return self._without_methods if self.reads_zones_only(choices) else self

    @cached_property
    def _without_methods(self) -> "LookupMaps":
        bare = copy(self)
        bare.territory = replace(
            self.territory, zonings={}, table=None, code=None, coefficients=None
        )
        bare.calibration = bare.fitted_climate = None
        vars(bare)["_without_methods"] = bare
        return bare

    def maps_for(self, choices: Choices) -> tuple[ZoneMap, ...]:
        """Return the user's maps, then the bundled ones that the chosen methods still need."""
        given = {zone_map.parameter for zone_map in self.own_maps}
        needed = [
            parameter
            for method, parameters in MAPS_OF_METHOD.items()
            if choices.wants(method)
            and self.reaches_territory
            and not self.reads_zones_only(choices)
            for parameter in parameters
            if parameter in self.territory.zonings and parameter not in given
        ]
        return (*self.own_maps, *map(self._bundled_map, needed))

    def coefficients_for(self, *, in_territory: bool) -> Coefficients | None:
        """Return the user's coefficients; failing those, the territory's within it alone."""
        supplied = self.territory.coefficients
        return self.calibration or (supplied() if supplied and in_territory else None)

    def identify(self, text: str) -> tuple[int, int]:
        """Return the position of a named region among the borders and among the oblasts."""
        regions, wanted = self.borders.regions, text.strip().casefold()
        code = self.territory.region_code(text)
        for labels in (regions.codes, regions.names_en, regions.names_uk):
            found = [at for at, label in enumerate(labels) if label.casefold() == wanted]
            if len(found) == 1 and self.oblast_of_region[found[0]] >= 0:
                return found[0], int(self.oblast_of_region[found[0]])
            if len(found) == 1 and not (self.reaches_territory and code):
                return found[0], -1
        if code is None:
            raise InputError(
                tr(
                    "There is no region {region}. Give a name, or a code such as {code}.",
                    region=repr(text),
                    code=regions.codes[0],
                )
            )
        oblast = self.oblasts.regions.codes.index(code)
        same = np.flatnonzero(self.oblast_of_region == oblast)
        return int(same[0]) if len(same) == 1 else -1, oblast

    @cached_property
    def oblast_of_region(self) -> Indices:
        """The oblast that each region is; -1 for a raion or a foreign region."""
        if self._is_far:
            return np.full(len(self.borders.regions), -1)
        return self.oblasts.counterparts(self.borders.regions)

    @cached_property
    def has_every_oblast(self) -> bool:
        found = set(self.oblast_of_region.tolist()) - {-1}
        return bool(found) and len(found) == len(self.oblasts.regions)

    @cached_property
    def share_in_territory(self) -> NDArray[np.float64]:
        """How much of each region lies in the territory."""
        is_oblast = self.oblast_of_region >= 0
        if self._is_far or is_oblast.all():
            return is_oblast.astype(float)
        return np.where(is_oblast, 1.0, self.oblasts.share_inside(self.borders.regions))

    @cached_property
    def reaches_territory(self) -> bool:
        # A neighbour's regions overlap it by slivers, from the borders' inaccuracy.
        return bool((self.share_in_territory > 0.02).any())

    def _bundled_map(self, parameter: str) -> ZoneMap:
        if parameter not in self._bundled_maps:
            zoning = self.territory.zonings[parameter]()
            self._bundled_maps[parameter] = ZoneMap(zoning, self._projector, own=False)
        return self._bundled_maps[parameter]


def _refuse_repeats(zonings: Sequence[Zoning]) -> None:
    parameters = [zoning.settings.parameter for zoning in zonings]
    for parameter in parameters:
        if parameters.count(parameter) > 1:
            raise InputError(
                tr("Two zonings are of {parameter}. Give one of them.", parameter=parameter)
            )
