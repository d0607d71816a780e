"""Zone colours. Each ramp darkens with severity, so it reads without colour vision too."""

from collections.abc import Iterable

import numpy as np

from ..parameters import Side, severity_sign

INK = "#1a1a1a"  # text and zone edges
BORDER = "#5f5f5f"  # between regions
SEVERER = "#b2182b"  # land that became severer, and a station that the map misses
MILDER = "#17558f"  # blue, which every reader tells from red
SEA = "#e4eef3"  # greyer than any zone
WATER = "#2f74ad"  # rivers, coasts and the names of seas
GREY_WATER = "#949494"

# From the mildest to the severest. The darkest still carries black lines and text.
_RAMPS = {
    "lower": ("#f6fae3", "#c9ead6", "#93d0e0", "#6fa9db", "#777ec6"),
    "upper": ("#fff8dc", "#fddf9a", "#f9b56b", "#ec8554", "#c85a55"),
    "grey": ("#fafafa", "#8c8c8c"),
}


def zone_colours(values: Iterable[float], side: Side, *, grey: bool = False) -> dict[float, str]:
    """Return a colour for each distinct value, from the mildest to the severest.

    To give two maps one legend, pass the values of both.

    >>> zone_colours([-44, -40, -44], "lower", grey=True)
    {-40.0: '#fafafa', -44.0: '#8c8c8c'}
    """
    ordered = sorted({float(value) for value in values}, key=lambda v: severity_sign(side) * v)
    ramp = np.array([list(bytes.fromhex(stop[1:])) for stop in _RAMPS["grey" if grey else side]])
    shares = np.linspace(0, 1, len(ordered)) if len(ordered) > 1 else np.array([0.3])
    stops = np.linspace(0, 1, len(ramp))
    channels = np.rint([np.interp(shares, stops, channel) for channel in ramp.T]).astype(np.uint8)
    return {value: "#" + bytes(rgb).hex() for value, rgb in zip(ordered, channels.T, strict=False)}
