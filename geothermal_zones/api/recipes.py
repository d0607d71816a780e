"""Build from a recipe, and rebuild a zoning from the recipe that it holds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import shapely

from ..core.display import Block, Displayed
from ..core.i18n import tr
from ..core.option_names import options_named
from ..core.progress import Progress, silent
from ..core.store.atomic import PathLike
from ..core.store.recipe import NO_TOWNS, Recipe, as_recipe_key, parse_recipe, stored_recipe
from ..core.store.zoning_file import read_zoning
from ..core.zoning.result import Zoning
from .build import build_from, read_inputs
from .keywords import public


@dataclass(frozen=True, repr=False)
class Rebuild(Displayed):
    """The answer of ``rebuild``.

    Attributes
    ----------
    zoning, original
        The zoning built now, and the saved one.
    from_stored_inputs
        Whether the copies inside the saved one were used.
    changed_inputs
        Which of "stations", "regions" and "towns" have changed since it was built.
    missing_files
        The recipe's files that are gone.
    """

    zoning: Zoning
    original: Zoning
    from_stored_inputs: bool
    changed_inputs: tuple[str, ...]
    missing_files: tuple[Path, ...] = ()

    @property
    def same(self) -> bool:
        """Whether the zones came out the same."""
        return self.zoning.identity == self.original.identity

    @property
    def warnings(self) -> tuple[str, ...]:
        """The missing files, and the new zoning's warnings."""
        missing = tr("{file} is missing, so it is not known whether the inputs have changed.")
        return (*(missing.format(file=file) for file in self.missing_files), *self.zoning.warnings)

    def _blocks(self, name: object = None) -> Iterator[Block]:
        old, new = self.original, self.zoning
        inputs = (
            tr("the copies inside it") if self.from_stored_inputs else tr("its recipe's inputs")
        )
        verdict = (
            tr("{name}, rebuilt from {inputs}, gives the same zones: {new}.")
            if self.same
            else tr("{name}, rebuilt from {inputs}, gives different zones than {old}: {new}.")
        )
        name = name or tr("The zoning")
        yield verdict.format(name=name, inputs=inputs, old=old.identity, new=new.identity)
        for changed in self.changed_inputs:
            yield tr(
                "The {inputs} have changed since it was built; {@stored_inputs=} uses the old "
                "ones.",
                inputs=changed,
            )
        if old.edited:
            yield tr("Its zones were edited after it was built.")
        if old.provenance.software != new.provenance.software:
            yield tr("It was built by {software}.", software=old.provenance.software)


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
        return Rebuild(_from_stored_inputs(original, recipe, progress), original, True, (), missing)
    zoning = build_from(recipe, *read_inputs(recipe), progress=progress)
    before, after = original.provenance.input_hashes, zoning.provenance.input_hashes
    changed = tuple(name for name in after if before.get(name) != after[name])
    return Rebuild(zoning, original, False, changed)


def _from_stored_inputs(original: Zoning, recipe: Recipe, progress: Progress) -> Zoning:
    # The stations that the recipe leaves out are already missing from the stored ones.
    settings = replace(recipe.settings, omissions=())
    stored = Recipe(settings=settings, keep_whole=NO_TOWNS)
    zoning = build_from(stored, original.stations, original.regions, progress=progress)
    return replace(
        zoning,
        settings=replace(zoning.settings, omissions=recipe.settings.omissions),
        notes=tuple(dict.fromkeys(original.notes + zoning.notes)),
        provenance=replace(original.provenance, software=zoning.provenance.software),
    )
