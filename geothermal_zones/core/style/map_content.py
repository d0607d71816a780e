"""From a zoning, a published table or any valued polygons to a map that is ready to draw."""

from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..geometry.plane import fitted_crs
from ..geometry.point_index import PointIndex
from ..i18n import tr
from ..parameters import Side, severity_sign
from ..places.settlement import Settlement
from ..territory import Territory
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from ..zoning.valued_map import ValuedMap
from .thematic import ThematicMap
from .wording import map_wording

_FEWEST_CITIES, _MOST_CITIES = 8, 30


def thematic_map(
    source: Zoning | ValuedMap, *, side: Side | None = None, cities_of: Territory | None = None
) -> ThematicMap:
    """Word the map in the current language. ``side`` is for a plain layer, which does not say."""
    valued = ValuedMap.of(source, "") if isinstance(source, Zoning) else source
    zoning, regions = valued.zoning, valued.regions
    side = zoning.settings.side if zoning else side or valued.quantity.side or "upper"
    sign = severity_sign(side)
    values = sign * np.unique(sign * valued.values)
    groups = [valued.shapes[valued.values == value] for value in values]
    shapes = [group[0] if len(group) == 1 else shapely.union_all(group) for group in groups]
    shown = main_cities(cities_of, (regions or valued).shapes) if cities_of else ()
    wording = map_wording(valued)
    names = [tr(cities_of.gazetteer_credit)] if cities_of and shown else []
    return ThematicMap(
        quantity=valued.quantity,
        side=side,
        values=values,
        shapes=np.array(shapes, dtype=object),
        regions=regions,
        metric_crs=zoning.metric_crs if zoning else fitted_crs(valued.shapes),
        standing=valued.standing,
        wording=replace(wording, credits=tuple(dict.fromkeys((*wording.credits, *names)))),
        cities=shown,
        region_values=_region_values(valued, regions, sign)
        if regions and len(values) > 1
        else None,
        zoning=zoning,
    )


def with_backdrop(content: ThematicMap, territory: Territory) -> ThematicMap:
    """Add the territory's seas, rivers and neighbours, if the map is of it or of a part of it."""
    if not (territory.backdrop and territory.may_overlap(content.land)):
        return content
    areas = shapely.area(content.land)
    inside = PointIndex(territory.regions().shapes).locate(*_inner_points(content.land)) >= 0
    if areas[inside].sum() < 0.95 * areas.sum():
        return content
    backdrop, words = territory.backdrop(), content.wording
    words = replace(words, credits=(*words.credits, tr(backdrop.credit)))
    return replace(content, backdrop=backdrop, wording=words)


def main_cities(territory: Territory, regions: Shapes) -> tuple[Settlement, ...]:
    """Return each region's largest city, and the next largest where regions are few."""
    if not (territory.gazetteer and territory.may_overlap(regions)):
        return ()
    # A neighbour's regions may catch a border town, through the borders' inaccuracy.
    regions = regions[PointIndex(territory.regions().shapes).locate(*_inner_points(regions)) >= 0]
    if not len(regions):
        return ()
    cities = [place for place in territory.gazetteer().located() if place.kind == "city"]
    region = PointIndex(regions).locate(*np.array([(c.lon, c.lat) for c in cities], dtype=float).T)
    inside = np.flatnonzero(region >= 0)
    largest = inside[np.unique(region[inside], return_index=True)[1]].tolist()
    others = np.setdiff1d(inside, largest).tolist()
    chosen = sorted([*largest, *others][: max(len(largest), _FEWEST_CITIES)])
    return tuple(cities[at] for at in chosen[:_MOST_CITIES])


def _region_values(valued: ValuedMap, regions: Regions, sign: int) -> Floats | None:
    zoning = valued.zoning
    if zoning and (zoning.settings.by != "regions" or zoning.edited):
        return None
    if zoning and any(each.region is None for each in zoning.settings.corrections):
        return None
    if not zoning and not np.array_equal(valued.shapes, regions.shapes):
        return None
    lon, lat = _inner_points(regions.shapes)
    return valued.values_at(lon=lon, lat=lat, sign=sign)


def _inner_points(shapes: Shapes) -> Floats:
    return shapely.get_coordinates(shapely.point_on_surface(shapes)).T
