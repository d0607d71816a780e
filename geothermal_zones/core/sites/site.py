"""A construction site as the user gives it, and many of them as columns."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats, Shapes, Texts
from ..errors import InputError
from ..i18n import number, tr
from ..option_checks import require_range

ELEVATION_RANGE_M = (-450.0, 8900.0)


@dataclass(frozen=True, kw_only=True)
class Site:
    """A point in WGS 84, a region, or both."""

    lon: float | None = None
    lat: float | None = None
    elevation_m: float | None = None
    region: str | None = None  # a code; when given, it overrules the drawn borders
    name: str = ""
    code: str = ""  # KATOTTG
    accuracy_km: float | None = None  # how far from the point a site placed by name may lie
    # In WGS 84, all the places where the site is or, if it has an accuracy, may be.
    # It takes the severest values that this touches.
    extent: shapely.Geometry | None = None
    warnings: tuple[str, ...] = ()  # choices that the user should check
    notes: tuple[str, ...] = ()  # choices that are hardly in doubt

    def __post_init__(self) -> None:
        if (self.lon is None) != (self.lat is None):
            raise InputError(tr("Give both {@lat} and {@lon}."))
        if self.lon is None and not self.region:
            raise InputError(tr("Give a place name, {@lat} and {@lon}, or {@region}."))
        if self.lon is not None:
            require_range("lat", self.lat, -90, 90)
            require_range("lon", self.lon, -180, 180)
        if self.elevation_m is not None:
            require_range("elevation_m", self.elevation_m, *ELEVATION_RANGE_M)


@dataclass(frozen=True, kw_only=True)
class FoundSite:
    """The site in a result, with the code of the region that it was found in.

    ``notes`` and ``remarks`` keep the names of version 0.1.0. The result's own ``warnings`` and
    ``notes`` include them.
    """

    lon: float | None
    lat: float | None
    elevation_m: float | None
    region: str | None
    name: str
    notes: tuple[str, ...]  # ``Site.warnings``
    remarks: tuple[str, ...]  # ``Site.notes``
    code: str = ""
    accuracy_km: float | None = None
    elevation_from: str | None = None  # "given" or "terrain"

    @property
    def height_text(self) -> str:
        """The height, marked if it is the terrain's; empty if there is none."""
        if self.elevation_m is None:
            return ""
        if self.elevation_from == "terrain":
            return tr("about {height} m, from terrain", height=number(self.elevation_m))
        return f"{number(self.elevation_m)} {tr('m')}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Sites:
    """Columns of equal length. NaN and "" mark what is not given."""

    lon: Floats
    lat: Floats
    elevation_m: Floats
    elevation_from: Texts  # "given" or "terrain"; the lookup fills it in
    region: Texts  # stated, so it overrules the drawn borders
    listed_region: Texts  # merely written beside the coordinates, so it is checked against them
    names: Texts  # of the settlement, where a row is placed by name
    code: Texts
    accuracy_km: Floats
    extent: Shapes  # None for a point
    warnings: Texts  # that came with the row, one a line
    notes: Texts  # likewise
    problems: Texts  # why the row could not be read; such a row gets no values

    def __len__(self) -> int:
        return len(self.lon)

    @classmethod
    def at(cls, *, lon: Floats, lat: Floats, elevation_m: Floats | None = None) -> "Sites":
        count = len(lon)
        return cls(
            lon=np.array(lon, dtype=float),
            lat=np.array(lat, dtype=float),
            elevation_m=np.full(count, np.nan if elevation_m is None else elevation_m, dtype=float),
            region=blank_texts(count),
            listed_region=blank_texts(count),
            elevation_from=blank_texts(count),
            names=blank_texts(count),
            code=blank_texts(count),
            accuracy_km=np.full(count, np.nan),
            extent=np.full(count, None, dtype=object),
            warnings=blank_texts(count),
            notes=blank_texts(count),
            problems=blank_texts(count),
        )

    @classmethod
    def of(cls, sites: Sequence[Site | InputError]) -> "Sites":
        """Gather single sites; an error stands for a row that could not be read."""
        columns = cls.at(lon=np.full(len(sites), np.nan), lat=np.full(len(sites), np.nan))
        for row, site in enumerate(sites):
            columns.put(row, site)
        return columns

    def put(self, row: int, site: Site | InputError) -> None:
        if isinstance(site, InputError):
            self.problems[row] = str(site)
            return
        self.lon[row], self.lat[row] = site.lon, site.lat
        self.names[row], self.code[row] = site.name, site.code
        self.accuracy_km[row], self.extent[row] = site.accuracy_km, site.extent
        if site.elevation_m is not None:
            self.elevation_m[row] = site.elevation_m
        self.region[row], self.warnings[row] = site.region or "", "\n".join(site.warnings)
        self.notes[row] = "\n".join(site.notes)


def blank_texts(count: int) -> Texts:
    return np.full(count, "", dtype=object)
