"""The ``rebuild`` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from .console import print_result, progress_bar
from .options import Json, Overwrite


def run(
    zoning: Annotated[Path, Argument(help="A zoning made by build.")],
    output: Annotated[
        Path | None, Option("--output", "-o", help="Also save the rebuilt zoning.")
    ] = None,
    stored_inputs: Annotated[
        bool, Option("--stored-inputs", help="Use the stations and regions inside the zoning.")
    ] = False,
    show_recipe: Annotated[
        bool, Option("--show-recipe", help="Only print the zoning's recipe.")
    ] = False,
    overwrite: Overwrite = False,
    json: Json = False,
) -> None:
    """Build a zoning again from its own recipe. Exit with 1 if the zones differ."""
    from ..api.recipes import rebuild
    from ..core.store.recipe import stored_recipe
    from ..core.store.zoning_file import check_zoning_output, read_zoning, write_zoning

    original = read_zoning(zoning)
    files = stored_recipe(original.provenance, str(zoning)).files
    if show_recipe:
        print(original.provenance.recipe, end="")
        return
    if output:
        check_zoning_output(output, overwrite=overwrite, inputs=(zoning, *files))
    with progress_bar() as progress:
        result = rebuild(zoning, stored_inputs=stored_inputs, progress=progress)
    if output:
        write_zoning(result.zoning, output, overwrite=overwrite)
    document = {
        "same": result.same,
        "identity": result.original.identity,
        "rebuilt_identity": result.zoning.identity,
        "from_stored_inputs": result.from_stored_inputs,
        "changed_inputs": result.changed_inputs,
    }
    print_result(result, json and document, name=zoning)
    if not result.same:
        raise Exit(1)
