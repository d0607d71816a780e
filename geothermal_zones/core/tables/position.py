"""A point read from text."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Position:
    lon: float
    lat: float
