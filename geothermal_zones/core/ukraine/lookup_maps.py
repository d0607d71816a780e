"""The bundled defaults that a lookup reads, with the user's own files laid over them."""

from collections.abc import Sequence
from dataclasses import replace

from ..actions.coefficients import PUBLISHED, Coefficients
from ..geometry.projection import Projector
from ..sites.lookup_maps import LookupMaps
from ..store.calibration_file import bundled_calibration
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from . import bundled


def load_lookup_maps(
    projector: Projector,
    zonings: Sequence[Zoning] = (),
    regions: Regions | None = None,
    coefficients: Coefficients | None = None,
) -> LookupMaps:
    """Return the atlas for ``sites.lookup.look_up`` and ``sites.batch.look_up_many``.

    Each of ``zonings`` replaces the bundled map of its parameter, ``regions`` (cleaned) are taken
    as precise borders, and ``coefficients`` replace the papers' in the two map procedures.
    """
    lost_factors = bundled_calibration().coefficients.temperature_factors
    return LookupMaps(
        projector=projector,
        oblasts=bundled.regions(),
        bundled_zoning=bundled.zoning,
        ukrainian_coefficients=replace(PUBLISHED, temperature_factors=lost_factors),
        zonings=zonings,
        regions=regions,
        coefficients=coefficients,
    )
