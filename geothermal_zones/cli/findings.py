"""What the quality checks found, on standard error."""

import sys

from ..core.i18n import tr
from .console import warn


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
