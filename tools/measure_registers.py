"""Measure how the rows of three state registers are placed.

Usage: python -m tools.measure_registers FOLDER [development|held-out]

A seeded shuffle cuts each register in two. The rules were written with the development half in
view; the figures in docs/place-names.md are those of the held-out half.
"""

import re
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import geothermal_zones as gz
from geothermal_zones.core.places.oblast_names import oblast_code

_SEED = 2024
HALVES = ("development", "held-out")
# Warnings of zone edges and heights say nothing of the place, so they excuse no wrong one.
_OF_THE_PLACE = re.compile("“|does not agree|known only to lie|postcode|The code")


def half_of(path: Path, half: str) -> pd.DataFrame:
    rows = pd.read_csv(path, dtype=str, keep_default_na=False)
    order = np.random.RandomState(_SEED).permutation(len(rows))
    return rows.iloc[np.sort(np.split(order, [len(rows) // 2])[HALVES.index(half)])]


def answers_for(rows: pd.DataFrame) -> pd.DataFrame:
    """Look the rows up from a file, with no column named."""
    with TemporaryDirectory() as folder:
        rows.to_csv(Path(folder, "rows.csv"), index=False)
        answers = gz.lookup_sites(Path(folder, "rows.csv"), method="oblast-table", lang="en")
    answers.index = rows.index
    return answers.assign(warned=answers["warnings"].str.contains(_OF_THE_PLACE))


def by_oblast(rows: pd.DataFrame, truth: pd.Series) -> Counter[str]:
    answers = answers_for(rows)
    answered = answers["error"] == ""
    stated = truth.map(oblast_code)
    elsewhere = answered & stated.notna() & (answers["region"] != stated)
    return Counter(
        {
            "rows": len(rows),
            "answered": int(answered.sum()),
            "to one settlement": int((answers["site_code"] != "").sum()),
            "another oblast, warned": int((elsewhere & answers["warned"]).sum()),
            "another oblast, unwarned": int((elsewhere & ~answers["warned"]).sum()),
        }
    )


def schools(folder: Path, half: str) -> Counter[str]:
    rows = half_of(folder / "schools.csv.gz", half)
    return by_oblast(rows, rows["Регіон"])


def service_centres(folder: Path, half: str) -> Counter[str]:
    rows = half_of(folder / "service_centres.csv", half)
    return by_oblast(rows, rows["Адреса"].str.rpartition(",")[2])


def older_codifier(folder: Path, half: str) -> Counter[str]:
    rows = half_of(folder / "katottg_older_edition.csv.gz", half)
    answers = answers_for(rows.drop(columns=["true_code", "cat"]))
    # The register cuts the codes of Kyiv and Sevastopol to five characters.
    true = pd.Series(map(str.startswith, answers["site_code"], rows["true_code"]), rows.index)
    other = ~true & (answers["site_code"] != "")
    return Counter(
        {
            "rows": len(rows),
            "answered": int((answers["error"] == "").sum()),
            "true code": int(true.sum()),
            "another code, warned": int((other & answers["warned"]).sum()),
            "another code, unwarned": int((other & ~answers["warned"]).sum()),
        }
    )


def main(folder: Path, half: str = "held-out") -> None:
    for measure in (schools, service_centres, older_codifier):
        counts = measure(folder, half)
        print(measure.__name__)
        for what, count in counts.items():
            print(f"  {what}: {count} ({count / counts['rows']:.2%})")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
