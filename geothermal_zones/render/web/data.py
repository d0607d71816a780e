"""All that the web page knows: faces, answers, settlements, map layers and warnings' words."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.actions.choices import Choices
from ...core.geometry.point_index import PointIndex
from ...core.geometry.sphere import EARTH_RADIUS_KM
from ...core.i18n import number, tr
from ...core.parameters import MOUNTAIN_ABOVE_M
from ...core.sites.answers import SiteAnswers, answer_sites
from ...core.sites.borders import BUNDLED_ACCURACY_KM
from ...core.sites.cautions import FAR_FROM_STATION_KM
from ...core.sites.edited_zones import in_gaps
from ...core.sites.extents import site_of_settlement
from ...core.sites.heights import ground_under
from ...core.sites.lookup_maps import LookupMaps
from ...core.sites.site import Sites
from ...core.sites.zone_map import OUTLINE_REACH_KM
from ...core.style.labels import label_spots
from ...core.style.thematic import ThematicMap
from ...core.terrain import HIGHEST
from ...core.ukraine.oblast_table import OBLAST_TABLE
from ...core.ukraine.settlements import gazetteer
from ...core.zoning.doubt_reach import LEAST_SHARE, NEIGHBOURS, DoubtReach
from ...core.zoning.doubt_wording import site_sentence
from ...core.zoning.result import Zoning
from .answers import AnswerBook, measured_by_page
from .faces import UNITS_PER_DEGREE, PageFaces, packed_rings, page_faces
from .names import name_tables
from .uplands import upland_above_m, upland_runs, upland_warning

_DISTANCE = "\0"  # the page puts the figure here; no user's name holds this letter


def page_data(
    layers: Sequence[ThematicMap], maps: LookupMaps, *, grey: bool, cities: bool
) -> dict[str, Any]:
    with_terrain, maps = maps, maps.without_terrain()  # the page only warns of heights
    faces, book = page_faces(maps), AnswerBook(maps)
    found = answer_sites(maps, Sites.at(lon=faces.lon, lat=faces.lat), Choices())
    oblasts = maps.oblasts.regions
    covered = {oblasts.codes[at] for at in found.placement.oblast[faces.inside] if at >= 0}
    return {
        "unitsPerDegree": UNITS_PER_DEGREE,
        "faces": _faces(faces, found, book, layers),
        **(_towns(with_terrain, book, covered) if covered else {"towns": []}),
        "uplands": upland_runs(with_terrain) if covered else None,
        "showCities": cities,
        "layers": [_layer(layer, grey=grey) for layer in layers],
        "maps": [_watched(reading.zoning) for reading in found.readings],
        "oblastNearby": list(map(_oblast_nearby, oblasts.codes, oblasts.names)),
        "limitsKm": {
            "outline": OUTLINE_REACH_KM,
            "border": maps.borders.accuracy_km,
            "edge": BUNDLED_ACCURACY_KM,
            "station": FAR_FROM_STATION_KM,
        },
        "texts": _texts(),
    } | book.document()


def _faces(
    faces: PageFaces, found: SiteAnswers, book: AnswerBook, layers: Sequence[ThematicMap]
) -> list[dict[str, Any]]:
    def locate(shapes: np.ndarray) -> np.ndarray:
        return PointIndex(shapes).locate(faces.lon, faces.lat)

    placement, entries = found.placement, book.enter(found)
    # Beyond a part of Ukraine lie other oblasts. Beyond the whole of it lies none.
    beyond = -1 if found.maps.has_every_oblast else locate(found.maps.oblasts.regions.shapes)
    columns = {
        "region": np.where(faces.inside, placement.region, -1),
        "oblast": np.where(faces.inside, placement.oblast, beyond),
        "gap": np.where(faces.inside, in_gaps(found.maps.own_maps, found.sites), "").astype(str),
        "shown": np.transpose([np.where(faces.inside, locate(x.shapes), -1) for x in layers]),
        "zones": np.transpose([locate(each.zoning.shapes) for each in found.readings]),
    }
    return [
        {"rings": packed_rings(shape), "entry": entries[row] if faces.inside[row] else None}
        | {name: column[row].tolist() for name, column in columns.items()}
        for row, shape in enumerate(faces.shapes)
    ]


def _towns(maps: LookupMaps, book: AnswerBook, oblasts: set[str]) -> dict[str, Any]:
    """List the settlements that have an answer: those on the map first, the largest leading."""
    places = [place for place in gazetteer().settlements if place.region in oblasts]
    places.sort(key=lambda place: (place.is_roughly_placed, -place.population))
    sites = Sites.of(list(map(site_of_settlement, places)))
    found = answer_sites(maps.without_terrain(), sites, Choices())
    ground = ground_under(maps.territory.terrain, sites, found.footprints, found.answered)
    entries = book.enter(found, upland=ground[HIGHEST] > upland_above_m(maps))
    # A town in a gap stays, or its name would find a namesake.
    gaps = in_gaps(maps.own_maps, sites)
    answered = [
        (p, entry) for p, entry, gap in zip(places, entries, gaps, strict=True) if entry or gap
    ]
    return {
        "towns": [
            (p.label, tr(p.kind), p.lon, p.lat, entry, int(p.is_roughly_placed))
            for p, entry in answered
        ],
        "names": name_tables(gazetteer(), [place for place, _ in answered]),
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


def _watched(zoning: Zoning) -> dict[str, Any]:
    """Describe a map that the answers rest on."""
    quantity, stations = zoning.settings.quantity, zoning.stations
    high = (stations.elevation_m > MOUNTAIN_ABOVE_M).tolist()
    return {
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


def _doubts(zoning: Zoning) -> dict[str, Any] | None:
    """Describe the doubtful stations, for the page to weigh as ``DoubtReach`` does."""
    reach, settings = DoubtReach(zoning), zoning.settings
    if not (reach.holders and measured_by_page(zoning)):
        return None
    return {
        "stations": np.round(reach.points, 2).tolist(),
        "labels": reach.labels.tolist(),
        "kinds": [
            (
                site_sentence(doubt, settings.quantity.symbol, _DISTANCE),
                holders[: reach.rivals(holders)].tolist(),
            )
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


def _texts() -> dict[str, str]:
    return {
        "decimalMark": number(0.5)[1],
        "km": tr("km"),
        "position": tr("lat {lat}, lon {lon}"),
        "offOutline": tr(
            "The site is {distance} km outside the drawn outline and takes the nearest zone and "
            "region. That suits a port or a spit, not a site abroad.",
            distance=_DISTANCE,
        ),
        "upland": tr(
            "The site may be in the mountains, and the temperature maps hold up to {limit} m. "
            "This page makes no correction for height.",
            limit=number(MOUNTAIN_ABOVE_M),
        ),
        "uplandByTerrain": upland_warning(),
        "farStation": tr(
            "The nearest station is {distance} km away, so the maps are less sure here.",
            distance=_DISTANCE,
        ),
        "outside": tr("This point is outside the territory."),
        "swapped": tr("The two look swapped: the other way round, the site is inside."),
        "unknown": tr("No such place. Check the name, or type coordinates such as 50.45, 30.52."),
        "choose": tr("Choose the place from the list. To narrow it, add a comma and the oblast."),
    }
