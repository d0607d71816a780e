import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.coordinates import looks_like_pair, parse_pair
from geothermal_zones.core.tables.references import parse_reference

GOOGLE = "https://www.google.com/maps"


@pytest.mark.parametrize(
    "text",
    [
        f"{GOOGLE}/@50.4501,30.5234,15z",
        f"{GOOGLE}/@50.4501,30.5234,350m/data=!3m1!1e3",
        f"{GOOGLE}/place/X/@49.1,31.1,6z/data=!3m1!4b1!4m6!3m5!8m2!3d50.4501!4d30.5234!16s",
        f"{GOOGLE}/place/X/@49,31,9z/data=!8m2!3d48.1!4d25.1!3m5!8m2!3d50.4501!4d30.5234",
        f"{GOOGLE}/search/?api=1&query=50.4501%2C30.5234",
        f"{GOOGLE}/search/50.4501,+30.5234?entry=tts",
        f"{GOOGLE}/dir/?api=1&origin=49.8,24.0&destination=50.4501,30.5234",
        f"{GOOGLE}/embed?pb=!1m18!1m3!1d2540.5!2d30.5234!3d50.4501!2m3",
        "google.com.ua/maps?ll=49,31&q=loc:50.4501,30.5234",
        "http://maps.google.com/?q=50.4501, 30.5234",
        "https://earth.google.com/web/@50.4501,30.5234,170a,900d",
        "https://www.openstreetmap.org/#map=17/50.4501/30.5234&layers=C",
        "https://www.openstreetmap.org/?mlat=50.4501&amp;mlon=30.5234#map=6/49/31",
        "https://osmand.net/map?pin=50.4501,30.5234#9/50/30",
        "geo:50.4501,30.5234",
        "GEO:50.4501,30.5234,170;u=35",
        "geo:0,0?q=50.4501,30.5234(Склад)",
        "https://maps.apple.com/?ll=50.4501,30.5234&q=Pin",
        "https://maps.apple.com/place?coordinate=50.4501%2C30.5234",
        "https://www.bing.com/maps?cp=50.4501~30.5234&lvl=16.0",
        "https://www.bing.com/maps?cp=49~31&sp=point.50.4501_30.5234_Pin",
        "https://ul.waze.com/ul?ll=50.4501%2C30.5234&navigate=yes",
        "https://wego.here.com/?map=50.4501,30.5234,15",
        "https://mapy.cz/zakladni?source=coor&id=30.5234%2C50.4501&x=31&y=49&z=9",
        "https://maps.visicom.ua/c/30.5234,50.4501,17?lang=uk",
        "https://yandex.com/maps/?ll=30.5234%2C50.4501&z=16",
        "https://2gis.ua/kiev?m=30.5234%2C50.4501%2F16",
        "https://wikimapia.org/#lang=uk&lat=50.4501&lon=30.5234&z=12",
        "https://example.org/map?lat=50.4501&lng=30.5234",
        "https://plus.codes/9G2GFG2F+29",
        f"{GOOGLE}/place/9G2GFG2F%2B29/@49,31,9z",
        "9g2gfg2f+29",
        "9G2GFG2F+29 Київ",
        "36UUA2418291607",
        "36U UA 24182 91607",
        "36u uа 2418 9160",  # with a Cyrillic letter
    ],
)
def test_a_reference_gives_its_pin(text):
    assert looks_like_pair(text)
    for first in ("lat", "lon"):
        point = parse_pair(text, first=first)
        assert (point.lon, point.lat) == pytest.approx((30.5234, 50.4501), abs=1e-4)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("https://maps.app.goo.gl/AbCdEf123", "short link"),
        ("goo.gl/maps/AbCdEf", "short link"),
        ("https://osm.org/go/0h8b~cQ", "short link"),
        ("https://bit.ly/3abc", "short link"),
        (f"{GOOGLE}/place/Kyiv", "does not spell out"),
        (f"{GOOGLE}/dir/Lviv/Kyiv/@50.1,27.2,9z", "does not spell out"),
        (f"{GOOGLE}/dir/A/B/@50,27,9z/data=!3d49.8!4d24.0!3d50.4!4d30.5", "does not spell out"),
        ("https://www.openstreetmap.org/node/26150422", "does not spell out"),
        ("https://example.org/?ll=30.5,50.4", "does not spell out"),
        ("geo:0,0?q=Kyiv", "does not spell out"),
        (f"{GOOGLE}/@48.4,31.2,6z", "many kilometres"),
        (f"{GOOGLE}/@48.4,31.2,1400000m/data=!3m1!1e3", "many kilometres"),
        (f"{GOOGLE}/@95.4,31.2,16z", "no place"),
        ("FG2F+25", "short plus code"),
        ("9G2G0000+", "many kilometres"),
        ("XG2GFG2F+25", "no place"),
        ("36UUA29", "many kilometres"),
        ("36UUA241829160", "not a possible"),
        ("36UAA2418291607", "not a possible"),
        ("36TUA2418291607", "not a possible"),
    ],
)
def test_a_reference_that_names_no_point_is_refused(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_pair(text)


@pytest.mark.parametrize(
    "text", ["Київ", "https://school5.example.org/", "ПК 2345+67", "2345+67", "5 км 1234", "C++"]
)
def test_other_text_is_no_reference(text):
    assert parse_reference(text) is None


@given(st.text(alphabet="geo:36UA9G2F+0,.-/?q= "))
def test_any_text_gives_a_point_or_a_reason(text):
    try:
        point = parse_reference(text)
    except InputError as refusal:
        assert str(refusal)
    else:
        assert point is None or (abs(point.lat) <= 90 and abs(point.lon) <= 180)
