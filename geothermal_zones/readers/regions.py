"""A polygon layer of regions, with their codes and names."""

from typing import Any

import pandas as pd

from ..core.option_names import options_renamed
from ..core.tables.headers import ColumnChoices, check_column_names, column_choices
from ..core.zoning.inputs import Regions
from ..core.zoning.polygon_tables import REGION_COLUMNS, regions_in
from .tables import read_polygons, system_of
from .unpacking import FileSource


def read_regions(
    source: FileSource | pd.DataFrame,
    *,
    layer: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    crs: Any = None,
) -> Regions:
    """Read regions in WGS 84, not yet cleaned.

    ``columns`` may name the fields ``code``, ``name``, ``name_en`` and ``name_uk``.
    ``crs`` serves a layer that names no coordinate system.
    """
    with options_renamed(columns="region_columns"):
        check_column_names(choices := column_choices(columns), REGION_COLUMNS)
        table = read_polygons(source, layer=layer, encoding=encoding).choosing(choices)
        return regions_in(table, system_of(crs))
