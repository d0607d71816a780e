"""One web page that answers lookups with no network and no server."""

import base64
import gzip
import json
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...core.i18n import current_language, tr
from ...core.option_names import options_named
from ...core.sites.lookup_maps import LookupMaps
from ...core.store.atomic import atomic_output
from ...core.style.map_content import thematic_map
from ...core.style.thematic import ThematicMap
from ...core.ukraine import bundled, settlements
from ...core.ukraine.named_maps import named_map
from .answers import choice_lists
from .data import page_data

_FOLDER = Path(__file__).parent
_SCRIPTS = ("places.js", "search.js", "map.js", "page.js")
_BUNDLED_LAYERS = (
    *(("bundled", parameter) for parameter in bundled.ZONED_PARAMETERS),
    ("oblast-table", "delta_c0"),
    ("oblast-table", "delta_w0"),
)


def write_web_page(
    path: Path, content: ThematicMap, maps: LookupMaps, *, grey: bool = False, cities: bool = True
) -> None:
    """Write a page that shows ``content`` first and answers as ``maps`` does."""
    others = [] if maps.own_maps else [named_map(*each) for each in _BUNDLED_LAYERS]
    layers = [content] + [
        thematic_map(other)
        for other in others
        if (other.quantity, other.standing) != (content.quantity, content.standing)
    ]
    with options_named(lambda keyword, value: None):  # the page has none of the options
        data = page_data(layers, maps, grey=grey, cities=cities)
    if data["towns"]:
        data["references"].append(tr(settlements.CREDIT))
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    environment = Environment(
        loader=FileSystemLoader(_FOLDER), autoescape=True, undefined=StrictUndefined
    )
    page = environment.get_template("page.html.jinja").render(
        tr=tr,
        lang=current_language(),
        layers=layers,
        has_towns=bool(data["towns"]),
        style=(_FOLDER / "page.css").read_text("utf-8"),
        script="\n".join((_FOLDER / name).read_text("utf-8") for name in _SCRIPTS),
        data=base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode(),
        **choice_lists(),
    )
    with atomic_output(path) as draft:
        draft.write_text(page, encoding="utf-8")
