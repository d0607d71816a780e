"""What to say of a site that is long, large or only roughly placed."""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ..arrays import Indices, Mask
from ..i18n import mark, number, tr
from ..places.settlement import WELL_PLACED_KM
from ..zoning.result import Zoning
from .answers import SiteAnswers
from .footprints import Pairs

Sentences = Iterator[tuple[Indices, list[str]]]


def extent_warnings(answers: SiteAnswers) -> Sentences:
    maps, crossings = answers.maps, answers.crossings
    if not answers.footprints.has_extent.any():
        return
    yield _rough(answers, _in_several_zones(answers))
    oblasts = _several(crossings.oblasts)
    yield _worded(
        {
            site: tr(
                "The site crosses {oblasts}. It takes the severest of their table values.",
                oblasts=", ".join(maps.oblasts.regions.names[at] for at in touched),
            )
            for site, touched in oblasts.items()
        }
    )
    names = maps.borders.regions.names
    yield _worded(
        {
            site: tr("The site crosses {regions}.", regions=", ".join(names[at] for at in touched))
            for site, touched in _several(crossings.regions).items()
            if (maps.oblast_of_region[list(touched)] < 0).any()
        }
    )
    yield from _zones(answers, built=True)
    outside = tr(
        "Part of the site lies outside the drawn territory. The values hold only for the part "
        "inside it or on its shore."
    )
    yield crossings.partly_outside, [outside] * len(crossings.partly_outside)


def extent_notes(answers: SiteAnswers) -> Sentences:
    """Where the whole extent has the same zones, its size is no cause for doubt."""
    if answers.footprints.has_extent.any():
        alike = ~_in_several_zones(answers)
        yield _rough(answers, alike)
        yield from _zones(answers, built=False)  # one warning has told of them all
        rows = np.flatnonzero(answers.footprints.is_built & alike & bool(answers.readings))
        yield rows, [tr("The site's whole shape was checked: it crosses no zone edge.")] * len(rows)


def _rough(answers: SiteAnswers, chosen: Mask) -> tuple[Indices, list[str]]:
    accuracy_km = answers.sites.accuracy_km
    rows = np.flatnonzero(chosen & answers.footprints.is_vague & (accuracy_km > WELL_PLACED_KM))

    @cache
    def write(km: float) -> str:
        return tr(
            "The position is known only to within {distance} km, and the severest of its possible "
            "zones are taken. Coordinates would settle it.",
            distance=number(km, 0),
        )

    return rows, list(map(write, np.ceil(accuracy_km[rows]).tolist()))


def _zones(answers: SiteAnswers, *, built: bool) -> Sentences:
    is_built = answers.footprints.is_built
    for reading in answers.readings:
        write = cache(partial(_zones_sentence, reading.zoning))
        several = _several(reading.touched)
        yield _worded(
            {
                site: write(zones, built)
                for site, zones in several.items()
                if is_built[site] == built
            }
        )


def _zones_sentence(zoning: Zoning, zones: tuple[int, ...], is_built: bool) -> str:
    quantity = zoning.settings.quantity
    values = sorted(set(zoning.values[list(zones)].tolist()), key=lambda value: zoning.sign * value)
    return tr(
        mark("The site crosses zones of {symbol}: {values}. It takes the severest.")
        if is_built
        else mark(
            "The site may be in any of these zones of {symbol}: {values}. It takes the severest."
        ),
        symbol=quantity.symbol,
        values="; ".join(map(quantity.text, values)),
    )


def _in_several_zones(answers: SiteAnswers) -> Mask:
    several = np.zeros(len(answers.sites), dtype=bool)
    for reading in answers.readings:
        several |= np.bincount(reading.touched[0], minlength=len(several)) > 1
    return several


def _several(pairs: Pairs) -> dict[int, tuple[int, ...]]:
    """Return what each site touches, if that is more than one."""
    touched: dict[int, tuple[int, ...]] = {}
    for site, unit in zip(pairs[0].tolist(), pairs[1].tolist(), strict=True):
        touched[site] = (*touched.get(site, ()), unit)
    return {site: units for site, units in touched.items() if len(units) > 1}


def _worded(texts: dict[int, str]) -> tuple[Indices, list[str]]:
    return np.array(list(texts), dtype=int), list(texts.values())
