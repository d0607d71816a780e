"""Notes on the conventions that shaped an answer."""

from collections.abc import Iterator

from ..actions.choices import Choices
from ..arrays import Texts
from ..i18n import number, tr
from .answers import SiteAnswers
from .extent_cautions import extent_notes
from .lookup_maps import MAPS_OF_METHOD, LookupMaps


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
    if table:
        rows = answers.in_territory
        for reason in answers.choices.unserved.values():
            notes[rows] = [f"{lines}\n{reason}".lstrip() for lines in notes[rows]]
    for chosen, texts in extent_notes(answers):
        notes[chosen] = [
            f"{old}\n{new}".lstrip() for old, new in zip(notes[chosen], texts, strict=True)
        ]
    notes[~answers.answered] = ""
    return notes


def shared_notes(maps: LookupMaps, choices: Choices) -> list[str]:
    """Return the notes that hold for every site of a lookup."""
    maps = maps.suited_to(choices)
    has_methods = (maps.reaches_territory or maps.calibration) and not maps.reads_zones_only(
        choices
    )
    notes = list(_coverage(choices)) if has_methods else []
    if maps.calibration:
        source = maps.calibration.source or tr("the calibration given[ in {@calibration}]")
        notes.append(tr("The map methods' coefficients: {source}.", source=source))
        has_map = any(zone_map.parameter == "t_c0" for zone_map in maps.maps_for(choices))
        if has_map and not maps.calibration.temperature_factors:
            notes.append(tr("The calibration has no limit or service factors for temperatures."))
    for zone_map in maps.own_maps:
        quantity, rule = zone_map.zoning.settings.quantity, zone_map.zoning.height_rule
        if rule and rule.fitted_between_m:
            notes.append(f"{quantity.symbol}. {rule.sentence(quantity)}")
        elif rule:
            notes.append(
                tr(
                    "The map of {symbol} holds up to {limit} m; a higher site needs its height.",
                    symbol=quantity.symbol,
                    limit=number(rule.above_m),
                )
            )
        notes += [
            tr("The zoning leaves out station {station}: {reason}", **vars(omission))
            for omission in zone_map.zoning.settings.omissions
        ]
    return list(dict.fromkeys(notes))


def _coverage(choices: Choices) -> Iterator[str]:
    """Say what the values are for, and what they leave out."""
    element = choices.element
    if element is None:
        yield tr(
            "Values are for the air's daily mean, without heating[; {@element} adds the increments "
            "θ, and {@building} the heating]."
        )
    elif not element.is_protected:
        if element.theta4 is None and element.surface is None:
            yield tr("The element is taken as shaded[; {@surface} adds solar heating].")
        if choices.is_heated or not any(map(choices.wants, MAPS_OF_METHOD)):
            yield tr("Δc0 and Δw0 are the air's, without the increments θ.")
        elif not (thetas := element.increments()).theta4.value:
            yield tr(
                "Δc0, Δw0 and the service values are the air's: their rise leaves out {swing} °C "
                "of daily swing. A joint sized on them gets too little movement.",
                swing=number(thetas.theta1.value),
            )
        else:
            yield tr(
                "Δc0, Δw0 and the service values are the air's: their rise leaves out {sun} °C of "
                "sun and {swing} °C of daily swing. A joint sized on them gets too little "
                "movement.",
                sun=number(round(thetas.theta4.value, 1)),
                swing=number(thetas.theta1.value),
            )
    yield from heating_notes(choices)
    if choices.mean_closure:
        yield tr(
            "Only the map methods take the 2016 paper's mean closure temperatures, which have no "
            "margin. Mapped differences stay as they are."
        )
    yield tr(
        "Only a uniform change of temperature is covered. Not covered: the gradient through the "
        "thickness, and service values by the code in force."
    )


def heating_notes(choices: Choices) -> Iterator[str]:
    """Even a brief answer has these: an unheated spell can be far severer."""
    if choices.is_heated:
        yield tr(
            "The formulas for heated buildings are known from one implementation of the related "
            "code SP 20.13330, and give no service values. Check the structure as unheated too, "
            "for the time before it is heated."
        )
    if choices.building == "heated" and choices.inside_summer_c is not None:
        yield tr("The inside air in summer is not used: it counts only with air conditioning.")
