"""Build a saved zoning again from the inputs that it holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ..display import Block, Displayed
from ..i18n import tr
from ..option_names import on_paper
from ..zoning.inputs import Regions, Stations
from ..zoning.result import Zoning
from ..zoning.settings import Omission
from .recipe import NO_TOWNS, Recipe, recipe_text, stored_recipe

# A front end's way to build: with its own toolbox, fitter and progress.
Builder = Callable[[Recipe, Stations, Regions], Zoning]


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


def from_stored_inputs(original: Zoning, recipe: Recipe, build: Builder) -> Zoning:
    """Build by ``recipe``, which is the zoning's own or has further corrections."""
    # The stations that the recipe leaves out are already missing from the stored ones.
    settings = replace(recipe.settings, omissions=())
    stored = Recipe(settings=settings, keep_whole=NO_TOWNS)
    zoning = build(stored, original.stations, original.regions)
    return replace(
        zoning,
        settings=replace(zoning.settings, omissions=recipe.settings.omissions),
        notes=tuple({on_paper(note): note for note in original.notes + zoning.notes}.values()),
        provenance=replace(
            original.provenance,
            software=zoning.provenance.software,
            recipe=recipe_text(recipe),
            folder=zoning.provenance.folder,
        ),
    )


def with_omissions(zoning: Zoning, omissions: tuple[Omission, ...]) -> Zoning:
    """Record as left out some stations that an earlier build had already taken from the inputs."""
    recipe = stored_recipe(zoning.provenance, zoning.identity)
    recipe = replace(recipe, settings=replace(recipe.settings, omissions=omissions))
    return replace(
        zoning,
        settings=replace(zoning.settings, omissions=omissions),
        provenance=replace(zoning.provenance, recipe=recipe_text(recipe)),
    )
