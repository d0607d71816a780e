"""Everything that a lookup reads: maps, borders and coefficients."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..actions.choices import Choices
from ..actions.coefficients import Coefficients
from ..arrays import Indices
from ..errors import InputError
from ..geometry.projection import Projector
from ..i18n import tr
from ..places.oblast_names import oblast_code
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from .borders import Borders
from .zone_map import ZoneMap

MAPS_OF_METHOD = {"difference-map": ("delta_c0",), "temperature-maps": ("t_c0", "t_w0")}


class LookupMaps:
    """Make one with ``store.site_atlas.load_atlas`` and keep it: it caches its indexes."""

    def __init__(
        self,
        *,
        projector: Projector,
        oblasts: Regions,
        bundled_zoning: Callable[[str], Zoning],
        ukrainian_coefficients: Coefficients,
        zonings: Sequence[Zoning] = (),
        regions: Regions | None = None,
        coefficients: Coefficients | None = None,
    ) -> None:
        _refuse_repeats(zonings)
        self.own_maps = tuple(ZoneMap(zoning, projector, own=True) for zoning in zonings)
        self.calibration = coefficients
        self._ukrainian_coefficients = ukrainian_coefficients
        self._projector, self._bundled_zoning = projector, bundled_zoning
        self._bundled_maps: dict[str, ZoneMap] = {}
        self.oblasts = Borders(oblasts, self._bundled_map("delta_c0").projection)
        projection = self.own_maps[0].projection if zonings else self.oblasts.projection
        if regions is not None:
            self.borders = Borders(regions, projection, precise=True)
        else:
            self.borders = Borders(zonings[0].regions, projection) if zonings else self.oblasts

    def maps_for(self, choices: Choices) -> tuple[ZoneMap, ...]:
        """Return the user's maps, then the bundled ones that the chosen methods still need."""
        given = {zone_map.parameter for zone_map in self.own_maps}
        needed = [
            parameter
            for method, parameters in MAPS_OF_METHOD.items()
            for parameter in parameters
            if choices.wants(method) and parameter not in given and self.reaches_ukraine
        ]
        return (*self.own_maps, *map(self._bundled_map, needed))

    def coefficients_for(self, *, in_ukraine: bool) -> Coefficients | None:
        """Return the user's coefficients; failing those, Ukraine's for Ukraine alone."""
        return self.calibration or (self._ukrainian_coefficients if in_ukraine else None)

    def identify(self, text: str) -> tuple[int, int]:
        """Return the position of a named region among the borders and among the oblasts."""
        regions, wanted = self.borders.regions, text.strip().casefold()
        for labels in (regions.codes, regions.names_en, regions.names_uk):
            found = [at for at, label in enumerate(labels) if label.casefold() == wanted]
            if len(found) == 1 and self.oblast_of_region[found[0]] >= 0:
                return found[0], int(self.oblast_of_region[found[0]])
            if len(found) == 1 and not (self.reaches_ukraine and oblast_code(text)):
                return found[0], -1
        code = oblast_code(text)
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
        return self.oblasts.counterparts(self.borders.regions)

    @cached_property
    def has_every_oblast(self) -> bool:
        return set(range(len(self.oblasts.regions))) <= set(self.oblast_of_region.tolist())

    @cached_property
    def share_in_ukraine(self) -> NDArray[np.float64]:
        """How much of each region lies in Ukraine."""
        is_oblast = self.oblast_of_region >= 0
        if is_oblast.all():
            return np.ones(len(is_oblast))
        return np.where(is_oblast, 1.0, self.oblasts.share_inside(self.borders.regions))

    @cached_property
    def reaches_ukraine(self) -> bool:
        # A neighbour's regions overlap Ukraine by slivers, from the borders' inaccuracy.
        return bool((self.share_in_ukraine > 0.02).any())

    def _bundled_map(self, parameter: str) -> ZoneMap:
        if parameter not in self._bundled_maps:
            zoning = self._bundled_zoning(parameter)
            self._bundled_maps[parameter] = ZoneMap(zoning, self._projector, own=False)
        return self._bundled_maps[parameter]


def _refuse_repeats(zonings: Sequence[Zoning]) -> None:
    parameters = [zoning.settings.parameter for zoning in zonings]
    for parameter in parameters:
        if parameters.count(parameter) > 1:
            raise InputError(
                tr("Two zonings are of {parameter}. Give one of them.", parameter=parameter)
            )
