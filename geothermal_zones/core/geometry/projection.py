"""The way between degrees and a plane, which the host lends."""

from collections.abc import Callable
from dataclasses import dataclass

from ..arrays import Floats

Transform = Callable[[Floats, Floats], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Projection:
    forward: Transform  # longitude, latitude → east, north in km
    inverse: Transform


# Makes the projection for a PROJ string whose unit is the metre.
Projector = Callable[[str], Projection]
