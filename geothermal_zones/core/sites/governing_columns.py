"""The values to design for and the published table's row, as columns of a batch."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..actions.governing import SIDES
from ..actions.published_row import OTHER_CONFIDENCES, PublishedRow, published_row
from .answers import SiteAnswers

_STATISTICS = ("stations", "mean_cold", "std_cold", "mean_warm", "std_warm")


def governing_columns(found: SiteAnswers) -> dict[str, NDArray[Any]]:
    """Choose as ``governing_values`` does for one site."""
    count, territory = len(found.sites), found.maps.territory
    code = territory.code(found.choices) if territory.code and found.in_territory.any() else None
    values, details = {}, {}
    for key, sign in SIDES.items():
        severest = np.full(count, np.nan)
        methods, standings = np.full((2, count), "", dtype=object)
        for name, method in found.methods.items():
            if example := method.example.get(key):
                numbers = method.numbers[key]
                severer = np.isfinite(numbers) & ~(sign * numbers <= sign * severest)
                severest[severer], methods[severer] = numbers[severer], name
                standings[severer] = example.standing_label
        has_code = found.in_territory & np.isfinite(severest)
        values[f"governing_{key}"] = severest
        details[f"governing_{key}_method"] = methods
        details[f"governing_{key}_standing"] = standings
        details[f"code_{key}"] = np.where(has_code, code[key] if code else np.nan, np.nan)
    labels = dict.fromkeys(value.standing_label for value in code or () if value.key in SIDES)
    details["code_standing"] = np.where(has_code, "; ".join(labels), "").astype(object)
    return values | details


def published_columns(found: SiteAnswers) -> dict[str, NDArray[Any]]:
    """Return N, M and S of each site's oblast, and the formula at the other confidences."""
    table, method = found.maps.territory.table, found.methods.get("oblast-table")
    if table is None or method is None:
        return {}
    rows = [published_row(table, code) for code in found.maps.oblasts.regions.codes]
    figures = [_figures(row) for row in rows if row]
    if len(figures) < len(rows):
        return {}
    oblast, has_row = found.placement.oblast, method.applies & found.in_one_oblast
    return {
        name: np.where(has_row, np.array([row[name] for row in figures])[oblast], np.nan)
        for name in figures[0]
    }


def _figures(row: PublishedRow) -> dict[str, float]:
    figures = {f"table_{name}": getattr(row, name) for name in _STATISTICS}
    for confidence in OTHER_CONFIDENCES:
        for key, value in zip(("delta_c0", "delta_w0"), row.at(confidence), strict=True):
            figures[f"table_rebuilt_{key}_p{round(100 * confidence)}"] = value
    return figures
