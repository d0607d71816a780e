"""What a map says about itself, in the language of the moment."""

from dataclasses import dataclass

from ..i18n import mark, number, tr
from ..parameters import Parameter
from ..standing import Standing
from ..zoning.doubt_wording import GRAVE, map_doubts
from ..zoning.result import Zoning
from ..zoning.summary import percent, with_unit
from ..zoning.valued_map import ValuedMap

STATION = mark("Weather station")
REGION_BORDER = mark("Regional border")
STATE_BORDER = mark("State border")
RIVER = mark("River")
ZONE_EDGE = mark("Zone edge")
CORRECTED = mark("Corrected area")
SNAPPED = {True: mark("Snapped to a severer zone"), False: mark("Snapped to a milder zone")}

_STANDINGS = {
    Standing.IN_FORCE: mark("Standing: in force."),
    Standing.PUBLISHED: mark("Standing: published proposal, not a standard in force."),
    Standing.REBUILT: mark(
        "Standing: rebuilt from station data; neither a published map nor a standard in force."
    ),
    Standing.SECOND_HAND: mark("Standing: second-hand, not checked against its source."),
}
_FIELDS = {
    "exponential": mark("exponential smoothing over {km} km"),
    "gaussian": mark("Gaussian smoothing over {km} km"),
    "kriging": mark("kriging"),
}


@dataclass(frozen=True, kw_only=True)
class Wording:
    """Plain text, which may hold a user's words: escape it wherever markup is read."""

    title: str
    subtitle: str  # how it was zoned, and the standing
    legend_heading: str
    notes: tuple[
        str, ...
    ]  # paragraphs: doubts, method and confidence, height, corrections, standing
    credits: tuple[str, ...]
    # Sentences of the notes, for a document that gives each its own place.
    method: tuple[str, ...] = ()
    height: tuple[str, ...] = ()


def map_wording(valued: ValuedMap) -> Wording:
    if valued.zoning:
        return _zoning_wording(valued.zoning)
    name, standing = valued.name, valued.standing
    description = [tr(valued.description)] if valued.description else []
    return Wording(
        title=map_title(valued.quantity) if valued.parameter else name,
        subtitle=f"{name} · {standing.label}" if valued.parameter else standing.label,
        legend_heading=valued.quantity.heading if valued.parameter else tr("Value"),
        notes=(*description, standing_note(standing)),
        credits=tuple(map(tr, valued.credits)),
    )


def _zoning_wording(zoning: Zoning) -> Wording:
    settings = zoning.settings
    how = tr("Zoning by regions") if settings.by == "regions" else tr("Zoning by isolines")
    doubts = map_doubts(zoning)
    caution = f" · {tr('unreliable, see the notes')}" if doubts.keys() & GRAVE else ""
    notes = (
        *([" ".join([tr("Caution."), *doubts.values()])] if doubts else []),
        " ".join([*_method(zoning), *_confidence(zoning)]),
        *_height(zoning),
        *_corrections(zoning),
        standing_note(zoning.standing),
    )
    made = tr("Zoning {identity}", identity=zoning.identity)
    return Wording(
        title=map_title(settings.quantity),
        subtitle=f"{how} · {zoning.standing.label}{caution}",
        legend_heading=_legend_heading(zoning),
        notes=notes,
        method=tuple(_method(zoning)),
        height=tuple(_height(zoning)),
        credits=(
            *map(tr, filter(None, zoning.provenance.attributions)),
            ", ".join(filter(None, (made, zoning.provenance.software))),
        ),
    )


def _legend_heading(zoning: Zoning) -> str:
    heading, rule = zoning.settings.quantity.heading, zoning.height_rule
    if not (rule and rule.fitted_between_m):
        return heading
    return tr("{heading}, up to {height} m", heading=heading, height=number(rule.above_m))


def map_title(quantity: Parameter) -> str:
    if not quantity.title:
        return tr("Zones of {parameter}", parameter=quantity.name)
    return f"{quantity.caption}, {quantity.symbol}" if quantity.is_standard else quantity.caption


def standing_note(standing: Standing) -> str:
    return tr(_STANDINGS[standing])


def printable(text: str) -> str:
    """Blank the control characters, which no font draws and XML forbids."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _method(zoning: Zoning) -> list[str]:
    settings, audit = zoning.settings, zoning.audit
    lines = [
        tr(
            "Stations: {used}, of them {inside} inside the territory.",
            used=audit.stations_used,
            inside=audit.stations_inside,
        )
    ]
    if settings.levels and (added := settings.added_levels(zoning.values)):
        values = "; ".join(map(settings.quantity.text, added))
        lines.append(tr("Zones added beyond the given levels: {values}.", values=values))
    if settings.by == "regions":
        return [
            *lines,
            tr(
                "Each region takes its stations' mean, shifted to the safe side; one with too few "
                "borrows the nearest."
            ),
        ]
    field = _FIELDS[settings.kernel if settings.field == "kernel" else settings.field]
    field = tr(field).format(km=number(settings.smoothing_km))
    if settings.scale == "log":
        field = tr("{field}, of the logarithms", field=field)
    if settings.levels:
        lines.append(
            tr("Field: {field}. A zone carries the value of its severe edge.", field=field)
        )
    else:
        lines.append(
            tr(
                "Field: {field}. Step {step}; a zone carries the value of its severe edge.",
                field=field,
                step=settings.quantity.amount(settings.step),
            )
        )
    if settings.snap_km:
        km = number(settings.snap_km)
        lines.append(tr("Edges that run within {km} km of a border are put on it.", km=km))
    return lines


def _confidence(zoning: Zoning) -> list[str]:
    settings, audit = zoning.settings, zoning.audit
    if zoning.edited:
        return list(zoning.edit_warnings)
    if settings.shift is None:
        lines = [tr("Confidence asked: {share}.", share=percent(settings.confidence))]
    else:
        lines = [tr("Fixed shift: {shift}.", shift=with_unit(zoning, settings.shift))]
    if audit.left_out_share is not None and audit.left_out_interval:
        low, high = map(percent, audit.left_out_interval)
        lines.append(
            tr(
                "The map is on the safe side at {share} of stations, each left out in turn "
                "(95% interval {low} to {high}).",
                share=percent(audit.left_out_share),
                low=low,
                high=high,
            )
        )
    lines += [land.shortfall(settings.confidence) for land in audit.by_land if land.falls_short]
    if audit.station_error is not None:
        error = with_unit(zoning, audit.station_error)
        lines.append(tr("The stations' own error, {error}, comes on top.", error=error))
    return lines


def _height(zoning: Zoning) -> list[str]:
    rule = zoning.height_rule
    return [rule.sentence(zoning.settings.quantity)] if rule else []


def _corrections(zoning: Zoning) -> list[str]:
    settings = zoning.settings
    names = dict(zip(zoning.regions.codes, zoning.regions.names, strict=True))
    corrected = [
        tr(
            "Correction: {area} is set to {value} ({reason}).",
            area=names.get(each.region, each.region) if each.region else tr("a drawn area"),
            value=settings.quantity.text(each.value),
            reason=" ".join(each.reason.split()),
        )
        for each in settings.corrections
    ]
    omitted = [
        tr(
            "Station {station} is left out ({reason}).",
            station=each.station,
            reason=" ".join(each.reason.split()),
        )
        for each in settings.omissions
    ]
    return [" ".join(lines) for lines in (corrected, omitted) if lines]
