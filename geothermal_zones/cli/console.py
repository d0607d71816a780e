"""Results to standard output; progress, warnings and errors to standard error."""

import codecs
import io
import json
import math
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..core.display import Grid, as_text
from ..core.i18n import tr
from ..core.progress import Progress, silent

# What a cp1251 or cp866 console shows in place of a character that it lacks.
_PLAIN = {
    "−": "-", "–": "-", "—": "-", "Δ": "d", "γ": "gamma", "η": "eta", "θ": "theta", "ρ": "rho",
    "α": "alpha", "σ": "sigma", "δ": "delta", "×": "x", "·": "*", "±": "+/-", "≤": "<=",
    "≥": ">=", "→": "->", "…": "...", "†": "*", "’": "'", "ʼ": "'", "«": '"', "»": '"',
    "“": '"', "”": '"', "°": "", "′": "'", "″": '"', "⁻": "-",
    "і": "i", "І": "I", "ґ": "г", "Ґ": "Г",
}  # fmt: skip


def _spell_plainly(error: UnicodeError) -> tuple[bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    plain = "".join(
        _PLAIN.get(letter, unicodedata.normalize("NFKD", letter)[0])
        for letter in error.object[error.start : error.end]
    )
    return plain.encode(sys.stdout.encoding or "ascii", "replace"), error.end


def tolerate_narrow_encodings() -> None:
    """Keep a minus a minus on consoles that lack it, instead of crashing or printing "?"."""
    codecs.register_error("plain", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain")


def warn(message: str) -> None:
    print(tr("Warning: {message}", message=message), file=sys.stderr)


def fail(message: str) -> None:
    print(message, file=sys.stderr)


def print_findings(findings: list[dict[str, str]]) -> None:
    from ..core.quality.findings import Action  # loads numpy
    from ..core.quality.summary import summarise

    warnings = summarise(finding for finding in findings if finding["action"] != Action.NOTE)
    notes = summarise(finding for finding in findings if finding["action"] == Action.NOTE)
    for line in warnings:
        warn(line)
    for line in notes:
        print(line, file=sys.stderr)
    if len(warnings) + len(notes) < len(findings):
        print(tr("stations --report FILE lists every finding."), file=sys.stderr)


def print_json(document: Any) -> None:
    """Print strict JSON: NaN becomes null, and text is escaped unless the console is UTF-8."""
    utf8 = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
    print(json.dumps(_without_nan(document), ensure_ascii=not utf8, indent=2))


def _without_nan(item: Any) -> Any:
    if isinstance(item, dict):
        return {key: _without_nan(value) for key, value in item.items()}
    if isinstance(item, list | tuple):
        return [_without_nan(value) for value in item]
    return None if isinstance(item, float) and not math.isfinite(item) else item


def print_table(rows: Iterable[Sequence[str]], *, align: str = "") -> None:
    print(as_text([Grid(list(rows), align)]))


def print_result(result: Any, document: Any = None, **details: Any) -> None:
    """Print a result, or its JSON ``document`` if there is one, and then its warnings."""
    if document:
        print_json(document)
    else:
        print(as_text(result._blocks(**details)))
    for warning in result.warnings:
        warn(warning)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Show a bar while the block runs, if a person is watching."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task("", total=1)
        yield lambda stage, share: bar.update(task, description=stage, completed=share)
