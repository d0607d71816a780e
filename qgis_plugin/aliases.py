"""Readable headings for result columns. Their names stay as the command line writes them."""

from collections.abc import Iterable, Mapping

from qgis.core import QgsVectorLayer

from geothermal_zones.core.actions.procedures import TITLES
from geothermal_zones.core.actions.published_row import OTHER_CONFIDENCES
from geothermal_zones.core.i18n import mark, number, tr
from geothermal_zones.core.parameters import PARAMETERS
from geothermal_zones.core.sites.answers import SiteAnswers

_HEADINGS = {
    "action": mark("Action taken"),
    "area_ha": mark("Area, ha"),
    "area_km2": mark("Area, km²"),
    "check": mark("Check"),
    "code": mark("Code"),
    "code_delta_mc": mark("Fall by the code in force (°C)"),
    "code_delta_mw": mark("Rise by the code in force (°C)"),
    "code_standing": mark("Standing of the code's values"),
    "country": mark("Country"),
    "direction": mark("Direction of change"),
    "doubts": mark("Doubts"),
    "elevation_m": mark("Elevation, m"),
    "error": mark("Why there are no values"),
    "estimator": mark("Estimator"),
    "first_year": mark("First year"),
    "from_km": mark("From, km"),
    "governing_delta_mc": mark("Design fall Δmc (°C)"),
    "governing_delta_mc_method": mark("Method for the fall"),
    "governing_delta_mc_standing": mark("Standing of the fall"),
    "governing_delta_mw": mark("Design rise Δmw (°C)"),
    "governing_delta_mw_method": mark("Method for the rise"),
    "governing_delta_mw_standing": mark("Standing of the rise"),
    "inside": mark("Within the territory"),
    "last_year": mark("Last year"),
    "lat": mark("Latitude"),
    "least_stress_mpa": mark("Least change of stress, MPa"),
    "left_out_zone_value": mark("Zone's value, with the station left out"),
    "length_km": mark("Length, km"),
    "lon": mark("Longitude"),
    "mean_stress_mpa": mark("Mean change of stress, MPa"),
    "message": mark("Finding"),
    "milder_km2": mark("Milder area, km²"),
    "most_stress_mpa": mark("Greatest change of stress, MPa"),
    "name": mark("Name"),
    "name_en": mark("Name in English"),
    "name_uk": mark("Name in Ukrainian"),
    "new": mark("New value"),
    "notes": mark("Notes"),
    "old": mark("Old value"),
    "reason": mark("Reason"),
    "reduced_value": mark("Value reduced for height"),
    "region": mark("Region"),
    "region_name": mark("Region found"),
    "residual": mark("Residual"),
    "severer_km2": mark("Severer area, km²"),
    "share_percent": mark("Share of the feature, %"),
    "site_accuracy_km": mark("Accuracy of the position, km"),
    "site_code": mark("KATOTTG code"),
    "site_elevation_from": mark("Source of the elevation"),
    "site_elevation_m": mark("Elevation used, m"),
    "site_lat": mark("Latitude used"),
    "site_lon": mark("Longitude used"),
    "site_place": mark("Place found"),
    "source": mark("Source"),
    "source_row": mark("Row in the source"),
    "standard_error": mark("Standard error"),
    "standing": mark("Standing"),
    "station_id": mark("Station code"),
    "stress_mpa": mark("Change of stress, MPa"),
    "table_mean_cold": mark("Oblast table: mean fall, °C"),
    "table_mean_warm": mark("Oblast table: mean rise, °C"),
    "table_stations": mark("Oblast table: stations"),
    "table_std_cold": mark("Oblast table: deviation of the fall, °C"),
    "table_std_warm": mark("Oblast table: deviation of the rise, °C"),
    "to_km": mark("To, km"),
    "unchanged_km2": mark("Unchanged area, km²"),
    "uncompared_km2": mark("Area not compared, km²"),
    "value": mark("Value"),
    "warnings": mark("Warnings"),
    "years": mark("Years of record"),
    "zone_value": mark("Zone's value"),
}
_OF_A_STATION = {
    "_se": mark("{quantity}: standard error"),
    "_low": mark("{quantity}: lower bound"),
    "_high": mark("{quantity}: upper bound"),
}
_OF_A_MAP = {
    "": mark("Zone of {map}"),
    "_edge_km": mark("Map of {map}: to the zone's edge, km"),
    "_beyond": mark("Map of {map}: the zone beyond that edge"),
    "_at_height": mark("Map of {map}: at the site's height"),
}


def column_aliases(names: Iterable[str]) -> dict[str, str]:
    """Return the heading of each column that has a fixed one."""
    known = {name: tr(heading) for name, heading in _HEADINGS.items()}
    for name, each in PARAMETERS.items():
        known[name] = f"{each.caption} {each.heading}"
        known |= {
            name + end: tr(text, quantity=each.heading) for end, text in _OF_A_STATION.items()
        }
        for confidence in OTHER_CONFIDENCES:
            known[f"table_rebuilt_{name}_p{round(100 * confidence)}"] = tr(
                "Oblast table, rebuilt for P = {confidence}: {quantity}",
                confidence=number(confidence),
                quantity=each.heading,
            )
    return {name: known[name] for name in names if name in known}


def answer_aliases(found: SiteAnswers) -> dict[str, str]:
    """Return the headings of a lookup's columns for its methods and maps."""
    aliases = {}
    for key, method in found.methods.items():
        prefix, title = key.replace("-", "_"), tr(TITLES[key])
        aliases[f"{prefix}_standing"] = f"{title}: {tr('Standing')}"
        for value in method.example:
            symbol = ", ".join(filter(None, (value.symbol.replace("_", ""), value.unit)))
            aliases[f"{prefix}_{value.key}"] = f"{title}: {symbol} ({value.title})"
    for reading in found.readings:
        quantity = reading.zoning.settings.quantity
        for end, text in _OF_A_MAP.items():
            named = quantity.symbol if end == "_edge_km" else quantity.heading
            aliases[f"zone_{quantity.name}{end}"] = tr(text, map=named)
    return aliases


def set_aliases(layer: QgsVectorLayer, aliases: Mapping[str, str]) -> None:
    for at, name in enumerate(layer.fields().names()):
        if name in aliases:
            layer.setFieldAlias(at, aliases[name])
