"""The places that a revision changes, for a person to read."""

import math
from collections import Counter
from collections.abc import Sequence

from ..i18n import mark, number, tr
from .changed_places import PlaceChange

_DIRECTIONS = {
    "severer": mark("severer"),
    "milder": mark("milder"),
    "unchanged": mark("unchanged"),
    "outside": mark("not compared"),
}


def place_table(places: Sequence[PlaceChange]) -> list[tuple[str, ...]]:
    """Return a header and a row for each place."""
    header = tr("Place"), tr("Region"), tr("Old"), tr("New"), tr("Change"), tr("Stress, MPa")
    rows = [header] + [
        (
            place.name,
            place.region,
            *("—" if math.isnan(value) else _rounded(value) for value in (place.old, place.new)),
            tr(_DIRECTIONS[place.direction]),
            "—" if math.isnan(place.stress_mpa) else number(place.stress_mpa, 1, signed=True),
        )
        for place in places
    ]
    has_stress = any(not math.isnan(place.stress_mpa) for place in places)
    return rows if has_stress else [row[:-1] for row in rows]


def _rounded(value: float) -> str:
    """A height rule leaves more digits than a zone's value has."""
    return number(value if value == round(value, 6) else float(f"{value:.4g}"))


def settlements_line(settlements: Sequence[PlaceChange]) -> str:
    count = Counter(place.direction for place in settlements)
    return tr(
        "Of {total} settlements with known coordinates, {severer} become severer and {milder} "
        "milder. The largest come first.",
        total=len(settlements),
        severer=count["severer"],
        milder=count["milder"],
    )
