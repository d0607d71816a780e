"""What a zoning's edits mean at each site. A gap gives no value, least of all a neighbour's."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ..arrays import Indices, Mask, Texts
from ..geometry.coverage import Coverage
from ..i18n import number, tr
from ..zoning.flaws import Flaw
from .borders import BUNDLED_ACCURACY_KM
from .site import Sites, blank_texts
from .zone_map import OUTLINE_REACH_KM, ZoneMap


def refuse_in_gaps(
    zone_maps: Sequence[ZoneMap], sites: Sites, problems: Texts, outside: Mask
) -> None:
    """Put the gap's name in ``problems`` for each site in one, which is then not ``outside``."""
    for zone_map in zone_maps:
        flaws, zoning = zone_map.zoning.edits.flaws, zone_map.zoning
        if gaps := [flaw for flaw in flaws if flaw.kind == "gap"]:
            # With the zones, so that a pier goes with the shore that is nearest to it.
            land = np.array([*(gap.shape for gap in gaps), *zoning.shapes], dtype=object)
            at, _ = Coverage(land, zone_map.projection).place(
                sites.lon, sites.lat, OUTLINE_REACH_KM
            )
            for row in np.flatnonzero((at >= 0) & (at < len(gaps))).tolist():
                problems[row] = " ".join([_in_gap(zone_map, gaps[at[row]]), *zoning.edits.repairs])
                outside[row] = False
        for flaw in flaws:
            if flaw.kind == "beyond":
                there = outside & shapely.intersects_xy(flaw.shape, sites.lon, sites.lat)
                problems[there] += " " + zoning.flaw_sentence(flaw)


def in_gaps(zone_maps: Sequence[ZoneMap], sites: Sites) -> Texts:
    """Return the refusal for each site in a gap, and "" for the others."""
    problems = blank_texts(len(sites))
    refuse_in_gaps(zone_maps, sites, problems, np.zeros(len(sites), dtype=bool))
    return problems


def edit_warnings(
    zone_maps: Sequence[ZoneMap], sites: Sites
) -> Iterator[tuple[Indices, list[str]]]:
    """Say at every site what was edited, and again at a site that lies in or by a flaw."""
    for zone_map in zone_maps:
        zoning = zone_map.zoning
        if not zoning.edited:
            continue
        rows = np.flatnonzero(np.isfinite(sites.lon))
        edited = tr(
            "The zones of {symbol} were edited after the build; no audit covers them.",
            symbol=zoning.settings.quantity.symbol,
        )
        for text in (edited, *zoning.edit_findings):
            yield rows, [text] * len(rows)
        for flaw in zoning.edits.flaws:
            if flaw.kind != "gap":
                rows = np.flatnonzero(shapely.intersects_xy(flaw.shape, sites.lon, sites.lat))
                text = tr("The site lies in this place: {flaw}", flaw=zoning.flaw_sentence(flaw))
                yield rows, [text] * len(rows)
        yield _near_gaps(zone_map, sites)


def _in_gap(zone_map: ZoneMap, gap: Flaw) -> str:
    return tr(
        "The site lies in a gap of the edited zoning, so it has no value. {flaw} Fill the gap, "
        "or build the zoning again.",
        flaw=zone_map.zoning.flaw_sentence(gap),
    )


def _near_gaps(zone_map: ZoneMap, sites: Sites) -> tuple[Indices, list[str]]:
    gaps = [flaw for flaw in zone_map.zoning.edits.flaws if flaw.kind == "gap"]
    if not gaps:
        return np.empty(0, dtype=np.intp), []
    shapes = np.array([gap.shape for gap in gaps], dtype=object)
    at, km = Coverage(shapes, zone_map.projection).place(sites.lon, sites.lat, BUNDLED_ACCURACY_KM)
    sentences = [zone_map.zoning.flaw_sentence(gap) for gap in gaps]
    texts = {
        row: tr(
            "A gap begins {distance} km away, and its value may be severer. {flaw}",
            distance=number(km[row], 1),
            flaw=sentences[at[row]],
        )
        for row in np.flatnonzero(at >= 0).tolist()
    }
    for row, gap in shapely.STRtree(shapes).query(sites.extent, predicate="intersects").T.tolist():
        texts[row] = tr(
            "The site may reach into a gap, whose value may be severer. {flaw}", flaw=sentences[gap]
        )
    return np.array(list(texts), dtype=np.intp), list(texts.values())
