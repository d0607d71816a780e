"""The doubts of the stations, and of their model, at the sites that they bear on."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ..arrays import Indices
from ..climate.model.domain import BORROWED_KM, distance_km
from ..i18n import number, tr
from ..quality.doubts import Doubt
from ..zoning.doubt_wording import site_sentence
from .answers import SiteAnswers


def station_doubts(answers: SiteAnswers) -> Iterator[tuple[Indices, list[str]]]:
    """Say each doubt once, with all the maps that it bears on at the site."""
    for doubt in Doubt:
        symbols, stations = np.full((2, len(answers.sites)), "", dtype=object)
        for reading in answers.readings:
            if doubt in reading.doubts:
                rows, nearest = reading.doubts[doubt]
                symbols[rows] += f", {reading.zoning.settings.quantity.symbol}"
                stations[rows] = np.where(stations[rows] == "", nearest, stations[rows])
        rows = np.flatnonzero(symbols != "")
        word = cache(site_sentence)
        yield rows, [word(doubt, symbols[row][2:], stations[row]) for row in rows.tolist()]


def borrowed_coefficients(answers: SiteAnswers) -> Iterator[tuple[Indices, list[str]]]:
    """A calibration on normals has local stations, but a distant model gave their extremes."""
    climate, sites = answers.maps.fitted_climate, answers.sites
    if climate is None or not answers.procedure_inputs:
        return
    rows = np.flatnonzero(distance_km(climate, lon=sites.lon, lat=sites.lat) > BORROWED_KM)
    text = tr(
        "The calibration's coefficients rest on a borrowed station model, fitted to records over "
        "{distance} km from here. Only long daily records make it local; normals do not.",
        distance=number(BORROWED_KM),
    )
    yield rows, [text] * len(rows)
