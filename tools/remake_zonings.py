"""Remake each zoning in ukraine/data/zonings from the recipe beside it.

Usage: python -m tools.remake_zonings
"""

from geothermal_zones.api.recipes import build_recipe
from geothermal_zones.core.store.zoning_file import write_zoning
from geothermal_zones.core.ukraine.bundled import ZONED_PARAMETERS, ZONINGS_FOLDER


def main() -> None:
    for parameter in ZONED_PARAMETERS:
        zoning = build_recipe(ZONINGS_FOLDER / f"{parameter}.toml")
        write_zoning(zoning, ZONINGS_FOLDER / f"{parameter}.gpkg", overwrite=True)
        print(zoning, *zoning.notes, sep="\n  ")


if __name__ == "__main__":
    main()
