"""The library's patterns and constants for map links, plus codes and MGRS, for the page."""

import re
from typing import Any

from ...core.i18n import tr
from ...core.tables import map_links, mgrs, plus_codes


def reference_tables() -> dict[str, Any]:
    return {
        "services": [
            {
                "address": f"^{map_links.LINK_START}(?:{each.address})",
                "pins": list(map(_spelt, each.pins)),
                "views": list(map(_spelt, each.views)),
            }
            for each in map_links.SERVICES
        ],
        "knownLink": f"^{map_links.KNOWN_LINK.pattern}",
        "namedPins": list(map(_spelt, map_links.NAMED_PINS)),
        "leastZoom": map_links.LEAST_ZOOM,
        "widestViewM": map_links.WIDEST_VIEW_M,
        "plusDigits": plus_codes.DIGITS,
        "plusCode": f"^(?:{plus_codes.FULL_CODE.pattern})$",
        "shortCode": plus_codes.SHORT_CODE.pattern,
        "mgrs": f"^(?:{mgrs.REFERENCE.pattern})$",
        "mgrsLetters": mgrs.LETTERS,
        "lookalikes": {
            chr(cyrillic): chr(latin) for cyrillic, latin in mgrs.LATIN_LOOKALIKES.items()
        },
        "radiusM": mgrs.RADIUS_M,
        "toSphere": mgrs.TO_SPHERE,
        "toLatitude": mgrs.TO_LATITUDE,
        "texts": {
            "link": tr(
                "This link does not spell out one point. Open it, and copy the coordinates."
            ),
            "coarse": tr("This stands for an area many kilometres wide. Give a closer position."),
            "short": tr(
                "This page cannot complete that short plus code. Give the full code, with eight "
                "characters before the plus, or coordinates."
            ),
            "mgrs": tr("This is not a possible MGRS reference. Check its letters and digits."),
            "near": tr("The plus code {code} is taken near {place}."),
        },
    }


def _spelt(pattern: str) -> str:
    """Write a link's pattern as a JavaScript regular expression."""
    spelt = re.sub("(?<=[XY]),(?=[XY])", ",[ +]*", pattern).replace("(?P<", "(?<")
    for letter, name in (("Y", "lat"), ("X", "lon"), ("Z", "zoom")):
        spelt = spelt.replace(letter, f"(?<{name}>{map_links.NUMBER})")
    return spelt
