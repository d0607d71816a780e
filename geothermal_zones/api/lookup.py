"""Design values for one site."""

from dataclasses import replace
from typing import Any

from ..core.actions.choices import Choices
from ..core.errors import InputError
from ..core.geometry.coordinate_system import CoordinateSystem
from ..core.i18n import current_language, language, tr
from ..core.sites.given_point import site_at_point
from ..core.sites.lookup import look_up
from ..core.sites.result import SiteResult
from ..core.sites.site import Site
from ..core.store.atomic import PathLike
from ..core.store.calibration_file import Calibration
from ..core.tables.coordinates import looks_like_pair
from .keywords import public
from .report import check_report, write_report
from .site_options import Zonings, input_files, prepare


@public
def lookup(
    place: str | None = None,
    *,
    lon: float | str | None = None,
    lat: float | str | None = None,
    crs: Any = None,
    elevation_m: float | None = None,
    region: str | None = None,
    life_years: float = Choices.life_years,
    eta: float = Choices.eta,
    method: str | None = None,
    element: str | None = None,
    thickness_cm: float | None = None,
    surface: str | None = None,
    absorptance: float | None = None,
    theta4: float | None = None,
    finish: str | None = None,
    building: str = Choices.building,
    inside_winter_c: float | None = None,
    inside_summer_c: float | None = None,
    closure_c: float | None = None,
    mean_closure: bool = False,
    zoning: Zonings = None,
    regions: Any = None,
    calibration: PathLike | Calibration | None = None,
    report: PathLike | None = None,
    project: str | None = None,
    calculated_by: str | None = None,
    checked_by: str | None = None,
    overwrite: bool = False,
    lang: str | None = None,
) -> SiteResult:
    """Return the values to design for, and every method's, at a settlement, point or oblast.

    Parameters
    ----------
    place
        A settlement, such as "Ялта, Донецька", or coordinates as text: "50.45, 30.52".
    lon, lat
        Degrees, as numbers or as text like "50°27′". With a projected ``crs``, ``lon`` is the
        easting and ``lat`` the northing.
    crs
        The system of ``lon`` and ``lat``, such as "EPSG:32636"; WGS 84 if not given.
    elevation_m
        Height above sea level. It matters above 500 m. If not given, it is the terrain's.
    region
        The oblast, by name or code: alone, or to overrule the drawn borders.

    Returns
    -------
    SiteResult

    Raises
    ------
    OutsideTerritoryError
        If no map covers the site.

    Examples
    --------
    >>> lookup(lon=30.52, lat=50.45).methods["oblast-table"]["delta_c0"]
    -43.0
    >>> site = lookup("Полтава", element="metal", theta4=10)
    >>> round(site.methods["oblast-table"]["delta_mw"])
    51
    >>> site.governing["delta_mw"].value >= site.methods["dbn-2006"]["delta_mw"]
    True
    """
    options = dict(locals())
    with language(lang or current_language()):
        check_report(options, input_files(options))
        maps, choices, repairs = prepare(options)
        site = _site(place, lon, lat, crs, elevation_m, region)
        result = look_up(maps, replace(site, notes=(*site.notes, *repairs)), choices)
        write_report(result, options)
        return result


def _site(
    place: str | None,
    lon: float | str | None,
    lat: float | str | None,
    crs: Any,
    elevation_m: float | None,
    region: str | None,
) -> Site:
    if (lon is None) != (lat is None):
        raise InputError(tr("Give both {@lat} and {@lon}."))
    if lon is None and crs is not None:
        raise InputError(tr("{@crs} needs {@lat} and {@lon}: the northing and the easting."))
    if lon is not None and place is not None and looks_like_pair(place):
        raise InputError(tr("The coordinates are given twice. Give them once."))
    point = None
    if lon is not None and lat is not None:
        point = site_at_point(east=lon, north=lat, system=_system(crs))
    if place is None:
        if point is None:
            return Site(elevation_m=elevation_m, region=region)
        return replace(point, elevation_m=elevation_m, region=region)
    from ..core.sites.site_text import site_from_text
    from ..core.ukraine.settlements import gazetteer

    named = site_from_text(place, gazetteer, region=region, elevation_m=elevation_m)
    if point is None:
        return named
    warnings, notes = (*point.warnings, *named.warnings), (*point.notes, *named.notes)
    exact = replace(named, lon=point.lon, lat=point.lat, accuracy_km=None, extent=None)
    return replace(exact, warnings=warnings, notes=notes)


def _system(crs: Any) -> CoordinateSystem | None:
    if crs is None:
        return None
    from ..readers.crs import coordinate_system

    return coordinate_system(crs)
