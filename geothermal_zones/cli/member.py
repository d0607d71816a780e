"""The member command."""

from typing import Annotated

from typer import Option

from ..api.structures import MemberResult, member
from ..core.i18n import language, number, tr
from ..core.structures.member import Member
from . import lookup_options as opt
from .console import print_json, warn
from .member_site import print_effects, site_from
from .options import Json, Lang


def run(
    place: opt.Place = None,
    delta: Annotated[
        float | None, Option(help="A temperature difference in °C, in place of a site.")
    ] = None,
    length_m: Annotated[float | None, Option(help="Length, for the free movement.")] = None,
    modulus_mpa: Annotated[
        float | None, Option(help="Modulus E; steel's 206000 if not given.")
    ] = None,
    expansion_per_c: opt.Expansion = None,
    lat: opt.Lat = None,
    lon: opt.Lon = None,
    crs: opt.Crs = None,
    elevation_m: opt.Elevation = None,
    region: opt.Region = None,
    life_years: opt.Life = None,
    eta: opt.Eta = None,
    method: opt.Method = None,
    element: opt.Element = None,
    thickness_cm: opt.Thickness = None,
    surface: opt.Surface = None,
    absorptance: opt.Absorptance = None,
    theta4: opt.Theta4 = None,
    zoning: opt.Zonings = None,
    regions: opt.Regions = None,
    calibration: opt.Calibration = None,
    lang: Lang = "en",
    as_json: Json = False,
) -> None:
    """Thermal stress in a held member, and the movement of a free one."""
    arguments = dict(locals())
    with language(lang):
        given = opt.picked(arguments, "delta", "length_m", "modulus_mpa", "expansion_per_c")
        result = member(site=site_from(arguments), **given)
        if as_json:
            print_json(result.to_dict())
        else:
            _print(result)
        for warning in result.site.warnings if result.site else ():
            warn(warning)


def _print(result: MemberResult) -> None:
    bar, response = result.member, result.response
    inputs = tr(
        "E = {modulus} MPa, α = {expansion}·10⁻⁶ per °C",
        modulus=number(bar.modulus_mpa),
        expansion=number(bar.expansion_per_c * 1e6),
    )
    print(inputs + ("" if bar.length_m is None else f", L = {number(bar.length_m)} {tr('m')}"))
    if bar.modulus_mpa == Member.modulus_mpa or bar.expansion_per_c == Member.expansion_per_c:
        print(tr("Unless given, E and α are the usual values for steel (second-hand)."))
    if result.site:
        print_effects(result.site, result.effects)
    elif response:
        delta = number(response.delta, signed=True)
        stress = number(response.stress_mpa, 1, signed=True)
        print(f"Δ = {delta} °C")
        print(tr("Held: σ = −E·α·Δ = {stress} MPa (tension is positive).", stress=stress))
        if response.movement_mm is not None:
            movement = number(response.movement_mm, 1, signed=True)
            print(tr("Free: α·L·Δ = {movement} mm.", movement=movement))
