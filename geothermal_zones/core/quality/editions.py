"""A publisher's several series of one station, such as ECA&D's sources."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..i18n import number, tr
from ..records.record import Record, Series
from .findings import Action, Check, Finding


def one_edition_a_date(pieces: Sequence[Record]) -> tuple[list[Record], list[Finding]]:
    """Use the best ranked edition, or the longest of those; others only fill its gaps."""
    lengths: Counter[str] = Counter()
    for piece in pieces:
        lengths[piece.edition] += len(piece.dated) if piece.edition else 0
    if len(lengths) < 2 or "" in lengths:
        return list(pieces), []
    ranked = sorted(pieces, key=lambda p: (p.edition_rank, -lengths[p.edition], p.edition))
    kept: list[Record] = []
    findings = []
    for piece in ranked:
        better = [other for other in kept if other.edition != piece.edition]
        if not better:
            kept.append(piece)
            continue
        used = Series.chain([other.dated for other in better])
        _, theirs, own = np.intersect1d(used.dates, piece.dated.dates, return_indices=True)
        kept.append(
            replace(piece, series=piece.dated.take(~np.isin(piece.dated.dates, used.dates)))
        )
        if len(own):
            message = tr(
                "The source {used} is used. {other} gives {count} of the same dates, differing by "
                "up to {difference} °C, and only fills gaps.",
                used=", ".join(
                    dict.fromkeys(other.edition for other in better if len(other.dated))
                ),
                other=piece.edition,
                count=len(own),
                difference=number(np.abs(used.values[theirs] - piece.dated.values[own]).max(), 1),
            )
            findings.append(Finding(Check.REPEATED, Action.WARNING, message))
    return kept, findings
