"""The sheet's table of formulas: every value, its numbers, its standing and its source."""

from collections.abc import Iterable, Iterator

from ..actions.values import DesignValue
from ..i18n import tr
from ..sites.result import SiteResult
from .document import (
    NO_BREAK,
    Column,
    Paragraph,
    Section,
    SheetRow,
    SheetTable,
    Text,
    plain,
    with_symbols,
)

_COLUMNS = (Column(0.345), Column(0.36), Column(0.09, "right"), Column(0.205, small=True))


def working(result: SiteResult) -> Section:
    groups = {
        f"{method.title} ({method.standing.label})": _with_operands(method.values)
        for method in result.methods.values()
    }
    if result.choices.element:
        # The methods share the increments, so they are worked out once, ahead of all.
        used = [value for values in groups.values() for value in values]
        shared = _with_operands(value for value in used if value.key.startswith("theta"))
        groups = {tr("Element's increments"): shared} | {
            title: [value for value in values if value not in shared]
            for title, values in groups.items()
        }
    listed = [value for values in groups.values() for value in values]
    sources = list(
        dict.fromkeys(value.source for value in listed if value.standing and value.source)
    )
    headings = (tr("Quantity"), tr("Formula"), tr("Value"), tr("Standing"))
    rows = [SheetRow(tuple(plain(heading, muted=True) for heading in headings), heading=True)]
    for title, values in groups.items():
        if values:
            rows.append(SheetRow((plain(title, bold=True),), heading=True))
            rows += [_row(value, sources) for value in values]
    key = " ".join(f"[{count}]{NO_BREAK}{source}." for count, source in enumerate(sources, 1))
    return Section(
        tr("Calculation"),
        (SheetTable(_COLUMNS, tuple(rows)), Paragraph(with_symbols(key), "small")),
    )


def _with_operands(values: Iterable[DesignValue]) -> list[DesignValue]:
    """Put before each value those of its operands that the inputs do not already show."""

    def unfolded(value: DesignValue) -> Iterator[DesignValue]:
        for operand in value.operands:
            if operand.standing:
                yield from unfolded(operand)
        yield value

    return list(dict.fromkeys(step for value in values for step in unfolded(value)))


def _row(value: DesignValue, sources: list[str]) -> SheetRow:
    steps = dict.fromkeys(filter(None, (value.symbol, value.formula, value.substituted)))
    return SheetRow(
        (
            with_symbols(value.title),
            with_symbols(f"{NO_BREAK}= ".join(step.replace(" ", NO_BREAK) for step in steps)),
            plain(f"{value.text} {value.unit}".rstrip(), bold=True),
            _standing(value, sources),
        )
    )


def _standing(value: DesignValue, sources: list[str]) -> Text:
    if value.source in sources:
        return plain(f"{value.standing_label} [{sources.index(value.source) + 1}]", muted=True)
    return plain(": ".join(filter(None, (value.standing_label, value.source))), muted=True)
