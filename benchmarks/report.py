"""Markdown tables, and verdicts on targets."""

from collections.abc import Sequence
from dataclasses import dataclass, field


class BenchmarkError(Exception):
    """The answers disagree, or a job cannot run. A missed target is only reported."""


@dataclass
class Table:
    title: str
    header: Sequence[str]
    rows: list[Sequence[str]] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        self.rows.append([*cells, *[""] * (len(self.header) - len(cells))])

    def __str__(self) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        return "\n".join([f"### {self.title}", "", *(f"| {' | '.join(row)} |" for row in lines)])


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise BenchmarkError(complaint)


def verdict(target: str, met: object) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def duration(seconds: float) -> str:
    return f"{seconds:.3f} s" if seconds < 1 else f"{seconds:.3g} s"


def speed_up(peer_seconds: float, our_seconds: float, target: float | None) -> tuple[str, str]:
    """Return the cells for how many times faster we are, and for the verdict."""
    ratio = peer_seconds / our_seconds
    shown = f"{ratio:.1f}×" if ratio < 100 else f"{ratio:,.0f}×"
    return shown, verdict(f"{target:g}×", ratio >= target) if target else ""
