"""Design values for many sites, as columns that equal the single lookups row for row."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..actions.choices import Choices
from ..actions.values import Calculation, weakest
from ..arrays import Mask, Texts
from .answers import SiteAnswers, answer_sites
from .cautions import warnings_of
from .conventions import site_notes
from .governing_columns import governing_columns, published_columns
from .lookup import inapplicable
from .lookup_maps import LookupMaps
from .site import Sites


def look_up_many(
    maps: LookupMaps, sites: Sites, choices: Choices | None = None
) -> dict[str, NDArray[Any]]:
    """Return float columns (NaN for no value) and text columns ("" for none).

    Pass a long list in parts of about 50,000.
    The columns depend on the maps and the choices alone, so a call with no sites lists them.
    A site without values has its reason in both ``error`` and ``warnings``.
    """
    choices = choices or Choices()
    found = answer_sites(maps, sites, choices)
    errors, zones_only = found.problems.copy(), maps.reads_zones_only(choices)
    if choices.method:
        method = found.methods.get(choices.method)
        bare = found.answered & (~method.applies if method else True)
        for in_territory in (True, False):
            reason = inapplicable(maps.territory, choices.method, in_territory=in_territory)
            errors[bare & (found.in_territory == in_territory)] = reason
    columns: dict[str, NDArray[Any]] = {
        "region": found.region_labels("codes"),
        "region_name": found.region_labels("names"),
    }
    for key, method in found.methods.items():
        prefix = key.replace("-", "_")
        standing = np.array(["", _standings(method.example)], dtype=object)
        columns[f"{prefix}_standing"] = standing[method.applies.astype(int)]
        columns |= {f"{prefix}_{name}": numbers for name, numbers in method.numbers.items()}
    for reading in found.readings:
        prefix = f"zone_{reading.zoning.settings.parameter}"
        figures = {"": reading.value, "_edge_km": reading.edge_km, "_beyond": reading.value_beyond}
        if reading.zoning.height_rule and reading.own:
            figures["_at_height"] = reading.site_value
        for suffix, numbers in figures.items():
            columns[prefix + suffix] = np.where(errors == "", numbers, np.nan)
    return columns | {
        "notes": _in_one_line(site_notes(found)),
        "warnings": np.where(errors == "", _in_one_line(warnings_of(found)), errors),
        "error": errors,
        **({} if zones_only else governing_columns(found) | published_columns(found)),
        "site_code": found.sites.code,
        "site_accuracy_km": np.where(errors == "", found.sites.accuracy_km, np.nan),
        "site_elevation_m": np.where(errors == "", found.sites.elevation_m, np.nan),
        "site_elevation_from": np.where(errors == "", found.sites.elevation_from, ""),
        **_quantity_columns(found, errors == ""),
    }


def _quantity_columns(found: SiteAnswers, answered: Mask) -> dict[str, Texts]:
    """Name the user's own quantities, whose columns' names do not tell their unit."""
    columns = {}
    for reading in found.readings:
        quantity = reading.zoning.settings.quantity
        for suffix, text in (("unit", quantity.unit), ("title", quantity.title)):
            if text and not quantity.is_standard:
                cells = np.array(["", text], dtype=object)
                columns[f"zone_{quantity.name}_{suffix}"] = cells[answered.astype(int)]
    return columns


def _in_one_line(texts: Texts) -> Texts:
    return np.array([lines.replace("\n", " | ") for lines in texts.tolist()], dtype=object)


def _standings(method: Calculation) -> str:
    """Return the method's standing, and name the values that have a weaker one."""
    weaker = [
        value
        for value in method
        if weakest(value.standing, method.standing) != method.standing and value.standing
    ]
    if not weaker:
        return method.standing.label
    keys = ", ".join(value.key for value in weaker)
    return f"{method.standing.label} ({keys}: {weaker[0].standing_label})"
