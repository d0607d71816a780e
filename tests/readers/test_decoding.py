import gzip
import zipfile
from contextlib import suppress

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core import limits
from geothermal_zones.core.errors import InputError
from geothermal_zones.readers.decoding import decode, read_text
from geothermal_zones.readers.tables import read_table
from geothermal_zones.readers.toml_file import read_toml
from geothermal_zones.readers.unpacking import list_files

TABLE = "name,lat,lon\nКиїв,50.45,30.52\n"


@given(st.text(st.characters(min_codepoint=32, exclude_categories=["Cs", "Cf"])))
def test_unicode_comes_back(text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32"):
        assert decode(text.encode(encoding), source="f") == text


@given(st.binary())
def test_any_bytes_give_text_or_a_message(data):
    with suppress(InputError):
        assert "\r" not in decode(data, source="f")


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-u", "cp866"])
@pytest.mark.parametrize("recase", [str, str.upper])
def test_three_real_names_show_the_code_page(shared, encoding, recase):
    names = pd.read_csv(shared / "boundaries" / "ukraine_settlements.csv.gz")["name_uk"]
    right = 0
    for start in range(0, 27_000, 90):
        text = recase(",".join(names[start : start + 90 : 30])).replace("’", "'")
        if encoding == "cp866":
            text = text.translate(str.maketrans("іІґҐ", "iIгГ"))
        with suppress(InputError):
            assert decode(text.encode(encoding), source="f") == text
            right += 1
    assert right >= 297


def test_western_letters_are_read_where_the_code_pages_agree():
    assert decode("Görlitz 5 °C".encode("cp1252"), source="f") == "Görlitz 5 °C"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Łódź Gdańsk", "cp1250"), ("東京 札幌", "cp932"), ("서울 부산", "cp949")],
)
def test_other_code_pages_must_be_named(text, encoding):
    with pytest.raises(InputError, match="`encoding"):
        decode(text.encode(encoding), source="f")
    assert decode(text.encode(encoding), source="f", encoding=encoding) == text


def test_a_stray_byte_is_located():
    with pytest.raises(InputError, match="f, line 3"):
        decode(TABLE.encode() + b"Caf\xe9,1,2", source="f")


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_an_unknown_encoding_is_refused_by_name(name):
    with pytest.raises(InputError, match="`encoding"):
        decode(b"\x81\x98", source="f", encoding=name)


def test_archives(tmp_path):
    path = tmp_path / "дані.ZIP"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("тека/станції.csv.gz", gzip.compress(TABLE.encode("cp1251")))
        archive.writestr("__MACOSX/._a.csv", "clutter")
        archive.writestr("readme.txt", "words")
    assert [member.name for member in list_files(tmp_path)] == ["readme.txt", "станції.csv"]
    assert list(read_table(path).texts("name")) == ["Київ"]
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("other.csv", "name\nЛьвів")
    with pytest.raises(InputError, match="several tables"):
        read_table(path)
    assert list(read_table(path, sheet="other").texts("name")) == ["Львів"]


def test_the_unpacked_size_is_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 10_000)
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"a" * 20_000))
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", "a" * 20_000)
    for name in ("a.gz", "a.zip"):
        with pytest.raises(InputError, match="more than the limit"):
            read_text(tmp_path / name)


@pytest.mark.parametrize("name", ["a.csv.gz", "a.zip"])
def test_a_broken_download_is_refused(tmp_path, name):
    (tmp_path / name).write_bytes(gzip.compress(TABLE.encode())[:-6])
    with pytest.raises(InputError, match="cut short"):
        read_table(tmp_path / name)


def test_pasted_toml(tmp_path):
    path = tmp_path / "recipe.toml"
    path.write_text('```toml\nstep\xa0= 2\nreason = "м.\xa0Київ"\n```\n', "utf-16")
    assert read_toml(path) == {"step": 2, "reason": "м.\xa0Київ"}
    path.write_text("# nothing\n")
    with pytest.raises(InputError, match="is empty"):
        read_toml(path)
    path.write_text("a = 1\nstep = 2,5\n")
    with pytest.raises(InputError, match="line 2"):
        read_toml(path)
