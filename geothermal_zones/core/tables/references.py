"""Positions that are written as something else: map links, plus codes and MGRS references."""

from .cells import cell_text
from .map_links import is_link, position_in_link
from .mgrs import is_mgrs, position_of_mgrs
from .plus_codes import is_plus_code, position_of_plus_code
from .position import Position


def looks_like_reference(value: object) -> bool:
    """Tell such a reference, even a faulty one, from other text."""
    text = cell_text(value)
    return is_link(text) or is_plus_code(text) or is_mgrs(text)


def parse_reference(value: object) -> Position | None:
    """Return the position, or None if the text is no reference. A faulty one is refused.

    >>> parse_reference("https://www.openstreetmap.org/?mlat=50.45&mlon=30.52#map=9/51/31")
    Position(lon=30.52, lat=50.45)
    """
    text = cell_text(value)
    if is_link(text):
        return position_in_link(text)
    if is_plus_code(text):
        return position_of_plus_code(text)
    return position_of_mgrs(text) if is_mgrs(text) else None
