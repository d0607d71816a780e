"""Carry a missing datum shift from the table that lacked it to each site's warnings."""

from collections.abc import Iterator

import numpy as np

from ..arrays import Indices, Mask
from ..geometry.coordinate_system import is_datum_warning
from ..tables.table import Table
from .lookup_maps import LookupMaps
from .site import Sites


def warn_of_unshifted_rows(sites: Sites, table: Table, converted: Mask) -> None:
    for note in filter(is_datum_warning, table.notes):
        text, before = note.removeprefix(f"{table.source}: "), sites.warnings[converted]
        sites.warnings[converted] = np.where(before == "", text, before + f"\n{text}")


def unshifted_maps(maps: LookupMaps, sites: Sites) -> Iterator[tuple[Indices, list[str]]]:
    """Warn of the user's regions, and of the inputs of the user's zonings."""
    notes = [*maps.borders.regions.notes, *(x for each in maps.own_maps for x in each.zoning.notes)]
    rows = np.flatnonzero(np.isfinite(sites.lon))
    for note in dict.fromkeys(filter(is_datum_warning, notes)):
        yield rows, [note] * len(rows)
