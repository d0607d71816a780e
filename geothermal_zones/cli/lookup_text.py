"""One site's result on the terminal."""

from ..core.actions.values import Calculation
from ..core.sites.result import SiteResult
from ..core.sites.summary import choices_line, plain, side_by_side, site_line
from .console import print_table


def print_result(result: SiteResult, *, explain: bool) -> None:
    print(site_line(result))
    for line in (*(zone.sentence for zone in result.zones if zone.own), *result.headline):
        print(line)
    footnotes: tuple[str, ...] = ()
    if any(len(method.values) > 2 for method in result.methods.values()):
        print(f"\n{choices_line(result)}")
        if explain:
            for method in result.methods.values():
                _print_workings(method)
        else:
            footnotes = _print_side_by_side(result)
    closing = (*footnotes, *(zone.sentence for zone in result.zones if not zone.own), *result.notes)
    if closing:
        print("", *closing, sep="\n")


def _print_side_by_side(result: SiteResult) -> tuple[str, ...]:
    table = side_by_side(result)
    # Headings take two lines each, so that four methods fit in 80 columns.
    titles = zip(*map(_in_two, table.titles), strict=True)
    standings = zip(*(_in_two(f"({text})") for text in table.standings), strict=True)
    rows = [["", *(f"{word} " for word in line)] for line in (*titles, *standings) if any(line)]
    rows[0][0] = "°C"
    for row in table.rows:
        cells = [cell if cell.endswith("†") else f"{cell} " for cell in row.cells]
        rows.append([f"{row.symbol:<4} {row.short_title}", *cells])
    print_table(rows, align="<" + ">" * len(table.titles))
    return table.footnotes


def _in_two(text: str) -> tuple[str, str]:
    first, _, second = text.partition(" ")
    return (first, second) if len(text) > 10 else (text, "")


def _print_workings(method: Calculation) -> None:
    print(f"\n{method.title} ({method.standing.label})")
    for value in method:
        print(f"  {value.title} ({'; '.join(filter(None, [value.standing_label, value.source]))})")
        print(f"    {plain(value.worked)}")
