"""A finished zoning: all that its file holds."""

import warnings
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely import Geometry

from ..arrays import Floats, Shapes
from ..display import Block, Displayed
from ..errors import InputError
from ..geometry.ground_area import ground_area_km2
from ..geometry.point_index import LonLatIndex
from ..i18n import tr
from ..parameters import HeightRule
from ..standing import Standing
from .flaws import Flaw, flaw_sentences
from .inputs import Regions, Stations
from .lands import LandShare
from .settings import Settings


def corner_bytes(shape: Geometry) -> bytes:
    """Return a shape's vertices to 1e-7°, in an order that does not depend on how it is drawn."""
    lon, lat = np.rint(shapely.get_coordinates(shape) * 1e7).astype("<i8").T
    keys = np.sort(lon * 2**31 + lat)
    return keys[np.diff(keys, prepend=keys[:1] - 1) != 0].astype("<i8").tobytes()


@dataclass(frozen=True)
class Move:
    """Land that snapping, or a town, gave to the neighbouring zone."""

    shape: Geometry
    from_value: float
    to_value: float
    severer: bool
    area_km2: float
    region: str
    town: str = ""  # for whose sake it moved


@dataclass(frozen=True, eq=False, kw_only=True)
class StationChecks:
    """How the map fares at each station. Values are reduced to the lowland where the map is."""

    inside: NDArray[np.bool_]
    values: Floats
    residuals: Floats  # the value less the field made without the station
    zone_values: Floats  # NaN outside the territory
    left_out_zone_values: Floats  # what the finished map gives when made without the station


@dataclass(frozen=True, kw_only=True)
class Audit:
    """Figures by which to judge a zoning. Shares are fractions; None means not applicable."""

    stations_used: int
    stations_inside: int
    shift: float | None  # on the log scale, the logarithm of a factor
    deviation: float | None  # root mean square of the left-out residuals
    left_out_share: float | None
    left_out_interval: tuple[float, float] | None  # 95%
    left_out_area_share: float | None  # each station counted by the land nearest to it
    mean_reserve: float | None
    worst_miss: float | None
    in_sample_share: float | None
    station_error: float | None
    territory_km2: float
    edge_km: float
    edge_on_borders_km: float
    moved_severer_km2: float
    moved_milder_km2: float
    specks_km2: float
    moved_for_towns_km2: float = 0.0
    by_land: tuple[LandShare, ...] = ()  # the left-out share, where kinds of land can be told apart

    @classmethod
    def void(cls, *, stations_used: int, stations_inside: int, territory_km2: float) -> "Audit":
        """Return the audit of an edited zoning: None or NaN for all that only a build can tell."""
        unknown: dict[str, Any] = {
            each.name: np.nan if each.type is float else None for each in fields(cls)
        }
        unknown.update(
            stations_used=stations_used,
            stations_inside=stations_inside,
            territory_km2=territory_km2,
            by_land=(),
        )
        return cls(**unknown)


@dataclass(frozen=True, kw_only=True)
class Edits:
    """What was found on reading an edited zoning."""

    layers: tuple[str, ...] = ()  # of its file, that are known to have changed
    flaws: tuple[Flaw, ...] = ()  # the largest first
    repairs: tuple[str, ...] = ()  # a sentence on each feature that was mended or left out
    field_shift: float | None = None  # see ``Zoning.field_shift``


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """Where a zoning came from."""

    software: str = ""
    input_hashes: dict[str, str] = field(default_factory=dict)
    attributions: tuple[str, ...] = ()
    recipe: str = ""  # TOML
    # What the recipe's file names are relative to. Saving makes them relative to the saved file.
    folder: Path | None = field(default=None, compare=False)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Zoning(Displayed):
    """Zones that cover a territory, in WGS 84, with the inputs and audit that explain them.

    Attributes
    ----------
    settings
        The ``parameter``, its safe ``side`` and every choice of the build.
    values, shapes, areas_km2
        One of each for each zone, from the mildest to the severest.
    regions, stations
        The inputs, as they were used.
    checks
        How the map fares at each station.
    moves
        The strips that snapping gave to another zone.
    town_moves
        The land that turned severer so that a town stays whole. ``regions.towns`` lists the towns.
    audit
        Figures by which to judge the map, such as ``left_out_share`` and ``mean_reserve``.
    metric_crs
        PROJ string of the projection that distances and areas are measured in.
    height_rule
        How the values change above the height up to which the map holds, or None.
    notes
        What was left out, repaired or doubted. Read them.
    provenance
        The recipe, the inputs' hashes and the credits.
    standing
        The authority of its values.
    edited
        Whether its file was changed after the build. If so, ``audit`` holds only the counts of
        stations and the territory's area, measured anew.
    edits
        The ``layers`` that changed, and the ``flaws``: overlaps and gaps, each with its place.
    """

    settings: Settings
    values: Floats
    shapes: Shapes
    areas_km2: Floats
    regions: Regions
    stations: Stations
    checks: StationChecks
    moves: tuple[Move, ...]
    audit: Audit
    metric_crs: str
    height_rule: HeightRule | None
    notes: tuple[str, ...]
    provenance: Provenance
    town_moves: tuple[Move, ...] = ()
    standing: Standing = Standing.REBUILT
    edited: bool = False
    edits: Edits = field(default_factory=Edits)

    def __post_init__(self) -> None:
        # However an edited zoning comes about, it does not hold the build's figures, so nothing
        # that is given one can quote them.
        if self.edited:
            vars(self).update(self._without_audit())

    def _without_audit(self) -> dict[str, Any]:
        asked = f"{self.settings.confidence:.0%}"
        return {
            "audit": Audit.void(
                stations_used=len(self.stations),
                stations_inside=int(self.checks.inside.sum()),
                territory_km2=float(ground_area_km2(self.regions.shapes).sum()),
            ),
            "checks": replace(self.checks, left_out_zone_values=self.checks.values * np.nan),
            "moves": (),
            "town_moves": (),
            # Notes are saved as finished text, in any language. Those of the audit set a share
            # against the confidence asked.
            "notes": tuple(x for x in self.notes if not (asked in x and x.count("%") > 1)),
        }

    @property
    def field_shift(self) -> float | None:
        """The shift from the stations' field to its bound; None where no field can be remade."""
        return self.edits.field_shift if self.edited else self.audit.shift

    def values_at(
        self, *, lon: ArrayLike, lat: ArrayLike, elevation_m: ArrayLike | None = None
    ) -> Floats:
        """Read the map, and apply its ``height_rule``. ``lookup`` adds the warnings.

        Parameters
        ----------
        lon, lat
            Degrees in WGS 84: numbers, or arrays of one shape.
        elevation_m
            The points' heights. Where there is none, the value is that of the map as drawn. A map
            with a fitted height rule then issues a ``UserWarning``, as it does above its stations.

        Returns
        -------
        numpy.ndarray
            The value at each point: NaN outside or in a gap left by an edit, and the severer zone
            on an edge.
        """
        drawn, rule = self.drawn_at(lon=lon, lat=lat), self.height_rule
        if rule is None or (elevation_m is None and not rule.fitted_between_m):
            return drawn
        try:
            given = np.asarray(np.nan if elevation_m is None else elevation_m, dtype=float)
            heights_m, drawn = np.broadcast_arrays(given, drawn)
        except (TypeError, ValueError):
            raise InputError(tr("Give one height in metres, or one for each point.")) from None
        for concerned, doubt in self.height_doubts(heights_m):
            if (concerned & np.isfinite(drawn)).any():
                warnings.warn(doubt, stacklevel=2)
        return rule.apply(drawn, heights_m)

    def drawn_at(self, *, lon: ArrayLike, lat: ArrayLike) -> Floats:
        """Read the map as drawn, at the height at which it holds.

        Parameters
        ----------
        lon, lat
            Degrees in WGS 84: numbers, or arrays of one shape.

        Returns
        -------
        numpy.ndarray
            The zone's value at each point, or NaN.
        """
        return np.append(self.values, np.nan)[self._zone_index.locate(lon, lat)]

    def height_doubts(self, elevation_m: Floats) -> list[tuple[NDArray[np.bool_], str]]:
        """Find the heights that a fitted height rule cannot vouch for.

        Parameters
        ----------
        elevation_m
            NaN where a height is not known.

        Returns
        -------
        list
            Pairs of a mask of the heights, and a sentence on them.
        """
        rule, quantity = self.height_rule, self.settings.quantity
        if not (rule and rule.fitted_between_m):
            return []
        low, high = rule.fitted_between_m
        unknown = tr(
            "The site's height is not known, so the zone of {symbol} is not yet the site's value. "
            "{rule}[ Give the height with {@elevation_m}.]",
            symbol=quantity.symbol,
            rule=rule.sentence(quantity),
        )
        beyond = tr(
            "The height rule of {symbol} is fitted to stations at {low:.0f} to {high:.0f} m. The "
            "site lies outside those heights, where nothing has tested it.",
            symbol=quantity.symbol,
            low=low,
            high=high,
        )
        # Lower down, the map's own value is on the safe side if values grow severer with height.
        below = (elevation_m < low) & (self.sign * rule.per_km < 0)
        return [(np.isnan(elevation_m), unknown), ((elevation_m > high) | below, beyond)]

    def regions_at(self, *, lon: ArrayLike, lat: ArrayLike) -> NDArray[np.object_]:
        """Find the region of each point.

        Parameters
        ----------
        lon, lat
            Degrees in WGS 84: numbers, or arrays of one shape.

        Returns
        -------
        numpy.ndarray
            The regions' codes; None outside.
        """
        codes = np.array([*self.regions.codes, None], dtype=object)
        return codes[self._region_index.locate(lon, lat)]

    @property
    def sign(self) -> int:
        """The factor that makes the severer of two values the larger."""
        return self.settings.sign

    @cached_property
    def identity(self) -> str:
        """A short fingerprint of the zones: equal for equal values and outlines, to 1e-7°."""
        digest = sha256(f"{self.settings.parameter} {self.settings.side}".encode())
        for value, shape in zip(self.values, self.shapes, strict=True):
            digest.update(f"{value:.9g}".encode() + corner_bytes(shape))
        return digest.hexdigest()[:12]

    def to_geodataframe(self) -> Any:
        """Return the zones as a layer.

        Returns
        -------
        geopandas.GeoDataFrame
            A row for each zone, with ``value`` and ``area_km2``.
        """
        # By name, because QGIS loads this module and has no GeoPandas.
        frame = import_module("geopandas").GeoDataFrame
        columns = {"value": self.values, "area_km2": self.areas_km2}
        return frame(columns, geometry=list(self.shapes), crs="EPSG:4326")

    @property
    def warnings(self) -> tuple[str, ...]:
        """The ``notes``, and the ``edit_warnings``."""
        return (*self.notes, *self.edit_warnings)

    @property
    def edit_warnings(self) -> tuple[str, ...]:
        """That it was edited, and the ``edit_findings``; empty if it was not."""
        edited = tr("The zones were edited after the build, so their confidence is not known.")
        return (edited, *self.edit_findings) if self.edited else ()

    @property
    def edit_findings(self) -> tuple[str, ...]:
        """The ``edits`` in words."""
        others = [layer for layer in self.edits.layers if layer != "zones"]
        unfollowed = tr(
            "The layer “{layer}” was edited; the zones were not built anew from it.",
        )
        return (
            *(unfollowed.format(layer=layer) for layer in others),
            *self.edits.repairs,
            *flaw_sentences(self.edits.flaws, self.settings.quantity, self.regions),
        )

    def flaw_sentence(self, flaw: Flaw) -> str:
        """Name an overlap or a gap, with its place.

        Parameters
        ----------
        flaw
            One of ``edits.flaws``.

        Returns
        -------
        str
        """
        return flaw.sentence(self.settings.quantity, self.regions)

    def _blocks(self) -> list[Block]:
        from .summary import zoning_blocks

        return zoning_blocks(self)

    @cached_property
    def _zone_index(self) -> LonLatIndex:
        return LonLatIndex(self.shapes)

    @cached_property
    def _region_index(self) -> LonLatIndex:
        return LonLatIndex(self.regions.shapes)
