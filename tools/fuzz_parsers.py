"""Feed the parsers and the table reader arbitrary input; only InputError may come back.

Usage: pip install atheris; python -m tools.fuzz_parsers -max_total_time=600 [CORPUS_FOLDER]
"""

import math
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["geothermal_zones"]):
    from geothermal_zones.core.errors import InputError
    from geothermal_zones.core.tables import coordinates, dates, headers, numbers
    from geothermal_zones.core.tables.positions import read_positions
    from geothermal_zones.core.zoning.region_fields import region_labels
    from geothermal_zones.readers.tables import read_table
    from geothermal_zones.readers.toml_file import read_toml

# The first byte of an input picks the target; see ``run_one``.
SEEDS = (
    "0−1 234,5 °С",
    "01.5e+3-",
    "150°27′30,5″ пн. ш., 30 31 E",
    "1POINT (30.5 50.4)",
    "231 січня 2020 р.",
    "21/13/2020 04:00",
    "3Широта, °;Δc0 (°C);I;name_uk;ISO",
    '4sep=;\nТаблиця\nlat;хв;lon;date;t\n°;хв;°;;°C\n50;27;"30,5";31.01.2020;-1\nРазом;1\n',
    "4name,coordinates,date,t\nКиїв,50N 30E,2020-01-31,1\n\n\nSource: x",
    '5```\n[a]\nb\xa0= "c" # d\n```',
)


def check_number(text: str) -> None:
    numbers.decimal_marks([text])
    value = numbers.parse_number(text, unit="m", decimal=",")
    assert math.isnan(value) or numbers.parse_number(f"{value:.17e}") == value


def check_coordinates(text: str) -> None:
    coordinates.looks_like_pair(text)
    with suppress(InputError):
        assert not abs(coordinates.parse_coordinate(text, "lon")) > 180
    found = coordinates.parse_pair(text)
    assert not (abs(found.lat) > 90 or abs(found.lon) > 180)


def check_date(text: str) -> None:
    day = dates.parse_date(text, order=dates.date_order([text]))
    assert day is None or dates.parse_date(day.isoformat()) == day


def check_headers(text: str) -> None:
    names = text.split(";")
    assert all(map(all, region_labels({name: [name] for name in names}, 1)))
    headers.count_known(names)
    for name in ("lat", "t01", "delta_c0", names[0]):
        headers.matching_columns(names, name)


def check_table(path: Path) -> None:
    table = read_table(path)
    assert len(table.rows) == len(set(table.rows))
    with suppress(InputError):
        assert len(read_positions(table, problems={})[0]) == len(table)
    for name in table.labels[:5]:
        named = read_table(table, columns={"cell": name}, needs=["cell"])
        assert len(named.dates("cell", problems={})) == len(table)
        assert not any(map(math.isinf, named.numbers("cell", problems={})))


TEXT_CHECKS = (check_number, check_coordinates, check_date, check_headers)
FILE_CHECKS: tuple[Callable[[Path], object], ...] = (check_table, read_toml)


def run_one(data: bytes, scratch: Path) -> None:
    target = data[0] % 6 if data else 0
    with suppress(InputError):
        if target < len(TEXT_CHECKS):
            TEXT_CHECKS[target](data[1:].decode("utf-8", "ignore"))
        else:
            scratch.write_bytes(data[1:])
            FILE_CHECKS[target - len(TEXT_CHECKS)](scratch)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "seeds")
        corpus.mkdir()
        for index, seed in enumerate(SEEDS):
            (corpus / str(index)).write_bytes(seed.encode())
        arguments = [sys.argv[0], "-max_len=400", "-timeout=10", *sys.argv[1:], str(corpus)]
        atheris.Setup(arguments, lambda data: run_one(data, Path(folder, "input.csv")))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
