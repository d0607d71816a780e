"""Build from a recipe, and rebuild a zoning from the recipe that it holds."""

from functools import partial
from pathlib import Path

import shapely

from ..core.option_names import options_named
from ..core.progress import Progress, silent
from ..core.store.atomic import PathLike
from ..core.store.rebuilding import Rebuild, from_stored_inputs
from ..core.store.recipe import Recipe, as_recipe_key, parse_recipe, stored_recipe
from ..core.store.zoning_file import read_zoning
from ..core.zoning.result import Zoning
from .build import build_from, read_inputs
from .keywords import public


def read_recipe(path: PathLike) -> tuple[Recipe, list[Path]]:
    """Return a recipe whose file names work from the current folder, and all files that it uses."""
    from ..readers.toml_file import read_toml

    path = Path(path)
    files = [path]

    def read_polygon(name: str) -> shapely.Geometry:
        from ..readers.regions import read_regions

        files.append(path.parent / name)
        return shapely.union_all(shapely.make_valid(read_regions(files[-1]).shapes))

    recipe = parse_recipe(read_toml(path), str(path), read_polygon).found_in(path.parent)
    return recipe, [*files, *recipe.files]


@public
def build_recipe(path: PathLike, *, progress: Progress = silent) -> Zoning:
    """Build the zoning that a recipe describes.

    Parameters
    ----------
    path
        A TOML file with every input and setting.

    Returns
    -------
    Zoning
    """
    recipe, _ = read_recipe(path)
    with options_named(as_recipe_key):
        return build_from(recipe, *read_inputs(recipe), progress=progress)


@public
def rebuild(
    path: PathLike,
    *,
    stored_inputs: bool = False,
    progress: Progress = silent,
) -> Rebuild:
    """Build a saved zoning again from its recipe's files, or else from the copies inside it.

    Parameters
    ----------
    path
        The zoning's file.
    stored_inputs
        Use the copies even if the files are there.

    Returns
    -------
    Rebuild
    """
    original = read_zoning(path)
    recipe = stored_recipe(original.provenance, str(path))
    missing = tuple(file for file in recipe.files if not file.exists())
    if stored_inputs or missing or recipe.has_inputs_in_memory:
        zoning = from_stored_inputs(original, recipe, partial(build_from, progress=progress))
        return Rebuild(zoning, original, True, (), missing)
    zoning = build_from(recipe, *read_inputs(recipe), progress=progress)
    before, after = original.provenance.input_hashes, zoning.provenance.input_hashes
    changed = tuple(name for name in after if before.get(name) != after[name])
    return Rebuild(zoning, original, False, changed)
