"""The tower command."""

from typing import Annotated

from typer import Option

from ..api.structures import TowerResult, tower
from ..core.i18n import language, number, tr
from ..core.structures.tower import Tower
from . import lookup_options as opt
from .console import print_json, print_table, warn
from .member_site import print_effects, site_from
from .options import Json, Lang

_TOWER = (
    *("height_m", "diameter_m", "wind_kpa", "yield_mpa", "modulus_mpa", "density_t_m3"),
    *("drift_ratio", "thickness_mm", "as_published", "expansion_per_c"),
)


def run(
    height_m: Annotated[float, Option(help="Height H.")],
    diameter_m: Annotated[float, Option(help="Outer diameter D.")],
    place: opt.Place = None,
    wind_kpa: Annotated[float | None, Option(help="Wind pressure p; 1 if not given.")] = None,
    yield_mpa: Annotated[float, Option(help="Design resistance R_y.")] = Tower.yield_mpa,
    modulus_mpa: Annotated[float | None, Option(help="Modulus E; 200000 if not given.")] = None,
    density_t_m3: Annotated[float, Option(help="Density.")] = Tower.density_t_m3,
    drift_ratio: Annotated[
        float, Option(help="The top may move by H over this.")
    ] = Tower.drift_ratio,
    thickness_mm: Annotated[float | None, Option(help="Check this wall; do not size one.")] = None,
    as_published: Annotated[
        bool, Option("--as-published", help="Repeat the paper's unsafe section modulus.")
    ] = False,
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
    """Size a tower's shell for its drift under wind, and add a site's thermal movement."""
    arguments = dict(locals())
    with language(lang):
        result = tower(site=site_from(arguments), **opt.picked(arguments, *_TOWER))
        if as_json:
            print_json(result.to_dict())
        else:
            _print(result)
        for warning in result.warnings:
            warn(warning)


def _print(result: TowerResult) -> None:
    tube, shell = result.tower, result.shell
    print(
        tr(
            "H = {height_m} m, D = {diameter_m} m, p = {wind_kpa} kPa, E = {modulus_mpa} MPa, "
            "R_y = {yield_mpa} MPa, drift H/{drift_ratio}",
            **{name: number(value) for name, value in vars(tube).items()},
        )
    )
    source = (
        tr("Golobokov 2021, as published ({standing})")
        if result.as_published
        else tr("Golobokov 2021, with the section modulus corrected ({standing})")
    )
    print(source.format(standing=shell.standing.label), end="\n\n")
    print_table(
        [
            [tr("Wall thickness, mm"), number(shell.thickness_mm, 1)],
            [tr("Mass of the shell, t"), number(shell.mass_t, 0)],
            [tr("Drift at the top, mm"), number(shell.drift_mm, 0)],
            [tr("Bending stress, MPa"), number(shell.bending_mpa, 1)],
            [tr("Self-weight stress, MPa"), number(shell.self_weight_mpa, 1)],
            [tr("Shear stress, MPa"), number(shell.shear_mpa, 2)],
            [tr("Utilisation, %"), number(100 * shell.utilisation, 1)],
        ],
        align="<>",
    )
    print("", tr("Buckling, floor loads and wind dynamics are not checked."), sep="\n")
    if result.site:
        print(
            tr("The utilisation leaves out thermal stress: a free shell only changes its length.")
        )
        print()
        print_effects(result.site, result.effects)
