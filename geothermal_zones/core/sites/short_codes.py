"""The site of a short plus code, which only the settlement beside it completes."""

from ..errors import InputError
from ..i18n import tr
from ..tables.plus_codes import ShortCode
from ..tables.position import Position
from .site import Site


def site_of_short_code(short: ShortCode, town: Site, *, region: str | None) -> Site:
    if town.lon is None or town.lat is None:
        raise short.refusal()
    point = short.nearest_to(Position(lon=town.lon, lat=town.lat))
    if not short.is_sure_within(town.accuracy_km or 0.0):
        raise InputError(
            tr(
                "{place} is not placed well enough to complete the plus code {code}. Give the full "
                "code, or coordinates.",
                place=town.name,
                code=short.code,
            )
        )
    note = tr("The plus code {code} is taken near {place}.", code=short.code, place=town.name)
    return Site(
        lon=point.lon,
        lat=point.lat,
        region=region,
        elevation_m=town.elevation_m,
        warnings=town.warnings,
        notes=(note, *town.notes),
    )
