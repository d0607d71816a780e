"""What is known of a weather station before any parameter is computed. Temperatures are in °C."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Dates, Floats
from ..errors import present

COLDEST_POSSIBLE, WARMEST_POSSIBLE = -90.0, 52.0  # for the mean of a day
SHORT_YEARS = 10


@dataclass(frozen=True, eq=False)
class Series:
    """Dated mean temperatures: ``datetime64[D]`` for days, ``datetime64[M]`` for months.

    Readers may leave blanks (NaN), repeats and any order; ``quality.screen`` returns none of them.
    """

    dates: Dates
    values: Floats

    def __len__(self) -> int:
        return len(self.values)

    @property
    def is_daily(self) -> bool:
        return self.dates.dtype == np.dtype("datetime64[D]")

    @property
    def years(self) -> NDArray[np.int64]:
        return self.dates.astype("datetime64[Y]").astype(np.int64) + 1970

    @cached_property
    def months(self) -> NDArray[np.int64]:
        """0 for January to 11 for December."""
        return self.dates.astype("datetime64[M]").astype(np.int64) % 12

    def take(self, which: NDArray[Any]) -> "Series":
        return Series(self.dates[which], self.values[which])

    @staticmethod
    def chain(parts: Sequence["Series"]) -> "Series":
        return Series(
            np.concatenate([part.dates for part in parts]),
            np.concatenate([part.values for part in parts]),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Record:
    """One station with its normals or its series; with neither, an entry of a station list."""

    station_id: str
    name: str = ""
    country: str = ""
    lon: float = math.nan
    lat: float = math.nan
    elevation_m: float = math.nan
    source: str = ""  # the file and row, for messages
    normals: Floats | None = None  # twelve monthly means, January first
    annual_mean: float = math.nan  # as printed beside the normals; only to check them
    years: int | None = None  # behind the normals' least observed month, if known
    series: Series | None = None
    suspect: Series | None = None  # values that the publisher marks as doubtful
    midrange_dates: Dates | None = None  # where the mean is (maximum + minimum) / 2
    network: str = ""  # whose code it is: station 408 of the DWD is not station 408 of ECA&D
    wmo_number: str = ""
    reanalysis: str = ""  # the dataset, if a weather model made the values and no thermometer
    doubts: tuple[str, ...] = ()  # finished sentences that must reach the station's row
    named_after: str = ""  # the path of the file whose name stands in for a code
    edition: str = ""  # which of a publisher's several series of one station this is
    edition_rank: int = 0  # where editions overlap, the lowest is used
    reading_counts: Floats | None = None  # how many readings stand behind each daily mean

    def doubting(self, *doubts: str) -> "Record":
        """Return the record with these doubts too, each once."""
        if not doubts:
            return self
        return replace(self, doubts=tuple(dict.fromkeys((*self.doubts, *doubts))))

    @property
    def has_temperatures(self) -> bool:
        return self.normals is not None or self.series is not None

    @property
    def dated(self) -> Series:
        """The series of a record that is known to have one."""
        return present(self.series)

    @property
    def twelve_means(self) -> Floats:
        """The normals of a record that is known to have them, as every screened one does."""
        return present(self.normals)

    @property
    def is_short(self) -> bool:
        return self.years is not None and self.years < SHORT_YEARS

    @property
    def has_position(self) -> bool:
        return math.isfinite(self.lon) and math.isfinite(self.lat)

    @property
    def label(self) -> str:
        """How messages name the station."""
        if self.name and self.name != self.station_id:
            return f"{self.name} ({self.station_id})"
        return self.station_id
