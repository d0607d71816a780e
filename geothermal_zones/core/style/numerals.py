"""Zones as a standard numbers them: I for the mildest, and on by severity."""

from collections.abc import Iterable

from ..parameters import Side, severity_sign

_LETTERS = {
    "M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40,
    "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1,
}  # fmt: skip


def zone_numerals(values: Iterable[float], side: Side) -> dict[float, str]:
    """Return the numeral of each distinct value. Pass those of the whole map, never of a part.

    >>> zone_numerals([-44, -36, -40, -44, -48], "lower")
    {-36.0: 'I', -40.0: 'II', -44.0: 'III', -48.0: 'IV'}
    """
    ordered = sorted({float(value) for value in values}, key=lambda v: severity_sign(side) * v)
    return {value: _roman(rank) for rank, value in enumerate(ordered, 1)}


def _roman(count: int) -> str:
    numeral = ""
    for letters, worth in _LETTERS.items():
        times, count = divmod(count, worth)
        numeral += letters * times
    return numeral
