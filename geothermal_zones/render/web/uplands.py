"""Where the library would correct for the terrain's height, and so the page must warn."""

from typing import Any

import numpy as np

from ...core.actions.choices import Choices
from ...core.i18n import tr
from ...core.parameters import MOUNTAIN_ABOVE_M
from ...core.sites.height_cautions import upland_sentence
from ...core.sites.lookup_maps import LookupMaps
from ...core.terrain import CELLS_PER_DEGREE, HIGHEST


def upland_above_m(maps: LookupMaps) -> float:
    """Return the height above which a lookup warns; infinity if no map depends on height."""
    rules = [zone_map.zoning.height_rule for zone_map in maps.maps_for(Choices())]
    return min((min(rule.above_m, MOUNTAIN_ABOVE_M) for rule in rules if rule), default=np.inf)


def upland_warning() -> str:
    advice = tr(
        "This page makes no correction for height, so the values there may be severer than it "
        "shows. Look the site up in the program or in QGIS."
    )
    return f"{upland_sentence()} {advice}"


def upland_runs(maps: LookupMaps) -> dict[str, Any] | None:
    """Return, for each row of the terrain's cells, the columns at which upland begins or ends."""
    terrain, rows = maps.territory.terrain, dict[int, list[int]]()
    if terrain is None:
        return None
    west, south, east, north = maps.territory.bounds
    above_m = upland_above_m(maps)
    for cells, lon, lat in terrain.windows((west - 1, south - 1, east + 1, north + 1)):
        turns = np.diff(cells[HIGHEST] > above_m, prepend=False, append=False)
        first_row, first_column = np.floor(np.array([lat[0], lon[0]]) * CELLS_PER_DEGREE).astype(
            int
        )
        for row, column in (np.argwhere(turns) + np.array([first_row, first_column])).tolist():
            rows.setdefault(row, []).append(column)
    return {"cellsPerDegree": CELLS_PER_DEGREE, "rows": rows}
