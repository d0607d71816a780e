"""Where a zoning is milder than the code in force or the published table, as lookups say too."""

import numpy as np

from ..actions.choices import Choices
from ..geometry.ground_area import ground_area_km2
from ..i18n import number, tr
from ..parameters import severity_sign
from ..style.thematic import ThematicMap
from ..territory import Territory
from .zone_shares import pieces_of

_TABLE_COLUMNS = ("delta_c0", "delta_w0")
_LEAST_SHARE = 0.02  # of a region, where the zoning's own borders differ from the territory's


def mild_zone_warnings(content: ThematicMap, territory: Territory) -> list[str]:
    quantity, sign = content.quantity, severity_sign(content.side)
    if quantity.name not in _TABLE_COLUMNS or not territory.may_overlap(content.shapes):
        return []
    regions = territory.regions()
    same_borders = content.regions is not None and set(content.regions.codes) == set(regions.codes)
    if same_borders and content.regions:
        regions = content.regions
    pieces = pieces_of(content, regions)
    whole_km2 = ground_area_km2(regions.shapes)[pieces.region]
    counted = np.isfinite(pieces.values) & (
        same_borders | (pieces.areas_km2 >= _LEAST_SHARE * whole_km2)
    )
    warnings = []
    if territory.code:
        in_force = territory.code(Choices())[quantity.name]
        milder = pieces.values[counted & (sign * pieces.values < sign * in_force)]
        if len(milder):
            warnings.append(
                tr(
                    "These zones are milder than the {value} of the {code} in force: {zones}.",
                    value=quantity.text(in_force),
                    code=tr(territory.code_name),
                    zones=", ".join(n for value, n in content.numerals.items() if value in milder),
                )
            )
    if territory.table:
        column, places = _TABLE_COLUMNS.index(quantity.name), []
        for at, (code, name) in enumerate(zip(regions.codes, regions.names, strict=True)):
            published = territory.table.rows[code][column]
            most = (sign * (published - pieces.values[counted & (pieces.region == at)])).max(
                initial=0
            )
            if most > 0:
                places.append(f"{name} ({number(round(most, 2))} {quantity.unit})")
        if places:
            warnings.append(
                tr(
                    "The map is milder than the published table of {year} in all or part of these "
                    "regions, by up to the amount shown: {places}.",
                    year=territory.table.year,
                    places=", ".join(places),
                )
            )
    return warnings
