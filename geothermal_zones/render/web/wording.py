"""The page's sentences. It fills their ``{blanks}`` itself; most are the library's own."""

from ...core.i18n import number, tr
from ...core.sites.height_cautions import upland_sentence
from ...core.sites.summary import footnotes_for
from ...core.sites.unit_slips import THICKNESS_SLIP
from ...core.territory import Territory


def page_texts(territory: Territory) -> dict[str, str]:
    return {
        "decimalMark": number(0.5)[1],
        "km": tr("km"),
        "codeName": tr(territory.code_name) if territory.code else "",
        **_of_places(),
        **_of_heights(),
        **_of_values(),
    }


def _of_places() -> dict[str, str]:
    return {
        "position": tr("lat {lat}, lon {lon}"),
        "offOutline": tr(
            "The site is {distance} km outside the drawn outline and takes the nearest zone and "
            "region. That suits a port or a spit, not a site abroad.",
            distance="\0",
        ),
        "farStation": tr(
            "The nearest station is {distance} km away, so the maps are less sure here.",
            distance="\0",
        ),
        "outside": tr("This point is outside the territory."),
        "swapped": tr("The two look swapped: the other way round, the site is inside."),
        "unknown": tr("No such place. Check the name, or type coordinates such as 50.45, 30.52."),
        "noNames": tr(
            "This page knows no place names. Click the map, or type the latitude and longitude, "
            "such as {example}."
        ),
        "onlyOblast": tr("“{name}” is an oblast. Give a settlement in it, or coordinates."),
        "choose": tr("Choose the place from the list. To narrow it, add a comma and the oblast."),
    }


def _of_heights() -> dict[str, str]:
    return {
        "givenHeight": f"{{height}} {tr('m')}",
        "terrainHeight": tr("about {height} m, from terrain"),
        "lowlandHeight": tr("below {limit} m, from terrain"),
        "atHeight": tr("At the site's height: {value}."),
        "needsHeight": tr("The site's value needs its height."),
        "uplandByTerrain": upland_sentence()
        + " "
        + tr(
            "Each value is the severer of the map's own and that at any height up to {height} m.[ "
            "Give the true height with {@elevation_m}.]"
        ),
        "uplandByStations": tr(
            "The site may be in the mountains, and the temperature maps hold up to {limit} m.[ "
            "Give its height with {@elevation_m}.]"
        ),
        "mountains": tr(
            "The site is in the mountains, above {limit} m, where the local climate can differ "
            "from any map. Temperatures are corrected for height; mapped differences need not be.",
        ),
        "milderWithHeight": tr(
            "The temperature maps' formulas make the differences milder with height, though "
            "measured ones hardly change. For differences, prefer the other methods here."
        ),
        "againstTerrain": tr(
            "The given height of {given} m is used, but the terrain there reaches about {height} "
            "m. Check that it is the ground's height above sea level.",
        ),
        "againstLowland": tr(
            "The given height of {given} m is used, but the terrain there is below {limit} m. "
            "Check that it is the ground's height above sea level.",
        ),
        "senseless": tr(
            "A height of {height} m makes no sense here: by the terrain, the ground lies at {low} "
            "to {high} m. Give its height above sea level, in metres, or leave the height out.",
        ),
        "senselessInLowland": tr(
            "A height of {height} m makes no sense here: by the terrain, the ground lies below "
            "{limit} m. Give its height above sea level, in metres, or leave the height out.",
        ),
        "uncheckedHeight": tr(
            "This page has no terrain here, so it cannot check the given height."
        ),
        "lowRule": tr(
            "The map of {symbol} changes with height from {start} m, but this page has no terrain "
            "below {limit} m. The values may be severer than it shows: give the site's height."
        ),
    }


def _of_values() -> dict[str, str]:
    return {
        "designFor": tr("Design for"),
        "governingMethod": tr("Governing method"),
        "codeInForce": tr("{code} in force"),
        "delta_mc": tr("fall"),
        "delta_mw": tr("rise"),
        "dagger": footnotes_for("†")[0],
        "neverColder": tr("Δmc is above zero: the element is never colder than at its closure."),
        "neverWarmer": tr("Δmw is below zero: the element is never warmer than at its closure."),
        "yourZoning": tr("your zoning"),
        "against": tr("{symbol} = {values} against {benchmark} °C"),
        "belowTable": tr("Rebuilt values are milder than the published table: {values}."),
        "belowCode": tr(
            "Some values are milder than the {code} in force: {values}. They do not govern."
        ),
        "borderBelowCode": tr(
            "The site is too near the border to tell whether the {code} holds there. If it does, "
            "the answer is milder than the {code} in force: {values}."
        ),
        "knownClosure": tr(
            "With the closure at {closure} °C, values are milder than the {code} in force gives "
            "with its own closure temperatures: {fall} and {rise} °C. They hold only if the design "
            "prescribes that closure.",
        ),
        "seasonsReversed": tr(
            "The element is warmer in winter than in summer, so Δmc and Δmw miss its extremes. "
            "Check the inside temperatures."
        ),
        "thicknessSlip": tr(THICKNESS_SLIP),
        "foreignIncrements": tr("The increments θ are Ukraine's; check them for this site."),
        "wrongSign": tr(
            "{method}: {symbol} comes out as {value} °C, which has the wrong sign. The "
            "formulas do not hold for this site. Check its height and the other "
            "inputs[, or choose another {@method}].",
        ),
    }
