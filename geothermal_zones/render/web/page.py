"""One web page that answers lookups with no network and no server."""

import base64
import gzip
import json
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...core.actions.choices import Choices
from ...core.i18n import current_language, tr
from ...core.option_names import without_options
from ...core.sites.lookup_maps import LookupMaps
from ...core.store.atomic import atomic_output
from ...core.style.map_content import thematic_map
from ...core.style.thematic import ThematicMap
from ...core.ukraine import bundled
from ...core.ukraine.named_maps import named_map
from .controls import design_controls, height_control
from .data import page_data

_FOLDER = Path(__file__).parent
_SCRIPTS = (
    "words",
    "places",
    "heights",
    "search",
    "references",
    "shortfalls",
    "design",
    "controls",
    "map",
    "page",
)
_BUNDLED_LAYERS = (
    *(("bundled", parameter) for parameter in bundled.ZONED_PARAMETERS),
    ("oblast-table", "delta_c0"),
    ("oblast-table", "delta_w0"),
)


def write_web_page(
    path: Path, content: ThematicMap, maps: LookupMaps, *, grey: bool = False, cities: bool = True
) -> None:
    """Write a page that shows ``content`` first and answers as ``maps`` does."""
    maps = maps.suited_to(Choices())
    others = [] if maps.own_maps else [named_map(*each) for each in _BUNDLED_LAYERS]
    layers = [content] + [
        thematic_map(other)
        for other in others
        if (other.quantity, other.standing) != (content.quantity, content.standing)
    ]
    with without_options():  # a browser's user can pass no flag
        data = page_data(layers, maps, grey=grey, cities=cities)
    carried = {"towns": maps.territory.gazetteer_credit, "uplands": maps.territory.terrain_credit}
    credits = [tr(credit) for key, credit in carried.items() if data[key] and credit]
    data["references"] = list(dict.fromkeys([*data["references"], *credits]))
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
        script="\n".join((_FOLDER / f"{name}.js").read_text("utf-8") for name in _SCRIPTS),
        data=base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode(),
        controls=design_controls(maps),
        height=height_control(),
        has_design=any(maps.coefficients_for(in_territory=x["inside"]) for x in data["answers"]),
    )
    with atomic_output(path) as draft:
        draft.write_text(page, encoding="utf-8")
