"""The site of a member or a tower, and the table of what its temperatures do."""

from typing import Any

from ..core.errors import InputError
from ..core.i18n import number, tr
from ..core.sites.effects import Effect
from ..core.sites.result import SiteResult
from ..core.sites.summary import cell_text, choices_line, footnotes_for, plain, site_line
from .console import print_table
from .lookup_options import DESIGN, SITE, picked


def site_from(arguments: dict[str, Any]) -> SiteResult | None:
    """Look the site up, for a metal element unless told otherwise; None if there is no site."""
    given = picked(arguments, *SITE, *DESIGN)
    if not given.keys() & {"place", "lat", "lon", "region"}:
        for name in given:
            option = name.removesuffix("_years").replace("_", "-")
            raise InputError(tr("--{name} needs a site: a place, or --lat and --lon.", name=option))
        return None
    from ..api.lookup import lookup

    return lookup(**{"element": "metal", **given})


def print_effects(site: SiteResult, effects: tuple[Effect, ...]) -> None:
    print(site_line(site), choices_line(site), "", sep="\n")
    rows = [["", "", "°C", tr("held, MPa"), tr("free, mm")]]
    method = None
    for effect in effects:
        first, method = effect.method != method, effect.method
        calculation, response = site.methods[method], effect.response
        rows.append(
            [
                f"{calculation.title} ({calculation.standing.label})" if first else "",
                plain(effect.difference.symbol),
                cell_text(effect.difference),
                number(response.stress_mpa, 1, signed=True),
                "—"
                if response.movement_mm is None
                else number(response.movement_mm, 1, signed=True),
            ]
        )
    footnotes = footnotes_for(row[2] for row in rows)
    for row in rows:
        row[2] += "" if row[2].endswith("†") else " "
    print_table(rows, align="<<>>>")
    signs = tr("Held: σ = −E·α·Δ, tension positive. Free: α·L·Δ, lengthening positive.")
    print("", *footnotes, signs, *site.notes, sep="\n")
