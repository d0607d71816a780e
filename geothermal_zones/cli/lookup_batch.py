"""The lookup command for a file of sites."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..api.batch import lookup_sites_to_file
from ..core.i18n import tr
from .console import fail, print_json, warn


def answer_file(sites: Path, output: Path, *, as_json: bool, **options: Any) -> None:
    with _row_counter() as on_rows:
        summary = lookup_sites_to_file(sites, output, on_rows=on_rows, **options)
    if as_json:
        print_json({"output": str(output), **asdict(summary)})
    else:
        print(
            tr(
                "Wrote {path}. Rows: {rows}; with warnings: {warned}; without values: {failed}.",
                path=output,
                rows=summary.rows,
                warned=summary.warned,
                failed=summary.failed,
            )
        )
    for note in summary.notes:
        fail(note)
    for failure in summary.first_failures:
        warn(failure)
    if summary.failed > len(summary.first_failures):
        column = tr("Warnings") if options.get("brief") else "error"
        warn(
            tr("The column “{column}” has the reason for every row without values.", column=column)
        )


@contextmanager
def _row_counter() -> Iterator[Callable[[int], None]]:
    """Count rows for a person who is watching; a streamed file has no known length."""
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    from rich.console import Console

    with Console(stderr=True).status(tr("Rows done: {rows}", rows=0)) as status:
        yield lambda done: status.update(tr("Rows done: {rows}", rows=done))
