"""What the quality checks found, on standard error."""

import sys
from collections import Counter

from ..i18n import tr
from .console import warn

_SHOWN_OF_A_KIND = 10


def print_findings(findings: list[dict[str, str]]) -> None:
    """Name every station that is left out; of the rest, show the first few of each kind."""
    from ..climate.quality_findings import Action, describe_row  # loads numpy

    seen: Counter[tuple[str, str]] = Counter()
    for finding in findings:
        seen[kind := (finding["action"], finding["check"])] += 1
        if seen[kind] <= _limit(finding["action"]):
            if finding["action"] == Action.NOTE:
                print(describe_row(finding), file=sys.stderr)
            else:
                warn(describe_row(finding))
    for (action, check), count in seen.items():
        if count > _limit(action):
            message = tr(
                "{count} more like this [{check}: {action}]. --report FILE lists them all.",
                count=count - _limit(action),
                check=check,
                action=tr(action),
            )
            print(message, file=sys.stderr)


def _limit(action: str) -> float:
    return {"left out": float("inf"), "note": 3}.get(action, _SHOWN_OF_A_KIND)
