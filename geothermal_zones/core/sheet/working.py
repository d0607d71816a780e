"""Tables of formulas: every value with its numbers, its standing and its source."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..actions import quantities as q
from ..actions.values import PRIME, Calculation, DesignValue, prime_notes
from ..i18n import tr
from ..sites.result import SiteResult
from ..sites.summary import code_heading
from ..standing import Standing
from .document import (
    NO_BREAK,
    Column,
    Paragraph,
    SheetBlock,
    SheetRow,
    SheetTable,
    Text,
    paragraphs,
    plain,
    run_together,
    with_symbols,
)

Steps = list[DesignValue]
EffectSteps = Callable[[DesignValue], Steps]  # what a design difference does to a member
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_ONLY_SYMBOLS = (q.T_IC, q.T_IW, q.T_0, q.THETA4, q.ABSORPTANCE)  # the inputs give them no name
_NAMED = (Column(0.42), Column(0.58))
_HALVES = (Column(0.53), Column(0.47))


class Citations:
    """Numbers each standing and source once for the whole sheet, in the order of use."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._since_last_key: dict[int, str] = {}

    def mark(self, value: DesignValue) -> str:
        if value.standing is None:
            return f"({value.source or value.standing_label})"
        text = ": ".join(filter(None, (value.standing_label, value.source)))
        inherits = any(each.standing is Standing.SECOND_HAND for each in value.operands)
        if inherits and value.source and text not in self._numbers:  # else the source itself is
            text = tr("{source}, with second-hand figures", source=value.source)
        count = self._numbers.setdefault(text, len(self._numbers) + 1)
        self._since_last_key[count] = text
        return f"[{count}]"

    def key(self) -> list[SheetBlock]:
        """Explain the marks that were made since the last key."""
        used, self._since_last_key = sorted(self._since_last_key.items()), {}
        return run_together(f"[{count}]{NO_BREAK}{text.rstrip('.')}." for count, text in used)


def governing_working(
    result: SiteResult, citations: Citations, effects: EffectSteps | None = None
) -> list[SheetBlock]:
    """Work out the governing values alone, and beside them those of the code in force."""
    finals = [
        value for each in result.governing.values() for value in (each.design_value, each.code)
    ]
    increments = _increments(steps_to(filter(None, finals)))
    rows = _increment_rows(increments, citations)
    shown = [list(increments), list(increments)]
    for each in result.governing.values():
        headed = {
            f"{each.design_value.symbol}: {method_heading(each.calculation)}": each.design_value
        }
        if each.code and each.code != each.design_value:
            headed[f"{each.code.symbol}: {code_heading(result)}"] = each.code
        columns = {}
        for (heading, value), above in zip(headed.items(), shown, strict=False):
            steps = [step for step in steps_to([value]) if step not in above]
            above += steps
            columns[heading] = steps + (effects(value) if effects else [])
        rows += _side_by_side(columns, citations)
    steps = [step for value in filter(None, finals) for step in steps_to([value])]
    return _with_keys(rows, steps, citations) if rows else []


def two_columns(columns: dict[str, Steps], citations: Citations) -> list[SheetBlock]:
    """Formulas without their names take half the page's width. The names follow."""
    steps = [step for column in columns.values() for step in column]
    return _with_keys(_side_by_side(columns, citations), steps, citations)


def methods_working(result: SiteResult, citations: Citations) -> list[SheetBlock]:
    """Work out every value of every method. They share the increments, which come first."""
    groups = {method_heading(each): steps_to(each.values) for each in result.methods.values()}
    operands = {o for steps in groups.values() for step in steps for o in step.operands}
    increments = _increments(step for steps in groups.values() for step in steps)
    used = {tr("Element's increments"): [step for step in increments if step in operands]}
    rest = {title: [s for s in steps if s not in increments] for title, steps in groups.items()}
    notes = paragraphs(prime_notes(step for steps in groups.values() for step in steps))
    return [working_table(used | rest, citations), *notes] if groups else []


def working_table(groups: dict[str, Steps], citations: Citations) -> SheetTable:
    rows = []
    for title, steps in groups.items():
        if steps:
            rows += [_heading(title), *(_row(step, citations) for step in steps)]
    return SheetTable(_NAMED, tuple(rows))


def method_heading(method: Calculation) -> str:
    return f"{method.title} ({method.standing.label})"


def steps_to(values: Iterable[DesignValue]) -> Steps:
    """Put before each value those of its operands that the inputs do not already show."""

    def unfolded(value: DesignValue) -> Iterator[DesignValue]:
        for operand in value.operands:
            if operand.standing or operand.operands or operand.citation:
                yield from unfolded(operand)
        yield value

    return list(dict.fromkeys(step for value in values for step in unfolded(value)))


def with_powers(text: str) -> str:
    """Write the numbers of a formula as a checker does.

    >>> with_powers("206000·1.2e-05")
    '206000·1.2·10⁻⁵'
    """
    return re.sub(r"e\+?(-?)0*(\d+)", lambda e: "·10" + (e[1] + e[2]).translate(_RAISED), text)


def _increments(steps: Iterable[DesignValue]) -> Steps:
    return steps_to(step for step in steps if step.key.startswith("theta"))


def _increment_rows(increments: Steps, citations: Citations) -> list[SheetRow]:
    """They run together, to leave room on page one."""
    worked = [(*plain("; "), *_worked(step, citations)) for step in increments]
    return (
        [_heading(tr("Element's increments")), SheetRow((sum(worked, ())[1:],))] if worked else []
    )


def _side_by_side(columns: dict[str, Steps], citations: Citations) -> list[SheetRow]:
    """The columns end in one row, so that their results stand together."""
    length = max(map(len, columns.values()))
    cells: list[list[Text]] = [
        [*[()] * (length - len(steps)), *(_worked(step, citations) for step in steps)]
        for steps in columns.values()
    ]
    return [_heading(*columns), *map(SheetRow, zip(*cells, strict=True))]


def _with_keys(rows: list[SheetRow], steps: Steps, citations: Citations) -> list[SheetBlock]:
    unnamed = [each for step in steps for each in step.operands if each.quantity in _ONLY_SYMBOLS]
    names = {
        step.symbol.rstrip(PRIME): step.title[0].lower() + step.title[1:]
        for step in (*steps, *unnamed)
    }
    symbols: Text = ()
    for symbol in sorted(names, key=str.lower):
        meaning = plain(f"{NO_BREAK}— {names[symbol]}")
        symbols += (*plain("; "), *with_symbols(symbol, bold=True), *meaning)
    legend = Paragraph(symbols[1:] + plain(" ".join([".", *prime_notes(steps)])))
    return [SheetTable(_HALVES, tuple(rows)), *citations.key(), legend]


def _heading(*titles: str) -> SheetRow:
    return SheetRow(tuple(with_symbols(title, bold=True) for title in titles), heading=True)


def _row(step: DesignValue, citations: Citations) -> SheetRow:
    return SheetRow((with_symbols(step.title), _worked(step, citations)))


def _worked(value: DesignValue, citations: Citations) -> Text:
    """A line breaks only after an equals sign, if it can."""
    parts = filter(None, (value.symbol, value.formula, with_powers(value.substituted)))
    formula = "".join(f"{part} =".replace(" ", NO_BREAK) + " " for part in dict.fromkeys(parts))
    return (
        *with_symbols(formula),
        *plain(f"{value.text}{NO_BREAK}{value.unit}".rstrip(), bold=True),
        *plain(f"{NO_BREAK}{citations.mark(value)}", muted=True),
    )
