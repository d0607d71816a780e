"""Put hand edits of a zoning on the record, as corrections in its recipe."""

from dataclasses import dataclass, replace

from ..errors import InputError
from ..i18n import tr
from ..zoning.edited_areas import corrections_for, edited_areas
from ..zoning.result import Zoning
from ..zoning.settings import Correction
from .rebuilding import Builder, from_stored_inputs
from .recipe import stored_recipe


@dataclass(frozen=True, kw_only=True)
class Adoption:
    zoning: Zoning  # audited anew; its notes name all that was repaired
    before: Zoning  # as the stored inputs build it without the edits
    corrections: tuple[Correction, ...]  # the new ones


def adopt_edits(
    edited: Zoning, reason: str, build: Builder, *, name: str, built_identity: str | None
) -> Adoption:
    """In an overlap the severer value holds, and a gap keeps the value that was built there."""
    reason = " ".join(reason.split())
    _check(edited, reason, name)
    recipe = stored_recipe(edited.provenance, name)
    before = from_stored_inputs(edited, recipe, build)
    corrections = corrections_for(edited, before, reason)
    zoning = before
    if corrections:
        settings = replace(recipe.settings, corrections=recipe.settings.corrections + corrections)
        zoning = from_stored_inputs(edited, replace(recipe, settings=settings), build)
    if edited_areas(edited, zoning):
        raise InputError(
            tr(
                "The corrections do not give the edited zones of {name}, so no zoning is made. "
                "This is a fault of the program: please report it with the file.",
                name=name,
            )
        )
    notes = [tr("Found in the edits: {finding}", finding=x) for x in edited.edit_findings]
    if any(flaw.kind == "gap" for flaw in edited.edits.flaws):
        notes.append(tr("Each gap is filled with the values that were built there."))
    if not corrections:
        notes.append(tr("Once repaired, the edits change no value, so no correction is added."))
    if built_identity and built_identity != before.identity:
        notes.append(
            tr(
                "Without the edits, the stored inputs give the zoning {new}, not {old}. The "
                "corrections hold that difference too: check that each is the committee's.",
                new=before.identity,
                old=built_identity,
            )
        )
    zoning = replace(zoning, notes=(*notes, *zoning.notes))
    return Adoption(zoning=zoning, before=before, corrections=corrections)


def _check(edited: Zoning, reason: str, name: str) -> None:
    if not reason:
        raise InputError(tr("Give the reason for the edits. Lookups and the annex quote it."))
    if not edited.edited:
        raise InputError(
            tr("{name} has no edits to adopt. Edit its zones and save the layer.", name=name)
        )
    if others := [layer for layer in edited.edits.layers if layer != "zones"]:
        raise InputError(
            tr(
                "Only edits of the zones can be adopted, but {name} has others, in: {layers}. "
                "Restore those layers, or build a new zoning from them.",
                name=name,
                layers=", ".join(others),
            )
        )
