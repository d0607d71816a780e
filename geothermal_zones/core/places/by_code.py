"""Place an address by its KATOTTG code, which outranks the rest of it."""

from ..i18n import tr
from . import refusals
from .address import Area
from .codes import HROMADA, LEVEL_ENDS, OBLAST, SETTLEMENT, oblast_of_katottg, unit_prefix
from .evidence import Evidence, disagreement
from .settlement import Settlement


def settlement_by_code(evidence: Evidence) -> Settlement | None:
    """Return the settlement that a code gives, or else note the area that it gives."""
    codes = sorted(evidence.address.codes, key=lambda code: -len(unit_prefix(code)))
    for code in codes[1:]:
        if not codes[0].startswith(unit_prefix(code)):
            evidence.warnings.append(disagreement(code, codes[0]))
    if not codes:
        return None
    code, prefix = codes[0], unit_prefix(codes[0])
    places = evidence.names.coded(code[:SETTLEMENT])
    if places and (
        places[0].code == code or (len(prefix) > SETTLEMENT and places[0].kind == "city")
    ):
        return places[0]
    for place in evidence.names.coded(code[:HROMADA]) if len(prefix) == SETTLEMENT else ():
        if evidence.areas.former_code(place) == code:
            return place
    region = oblast_of_katottg(code)
    ends = [end for end in LEVEL_ENDS if end <= min(len(prefix), HROMADA)]
    end = next((end for end in reversed(ends) if evidence.names.coded(code[:end])), 0)
    if end != len(prefix):
        evidence.warnings.append(
            tr("The code {code} is not in the codifier; only its beginning is used.", code=code)
            if region
            else tr("“{text}” is not recognised, and is left unused.", text=code)
        )
        evidence.note_objection(refusals.unknown_code, code)
    if region:
        evidence.oblasts.insert(0, Area("katottg", region, code))
        evidence.unit = code[:end] if end > OBLAST else ""
        evidence.unit_code = code if end == len(prefix) else ""
    return None


def check_against_code(evidence: Evidence, place: Settlement) -> None:
    names = evidence.address.names
    if names and not any(
        place in evidence.names.sounding_like(name.key) or evidence.is_around(name, place)
        for name in names
    ):
        evidence.warnings.append(disagreement(f"“{names[0].typed}”", place.label))
        evidence.note_objection(refusals.another_name, names[0].typed, place)
    for area in evidence.local:
        if not evidence.inside(area, [place]) and evidence.members(area, [place.region]):
            evidence.disagree(area, place, place.region)
