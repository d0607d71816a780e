import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.coordinates import (
    Position,
    looks_like_pair,
    parse_coordinate,
    parse_pair,
)

LETTERS = [
    ("N", "S", "E", "W"),
    ("пн. ш.", "пд. ш.", "сх. д.", "зх. д."),
    ("с.ш.", "ю.ш.", "в.д.", "з.д."),
    ("північної широти", "південної широти", "східної довготи", "західної довготи"),
]
SHAPES = [
    "{}°{}′{}″",
    "{}° {}' {}\"",
    "{}º{}’{}''",
    "{} {} {}",
    "{}:{}:{}",
    "{} град {} хв {} сек.",
]


@st.composite
def angles(draw, limit):
    parts = draw(st.tuples(st.integers(0, limit - 1), st.integers(0, 59), st.integers(0, 59)))
    return parts, draw(st.booleans())


def degrees(angle):
    (whole, minutes, seconds), negative = angle
    return pytest.approx((whole + minutes / 60 + seconds / 3600) * (-1 if negative else 1))


@given(
    lat=angles(90),
    lon=angles(180),
    shape=st.sampled_from(SHAPES),
    letters=st.sampled_from(LETTERS),
    form=st.sampled_from(["{0} {1}", "{0}{1}", "{1} {0}"]),
    joint=st.sampled_from([" ", ", ", "; ", " / "]),
    order=st.sampled_from([1, -1]),
)
def test_letters_give_sign_and_axis(lat, lon, shape, letters, form, joint, order):
    texts = [
        form.format(shape.format(*lat[0]), letters[lat[1]]),
        form.format(shape.format(*lon[0]), letters[2 + lon[1]]),
    ]
    assert parse_coordinate(texts[0], "lat") == degrees(lat)
    assert parse_coordinate(texts[1], "lon") == degrees(lon)
    found = parse_pair(joint.join(texts[::order]))
    assert (found.lat, found.lon) == (degrees(lat), degrees(lon))


@given(
    lat=st.integers(-900_000, 900_000),
    lon=st.integers(-1_800_000, 1_800_000),
    mark=st.sampled_from(".,"),
    joint=st.sampled_from([" ", ",", ", ", ";", "\t"]),
)
def test_decimal_pairs(lat, lon, mark, joint):
    text = joint.join(f"{value / 1e4:.4f}".replace(".", mark) for value in (lat, lon))
    assert looks_like_pair(text)
    assert parse_pair(text) == Position(lat=lat / 1e4, lon=lon / 1e4)


@given(st.text() | st.text("0123456789.,-; °'\"NSEW"))
def test_any_text_gives_a_place_on_earth_a_blank_or_a_message(text):
    with suppress(InputError):
        found = parse_pair(text)
        assert not (abs(found.lat) > 90 or abs(found.lon) > 180)
    with suppress(InputError):
        assert not abs(parse_coordinate(text, "lat")) > 90


@pytest.mark.parametrize(
    "text",
    [
        "POINT (30.5 50.45)",
        "(50.45, 30.5)",
        "geo:50.45,30.5",
        "lon=30.5 lat=50.45",
        "50°27′ 30°30′00″",
        "N50°27.0' E030°30.0'",
        "50.45N30.5E",
        "50|27|00|N 30|30|00|E",
    ],
)
def test_other_pairs(text):
    assert parse_pair(text) == Position(lat=50.45, lon=30.5)


def test_the_minus_of_zero_degrees_is_kept():
    assert parse_coordinate("−0°30′", "lon") == -0.5


def test_missing_codes_spare_real_longitudes():
    assert math.isnan(parse_coordinate("-999", "lon"))
    assert parse_coordinate("-99.9", "lon") == -99.9


@pytest.mark.parametrize(
    "text", ["50°60′", "50.5°30′", "-50 N", "30.5 E", "91", "50°27′ с", "50.27.30", "N 50 S"]
)
def test_faulty_latitudes_are_refused(text):
    with pytest.raises(InputError, match=text):
        parse_coordinate(text, "lat")


@pytest.mark.parametrize("text", ["50,45", "50,45,30", "50 27 30", "50°27′ N", "50 N 30 N", "50.4"])
def test_unclear_pairs_are_refused(text):
    with pytest.raises(InputError, match="pair"):
        parse_pair(text)


@pytest.mark.parametrize("text", ["Київ", "Ялта, Донецька", "1 Травня", "Південне", "", "E"])
def test_names_are_not_pairs(text):
    assert not looks_like_pair(text)
