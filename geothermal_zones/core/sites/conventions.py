"""Notes on the conventions that shaped an answer."""

from ..actions.choices import Choices
from ..arrays import Texts
from ..i18n import number, tr
from .answers import SiteAnswers
from .lookup_maps import LookupMaps


def site_notes(answers: SiteAnswers) -> Texts:
    """Return each site's own notes, one a line."""
    notes, table = answers.sites.notes.copy(), answers.maps.territory.table
    if table and "oblast-table" in answers.methods:
        oblasts = answers.maps.oblasts.regions
        for codes in table.borrowed.items():
            city, lender = map(oblasts.codes.index, codes)
            note = tr(
                "The {year} table has no row for {city}; that of {oblast} is used.",
                year=table.year,
                city=oblasts.names[city],
                oblast=oblasts.names[lender],
            )
            rows = answers.placement.oblast == city
            notes[rows] = [f"{lines}\n{note}".lstrip() for lines in notes[rows]]
    notes[~answers.answered] = ""
    return notes


def shared_notes(maps: LookupMaps, choices: Choices) -> list[str]:
    """Return the notes that hold for every site of a lookup."""
    notes, element = [], choices.element
    if maps.reaches_territory or maps.calibration:
        if element is None:
            notes.append(
                tr("Values are for the air's daily mean[; {@element} adds the increments θ].")
            )
        else:
            notes.append(tr("Only Δc, Δw and the limit values Δmc, Δmw include the increments θ."))
            if element.theta4 is None and element.surface is None:
                notes.append(tr("The element is taken as shaded[; {@surface} adds solar heating]."))
    if maps.calibration:
        source = maps.calibration.source or tr("the calibration given[ in {@calibration}]")
        notes.append(tr("The map methods' coefficients: {source}.", source=source))
        has_map = any(zone_map.parameter == "t_c0" for zone_map in maps.maps_for(choices))
        if has_map and not maps.calibration.temperature_factors:
            notes.append(tr("The calibration has no limit or service factors for temperatures."))
    for zone_map in maps.own_maps:
        if rule := zone_map.zoning.height_rule:
            notes.append(
                tr(
                    "The map of {symbol} holds up to {limit} m; a higher site needs its height.",
                    symbol=zone_map.zoning.settings.quantity.symbol,
                    limit=number(rule.above_m),
                )
            )
        notes += [
            tr("The zoning leaves out station {station}: {reason}", **vars(omission))
            for omission in zone_map.zoning.settings.omissions
        ]
    return list(dict.fromkeys(notes))
