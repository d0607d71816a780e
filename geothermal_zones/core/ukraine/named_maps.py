"""The maps that can be asked for by name: the published table, the code in force, and ours."""

import numpy as np

from ..actions.choices import Choices
from ..errors import InputError
from ..i18n import mark, tr
from ..standing import Standing
from ..zoning.valued_map import ValuedMap
from . import bundled
from .design_code import CITATION, dbn_2006
from .oblast_table import OBLAST_TABLE, TABLE_2024

NAMED_MAPS = ("oblast-table", "dbn-2006", "bundled")
_DIFFERENCES = ("delta_c0", "delta_w0")
_TABLE_NOTE = mark(
    "Characteristic values for each oblast at a confidence of 0.9, as printed in the table. "
    "Kyiv takes the value of Kyiv Oblast, and Sevastopol that of Crimea."
)


def named_map(name: str, parameter: str = "delta_c0") -> ValuedMap:
    """Return one of ``NAMED_MAPS``. The table and the code have a polygon for each region."""
    if name == "bundled":
        return ValuedMap.of(bundled.zoning(parameter), tr("Bundled zoning"))
    if parameter not in _DIFFERENCES:
        raise InputError(
            tr(
                "{name} gives only delta_c0 and delta_w0, not {parameter}. Use one of those.",
                name=name,
                parameter=parameter,
            )
        )
    regions = bundled.regions()
    if name == "oblast-table":
        title, standing = tr("Oblast table of 2024"), Standing.PUBLISHED
        description, credit = _TABLE_NOTE, TABLE_2024.reference
        values = [getattr(OBLAST_TABLE[code], parameter) for code in regions.codes]
    else:
        title, standing = tr("DBN V.1.2-2:2006"), Standing.IN_FORCE
        description, credit = "", CITATION
        values = [dbn_2006(Choices())[parameter]] * len(regions)
    return ValuedMap(
        name=title,
        values=np.array(values),
        shapes=regions.shapes,
        standing=standing,
        parameter=parameter,
        regions=regions,
        description=description,
        credits=(credit, bundled.UKRAINE.regions_credit),
    )
