"""What a picture shows of a map: all of it, its mainland or one region, and which insets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..arrays import Shapes
from ..errors import InputError, present
from ..geometry.islands import mainland_and_islands
from ..geometry.plane import Plane, fitted_crs
from ..geometry.polygons import polygons_in
from ..geometry.projection import Projector
from ..i18n import tr
from ..territory import Territory
from ..zoning.inputs import Regions
from .map_content import main_cities
from .thematic import ThematicMap

MOST_INSETS = 4
_MOST_NAMES = 30
_GRAZE = 1e-7  # of an area: what rounding leaves of a neighbour along a shared edge


@dataclass(frozen=True, eq=False)
class Inset:
    name: str
    content: ThematicMap


@dataclass(frozen=True, eq=False)
class Framing:
    main: ThematicMap
    insets: tuple[Inset, ...] = ()
    notes: tuple[str, ...] = ()  # on what the picture does not show
    region: str | None = None  # the code of the one that is framed

    @property
    def values(self) -> list[float]:
        """Those that the picture shows, from the mildest to the severest."""
        parts = (self.main, *(inset.content for inset in self.insets))
        return [v for v in self.main.colours() if any(v in part.values for part in parts)]


def framed(
    content: ThematicMap,
    projector: Projector,
    territory: Territory,
    *,
    region: str | None = None,
    insets: str | Sequence[str] = (),
) -> Framing:
    """Far islands get the insets that those asked for leave free; a note names the rest."""
    regions = content.regions
    if regions is None:
        return Framing(content)
    typed = [insets] if isinstance(insets, str) else insets or ()
    asked = list(dict.fromkeys(_index(regions, text, territory) for text in typed))
    if len(asked) > MOST_INSETS:
        raise InputError(tr("A map has room for {most} insets. Ask for fewer.", most=MOST_INSETS))
    shown, notes, wording, code = regions.shapes, [], content.wording, None
    if region is not None:
        at = _index(regions, region, territory)
        shown, name, code = shown[[at]], regions.names[at], regions.codes[at]
        wording = replace(wording, subtitle=f"{name} · {wording.subtitle}")
        notes.append(tr("Only {name} is framed; the notes describe the whole map.", name=name))
    polygons = shapely.get_parts(shown)
    plane = Plane.of(content.metric_crs, projector)
    mainland, *far = (polygons[group] for group in mainland_and_islands(plane.to_km(polygons)))

    def part(shapes: Shapes) -> ThematicMap:
        return part_within(content, polygons_in(shapely.union_all(shapes)), territory)

    boxes = [Inset(regions.names[at], part(regions.shapes[[at]])) for at in asked]
    boxed = shapely.union_all(regions.shapes[asked])
    for group in far:
        if shapely.intersects(boxed, shapely.point_on_surface(group)).all():
            continue
        island = part(group)
        name = _island_name(island, regions)
        if len(boxes) < MOST_INSETS:
            boxes.append(Inset(name, island))
        else:
            zones = "; ".join(map(island.quantity.text, island.values.tolist())) or "—"
            notes.append(tr("Outside the frame: {name}, with {zones}.", name=name, zones=zones))
    main = part(mainland) if far or region is not None else content
    return Framing(replace(main, wording=wording), tuple(boxes), tuple(notes), code)


def _index(regions: Regions, text: str, territory: Territory) -> int:
    typed = str(text).strip().casefold()
    for spellings in (regions.codes, regions.names_en, regions.names_uk):
        found = [at for at, each in enumerate(spellings) if each.casefold() == typed]
        if len(found) == 1:
            return found[0]
    if territory.may_overlap(regions.shapes):
        code = territory.region_code(str(text))
        if code in regions.codes:
            return regions.codes.index(code)
    known = [
        code if code == name else f"{code} ({name})"
        for code, name in zip(regions.codes, regions.names, strict=True)
    ]
    codes = ", ".join(known[:_MOST_NAMES]) + "…" * (len(known) > _MOST_NAMES)
    raise InputError(
        tr("“{text}” is not one region of this map. Use one of: {codes}.", text=text, codes=codes)
    )


def _island_name(island: ThematicMap, regions: Regions) -> str:
    whole = dict(zip(regions.codes, shapely.area(regions.shapes), strict=True))
    own = present(island.regions)
    names = [
        name if shape.area > 0.99 * whole[code] else tr("{name} (part)", name=name)
        for code, name, shape in zip(own.codes, own.names, own.shapes, strict=True)
    ]
    return ", ".join(names[:3]) + "…" * (len(names) > 3)


def part_within(content: ThematicMap, area: shapely.Geometry, territory: Territory) -> ThematicMap:
    """Return what lies in an area, on a plane of its own, so that north is up there too."""
    regions = present(content.regions)

    def clipped(shapes: Shapes) -> tuple[Shapes, list[int]]:
        pieces = np.array([polygons_in(shape & area) for shape in shapes], dtype=object)
        kept = np.flatnonzero(shapely.area(pieces) > _GRAZE * area.area)
        return pieces[kept], kept.tolist()

    (shapes, zones), (borders, kept) = clipped(content.shapes), clipped(regions.shapes)
    return replace(
        content,
        values=content.values[zones],
        shapes=shapes,
        regions=Regions(
            codes=tuple(regions.codes[at] for at in kept),
            names_en=tuple(regions.names_en[at] for at in kept),
            names_uk=tuple(regions.names_uk[at] for at in kept),
            shapes=borders,
        ),
        metric_crs=fitted_crs(borders),
        cities=main_cities(territory, borders) if content.cities else (),
        region_values=None if content.region_values is None else content.region_values[kept],
        part_of=content.part_of or content,
    )
