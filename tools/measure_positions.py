"""Measure the settlements' positions and zones against an independent list.

Usage: python -m tools.measure_positions FILE.csv.gz, with name_uk, name_en, iso_code, lat, lon.
The list is halved at random. Radii are chosen on the first half, and judged on the second.
"""

import sys
from collections import defaultdict
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

import geothermal_zones as gz
from geothermal_zones.core.geometry.sphere import earth_points_km
from geothermal_zones.core.parameters import parameter_of
from geothermal_zones.core.places.settlement import Settlement
from geothermal_zones.core.ukraine.bundled import ZONED_PARAMETERS
from geothermal_zones.core.ukraine.settlements import gazetteer

from .settlement_placing import Radius, by_hromada

COVERED = 0.97  # of the true positions; the radius is the smallest on average that holds them


def halves(path: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Split the list, with each row's code where it can be told.

    The list keeps the codifier's order, so namesakes pair up wherever it holds all of them.
    """
    truth, codes = pd.read_csv(path), defaultdict(list)
    for place in gazetteer().settlements:
        codes[place.region, place.name_en].append(place.code)
    for key, rows in truth.groupby(["iso_code", "name_en"]).indices.items():
        if len(rows) == len(codes[key]):
            truth.loc[rows, "code"] = codes[key]
    first = np.random.default_rng(0).random(len(truth)) < 0.5
    return truth[first], truth[~first]


def errors(truth: pd.DataFrame, settlements: list[Settlement]) -> pd.DataFrame:
    """Return how far each settlement is from its true position, beside its stated accuracy."""
    ours = pd.DataFrame(
        [(p.code, p.lon, p.lat, p.accuracy_km, p.is_roughly_placed) for p in settlements],
        columns=["code", "x", "y", "accuracy_km", "rough"],
    ).merge(truth, on="code")
    gap = earth_points_km(lon=ours.x, lat=ours.y) - earth_points_km(lon=ours.lon, lat=ours.lat)
    error_km = np.linalg.norm(gap, axis=1)
    return ours.assign(error_km=error_km, covered=error_km <= ours.accuracy_km)


def chosen_radius(truth: pd.DataFrame) -> Radius:
    unplaced = [
        replace(place, lon=None, lat=None) if place.is_roughly_placed else place
        for place in gazetteer().settlements
    ]
    means = {}
    for margin_km, least_km in product((2.0, 4.0, 6.0, 8.0), (16.0, 19.0, 22.0)):
        radius = Radius(margin_km, least_km)
        rough = errors(truth, by_hromada(unplaced, radius)).query("rough")
        if rough.covered.mean() >= COVERED:
            means[radius] = rough.accuracy_km.mean()
    return min(means, key=means.__getitem__)


def zone_shares(truth: pd.DataFrame, given: pd.DataFrame) -> pd.DataFrame:
    """Return the shares of rows that get a zone, a milder one and a severer one, for each map."""
    found, true = gz.lookup_sites(given), gz.lookup_sites(truth[["lat", "lon"]])
    shares = {}
    for name in ZONED_PARAMETERS:
        ours, theirs = (each[f"zone_{name}"].to_numpy(float) for each in (found, true))
        excess = (ours - theirs) * (1 if parameter_of(name).side == "upper" else -1)
        shares[name] = np.isfinite(ours).mean(), (excess < 0).mean(), (excess > 0).mean()
    return pd.DataFrame(shares, index=["zoned", "milder", "severer"]).T


def by_name_and_oblast(truth: pd.DataFrame) -> pd.DataFrame:
    return zone_shares(truth, pd.DataFrame({"place": truth.name_uk, "oblast": truth.iso_code}))


def main(path: Path) -> None:
    first, second = halves(path)
    print("Chosen on the first half:", chosen_radius(first))
    found = errors(second, list(gazetteer().settlements))
    for source, rows in found.groupby(found.accuracy_km.where(~found.rough, np.inf)):
        print(
            f"{'by hromada' if source == np.inf else f'to {source} km'}: {len(rows)} rows, "
            f"median error {rows.error_km.median():.1f} km, {rows.covered.mean():.1%} within "
            f"their accuracy, whose median is {rows.accuracy_km.median():g} km"
        )
    coded = second.dropna(subset="code")
    print(f"By code, {len(coded)} rows, %")
    print((100 * zone_shares(coded, pd.DataFrame({"place": coded.code}))).round(2))
    print(f"By name and oblast, {len(second)} rows, %")
    print((100 * by_name_and_oblast(second)).round(2))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
