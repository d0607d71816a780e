"""All that the web page knows: faces, answers, formulas, settlements, map layers and words."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.actions import quantities as q
from ...core.actions.choices import Choices
from ...core.actions.finishes import FINISHES
from ...core.actions.governing import SIDES
from ...core.geometry.point_index import PointIndex
from ...core.geometry.sphere import EARTH_RADIUS_KM
from ...core.i18n import number, tr
from ...core.parameters import MOUNTAIN_ABOVE_M
from ...core.quality.doubts import Doubt
from ...core.sites import senseless, shortfalls, unit_slips
from ...core.sites.answers import SiteAnswers, answer_sites
from ...core.sites.borders import BUNDLED_ACCURACY_KM
from ...core.sites.cautions import FAR_FROM_STATION_KM
from ...core.sites.extents import site_of_settlement
from ...core.sites.heights import ground_under
from ...core.sites.load_cautions import doubts_at
from ...core.sites.lookup import look_up
from ...core.sites.lookup_maps import LookupMaps
from ...core.sites.site import Site, Sites
from ...core.sites.summary import without_subscripts
from ...core.sites.zone_map import OUTLINE_REACH_KM, Readings
from ...core.style.labels import label_spots
from ...core.style.thematic import ThematicMap
from ...core.terrain import HIGHEST, Terrain
from ...core.ukraine.oblast_table import OBLAST_TABLE
from ...core.ukraine.settlements import gazetteer
from ...core.zoning.doubt_reach import LEAST_SHARE, NEIGHBOURS, DoubtReach
from ...core.zoning.doubt_wording import site_sentence
from ...core.zoning.result import Zoning
from .answers import AnswerBook, lasting_warnings, measured_by_page, warnings_of_faces
from .controls import THICKNESS_CLASSES_CM, design_controls, height_control
from .faces import UNITS_PER_DEGREE, PageFaces, packed_rings, page_faces
from .formulas import Formulas
from .names import name_tables
from .references import reference_tables
from .uplands import in_steps, upland_runs
from .wording import page_texts

_DISTANCE, _SYMBOLS = "\0", "\1"  # the page fills them in; no user's name holds these letters


def page_data(
    layers: Sequence[ThematicMap], maps: LookupMaps, *, grey: bool, cities: bool
) -> dict[str, Any]:
    territory, maps = maps.territory, maps.without_terrain()  # the page applies heights itself
    faces, book = page_faces(maps), AnswerBook()
    found = answer_sites(maps, Sites.at(lon=faces.lon, lat=faces.lat), Choices())
    oblasts = maps.oblasts.regions
    covered = {oblasts.codes[at] for at in found.placement.oblast[faces.inside] if at >= 0}
    return {
        "unitsPerDegree": UNITS_PER_DEGREE,
        "faces": _faces(faces, found, book, layers),
        **(_towns(maps, territory.terrain, book, covered) if covered else {"towns": []}),
        "uplands": upland_runs(territory) if covered else None,
        "showCities": cities,
        "layers": [_layer(layer, grey=grey) for layer in layers],
        "maps": [_watched(reading, found) for reading in found.readings],
        "doubts": {doubt.name: site_sentence(doubt, _SYMBOLS, _DISTANCE) for doubt in Doubt},
        "oblastNearby": list(map(_oblast_nearby, oblasts.codes, oblasts.names)),
        "limitsKm": {
            "outline": OUTLINE_REACH_KM,
            "border": maps.borders.accuracy_km,
            "edge": BUNDLED_ACCURACY_KM,
            "station": FAR_FROM_STATION_KM,
        },
        "limitsM": {
            "mountain": MOUNTAIN_ABOVE_M,
            "aboveTerrain": senseless.MOST_ABOVE_TERRAIN_M,
            "belowTerrain": senseless.MOST_BELOW_TERRAIN_M,
        },
        "positions": reference_tables(),
        "texts": page_texts(territory),
        **_procedures(found),
        **_rules(maps),
        **book.document(),
    }


def _procedures(found: SiteAnswers) -> dict[str, Any]:
    formulas, references = {}, dict[str, None]()
    for name, inside in (("inside", True), ("abroad", False)):
        for row in np.flatnonzero(found.answered & (found.in_territory == inside))[:1]:
            site = Site(lon=float(found.sites.lon[row]), lat=float(found.sites.lat[row]))
            example = look_up(found.maps, site)
            formulas[name] = Formulas(found.maps, example, inside=inside).document()
            references |= dict.fromkeys(example.references)
    return {"formulas": formulas, "references": list(references)}


def _rules(maps: LookupMaps) -> dict[str, Any]:
    """Return the choices on offer, and the tables by which values are chosen and checked."""
    controls = [*design_controls(maps), height_control()]
    falls = (q.DELTA_C0, q.DELTA_C, q.DELTA_MC, q.DELTA_EC)
    rises = (q.DELTA_W0, q.DELTA_W, q.DELTA_MW, q.DELTA_EW)
    return {
        "controls": [vars(control) | {"refusal": control.refusal} for control in controls],
        "finishes": FINISHES,
        "thicknessClassesCm": THICKNESS_CLASSES_CM,
        "likeMillimetresCm": unit_slips.LIKE_MILLIMETRES_CM,
        "sides": SIDES,
        "compared": [
            (sign, [x.key for x in side]) for sign, side in shortfalls.COMPARED_WITH_CODE.items()
        ],
        # With its sign, and whether that holds even with heating or a known closure.
        "differences": {
            each.key: (without_subscripts(each.symbol), sign, each is side[0])
            for sign, side in ((-1, falls), (1, rises))
            for each in side
        },
        "calibrated": maps.calibration is not None,
        "allBundled": not (maps.own_maps or maps.calibration),
    }


def _faces(
    faces: PageFaces, found: SiteAnswers, book: AnswerBook, layers: Sequence[ThematicMap]
) -> list[dict[str, Any]]:
    def locate(shapes: np.ndarray) -> np.ndarray:
        return PointIndex(shapes).locate(faces.lon, faces.lat)

    warnings, nearby = warnings_of_faces(found), []
    for reading in found.readings:
        gaps = [flaw for flaw in reading.zoning.edits.flaws if flaw.kind == "gap"]
        texts = [_gap_nearby(reading.zoning.flaw_sentence(gap)) for gap in gaps]
        at = locate(np.array([gap.shape for gap in gaps])) if gaps else np.full(len(warnings), -1)
        nearby.append(np.array([*texts, ""], dtype=object)[at])
        for text in texts:  # the page measures the way to a gap from the very point
            measured = re.compile(re.escape(text).replace(_DISTANCE, "[0-9.,]+"))
            warnings[:] = [measured.sub("", lines) for lines in warnings]
    maps, placement, entries = found.maps, found.placement, book.enter(found, warnings)
    drawn = locate(maps.oblasts.regions.shapes)
    columns = {
        "region": np.where(faces.inside, placement.region, -1),
        # Beyond a part of Ukraine lie other oblasts. Beyond the whole of it lies none.
        "oblast": np.where(faces.inside, placement.oblast, -1 if maps.has_every_oblast else drawn),
        "underCode": (drawn >= 0) & maps.reaches_territory,
        "gap": np.where(faces.inside & ~found.outside, found.problems, "").astype(str),
        "gapNearby": np.transpose(nearby),
        "shown": np.transpose([np.where(faces.inside, locate(x.shapes), -1) for x in layers]),
        "zones": np.transpose([locate(each.zoning.shapes) for each in found.readings]),
    }
    return [
        {"rings": packed_rings(shape), "entry": entries[row] if faces.inside[row] else None}
        | {name: column[row].tolist() for name, column in columns.items()}
        for row, shape in enumerate(faces.shapes)
    ]


def _gap_nearby(flaw: str) -> str:
    return tr(
        "A gap begins {distance} km away, and its value may be severer. {flaw}",
        distance=_DISTANCE,
        flaw=flaw,
    )


def _towns(
    maps: LookupMaps, terrain: Terrain | None, book: AnswerBook, oblasts: set[str]
) -> dict[str, Any]:
    """List the settlements with their answers: those on the map first, the largest leading."""
    places = [place for place in gazetteer().settlements if place.region in oblasts]
    places.sort(key=lambda place: (place.is_roughly_placed, -place.population))
    sites = Sites.of(list(map(site_of_settlement, places)))
    found = answer_sites(maps, sites, Choices())
    ground = ground_under(terrain, sites, found.footprints, found.answered)
    entries = book.enter(found, lasting_warnings(found))
    # A town in a gap stays, with its refusal, or its name would find a namesake.
    rows = np.flatnonzero(~found.outside).tolist()
    return {
        "towns": [
            (
                places[row].label,
                tr(places[row].kind),
                places[row].lon,
                places[row].lat,
                entries[row] or found.problems[row],
                int(places[row].is_roughly_placed),
                in_steps(ground[:, row]).tolist()
                if ground[HIGHEST, row] > MOUNTAIN_ABOVE_M
                else None,
            )
            for row in rows
        ],
        "names": name_tables(gazetteer(), [places[row] for row in rows]),
    }


def _layer(content: ThematicMap, *, grey: bool) -> dict[str, Any]:
    values = content.values.tolist()
    return vars(content.wording) | {
        "labels": [content.label(value) for value in values],
        "colours": list(content.colours(grey=grey).values()),
        "spots": [
            (round(spot.lon, 5), round(spot.lat, 5), values.index(spot.value), spot.room_degrees)
            for spot in label_spots(*content.labelled)
        ],
    }


def _watched(reading: Readings, found: SiteAnswers) -> dict[str, Any]:
    """Describe a map that the answers rest on."""
    zoning = reading.zoning
    quantity, stations = zoning.settings.quantity, zoning.stations
    is_fitted = bool(zoning.height_rule and zoning.height_rule.fitted_between_m)
    tells_of_uplands = quantity.is_temperature and not is_fitted
    high = ((stations.elevation_m > MOUNTAIN_ABOVE_M) & tells_of_uplands).tolist()
    return {
        "parameter": zoning.settings.parameter,
        "symbol": quantity.symbol,
        "signed": quantity.text(1).startswith("+"),
        "unit": quantity.text(1).partition("1")[2],
        "sign": zoning.sign,
        "own": reading.own,
        "isInput": reading in found.procedure_inputs,
        "rule": zoning.height_rule and vars(zoning.height_rule),
        "isTemperature": quantity.is_temperature,
        "byHeight": _by_height(zoning),
        "stations": list(zip(stations.lon.tolist(), stations.lat.tolist(), high, strict=True)),
        "doubts": _doubts(zoning),
        "zoneNearby": [
            tr(
                "A severer zone of {symbol}, {value}, begins {distance} km away.",
                symbol=quantity.symbol,
                value=quantity.text(value),
                distance=_DISTANCE,
            )
            for value in zoning.values.tolist()
        ],
    }


def _by_height(zoning: Zoning) -> dict[str, Any]:
    """Return the warnings up to each height where they change, above the last, and for none.

    The page has no coastline, so it tells every site of a shortfall on the coast.
    """
    fitted = (zoning.height_rule and zoning.height_rule.fitted_between_m) or ()
    ends = {MOUNTAIN_ABOVE_M, *fitted, *(land.up_to_m for land in zoning.audit.by_land)}
    up_to_m = sorted(end for end in ends if end is not None)
    heights_m = np.array([*(end - 1e-6 for end in up_to_m), np.inf, np.nan])
    doubts = doubts_at(zoning, heights_m, np.True_)
    lines = [[text for where, text in doubts if where[at]] for at in range(len(heights_m))]
    return {"upToM": up_to_m, "warnings": lines[:-1], "unknown": lines[-1]}


def _doubts(zoning: Zoning) -> dict[str, Any] | None:
    """Describe the doubtful stations, for the page to weigh as ``DoubtReach`` does."""
    reach, settings = DoubtReach(zoning), zoning.settings
    if not (reach.holders and measured_by_page(zoning)):
        return None
    return {
        "stations": np.round(reach.points, 2).tolist(),
        "labels": reach.labels.tolist(),
        "kinds": [
            (doubt.name, holders[: reach.rivals(holders)].tolist())
            for doubt, holders in reach.holders.items()
        ],
        "gaussian": settings.kernel == "gaussian",
        "smoothingKm": settings.smoothing_km,
        "earthKm": EARTH_RADIUS_KM,
        "neighbours": NEIGHBOURS,
        "leastShare": LEAST_SHARE,
    }


def _oblast_nearby(code: str, name: str) -> str:
    return tr(
        "{oblast} is {distance} km away, within the borders' accuracy. Its table values are "
        "Δc0 = {cold} and Δw0 = {warm} °C. Check which oblast the site is in.",
        oblast=name,
        distance=_DISTANCE,
        cold=number(OBLAST_TABLE[code].delta_c0),
        warm=number(OBLAST_TABLE[code].delta_w0, signed=True),
    )
