"""What helps a reader find a place on a map: seas, main rivers and neighbouring countries."""

import json
from dataclasses import dataclass
from pathlib import Path

import shapely
from shapely.geometry import shape

from .i18n import current_language


@dataclass(frozen=True, kw_only=True)
class BackdropName:
    name_en: str
    name_uk: str
    lon: float
    lat: float
    is_sea: bool

    @property
    def text(self) -> str:
        """A country's name is in capitals."""
        name = self.name_uk if current_language() == "uk" else self.name_en
        return name if self.is_sea else name.upper()


@dataclass(frozen=True, eq=False, kw_only=True)
class Backdrop:
    """Shapes are in WGS 84. No value is ever read from them."""

    seas: shapely.Geometry
    rivers: shapely.Geometry
    borders: shapely.Geometry  # lines: between the neighbours, and the territory's own outline
    names: tuple[BackdropName, ...]
    credit: str  # in English, shown through ``tr``


def read_backdrop(path: Path, land: shapely.Geometry, credit: str) -> Backdrop:
    """Read a backdrop's file. The territory's outline is that of ``land``, never the file's."""
    features = json.loads(path.read_text("utf-8"))["features"]
    shapes = {f["properties"]["kind"]: shape(f["geometry"]) for f in features}
    names = tuple(
        BackdropName(
            name_en=f["properties"]["name_en"],
            name_uk=f["properties"]["name_uk"],
            lon=f["geometry"]["coordinates"][0],
            lat=f["geometry"]["coordinates"][1],
            is_sea=f["properties"]["kind"] == "sea name",
        )
        for f in features
        if f["geometry"]["type"] == "Point"
    )
    seas = shapes["seas"] - land
    outline = shapely.line_merge(land.boundary - seas.buffer(1e-6))
    return Backdrop(
        seas=seas,
        rivers=shapes["rivers"],
        borders=shapely.multilinestrings(shapely.get_parts([shapes["borders"], outline])),
        names=names,
        credit=credit,
    )
