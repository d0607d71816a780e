"""What to call a station whose code or name is missing."""

from collections.abc import Iterable


def station_labels(
    ids: Iterable[str], names: Iterable[str], rows: Iterable[int]
) -> tuple[list[str], list[str]]:
    """Return codes and names. Each stands in for the other, and the row's number for both.

    >>> station_labels(["007", "", ""], ["", "Київ", ""], [2, 3, 4])
    (['007', 'Київ', '4'], ['007', 'Київ', '4'])
    """
    labels = list(zip(ids, names, map(str, rows), strict=True))
    return (
        [code or name or row for code, name, row in labels],
        [name or code or row for code, name, row in labels],
    )
