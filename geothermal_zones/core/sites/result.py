"""All that a lookup says about one site. The terminal, the sheet and the plugin only print it."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from importlib import import_module
from typing import Any

from ..actions import sources
from ..actions.choices import Choices
from ..actions.governing import Governing
from ..actions.published_row import PublishedRow
from ..actions.values import Calculation, DesignValue
from ..display import Block, Displayed
from ..i18n import current_language, language, number, tr
from ..parameters import Parameter
from ..territory import Territory
from ..zoning.inputs import Regions
from ..zoning.result import Zoning
from .site import FoundSite

_CONDITIONS = ("building", "inside_winter_c", "inside_summer_c", "closure_c", "mean_closure")


@dataclass(frozen=True, kw_only=True)
class ZoneReading:
    """What one map says at the site."""

    zoning: Zoning = field(repr=False)
    own: bool  # the user's, not bundled
    value: float
    site_value: float  # the zone's value, corrected for the site's height where the map needs it.
    # It is NaN where a fitted height rule lacks that height.
    edge_km: float | None  # to the nearest other zone; None on a map of one zone
    value_beyond: float | None
    station_km: float | None  # to the nearest station that the map rests on

    @property
    def parameter(self) -> str:
        return self.zoning.settings.parameter

    @property
    def quantity(self) -> Parameter:
        return self.zoning.settings.quantity

    @property
    def symbol(self) -> str:
        return self.quantity.symbol

    @property
    def sentence(self) -> str:
        """The reading in one line, with its standing and the way to the next zone."""
        text = tr(
            "Zone of {symbol}: {value} ({standing}, zoning {identity}).",
            symbol=self.symbol,
            value=self.quantity.text(self.value),
            standing=self.zoning.standing.label,
            identity=self.zoning.identity,
        )
        if math.isnan(self.site_value):
            text += " " + tr("The site's value needs its height.")
        elif self.site_value != self.value:
            at_height = self.quantity.text(self.quantity.rounded(self.site_value))
            text += " " + tr("At the site's height: {value}.", value=at_height)
        if self.edge_km is not None and self.value_beyond is not None:
            text += " " + tr(
                "Nearest edge {distance} km, {value} beyond it.",
                distance=number(self.edge_km, 1),
                value=self.quantity.text(self.value_beyond),
            )
        return text


@dataclass(frozen=True, kw_only=True)
class Neighbour:
    """An oblast so near that the site may lie in it, with its row of the 2024 table."""

    region: str
    name: str
    distance_km: float
    delta_c0: float
    delta_w0: float


@dataclass(frozen=True, kw_only=True, repr=False)
class SiteResult(Displayed):
    """The answer of ``lookup``. Its text is in the language in which the lookup ran.

    Attributes
    ----------
    site
        ``lat``, ``lon``, ``elevation_m``, ``name``, and the code of the ``region`` that it is in.
        A settlement has its KATOTTG ``code`` and ``accuracy_km``. ``elevation_from`` is "given"
        or "terrain".
    region_name
        That region's name.
    choices
        What was asked for, such as ``life_years``, ``element``, ``building`` and ``method``.
    governing
        The values to design for, "delta_mc" and "delta_mw": the severest limit values among
        ``methods``. Each has a ``value``, a ``method``, a ``standing`` and the ``code``'s value.
    methods
        The methods that apply, by name, the published oblast value first.
        ``methods["oblast-table"]["delta_mc"]`` is an unrounded float.
    published_row
        The oblast's row of the 2024 table in full, where that method applies.
    zones
        What each map says at the site: ``parameter``, ``value``, ``site_value`` at the site's
        height, ``edge_km`` to the next zone and ``value_beyond`` it. Your own zonings come first.
    neighbours
        Oblasts so near that the site may lie in them, with their values in the 2024 table.
    excess_over_dbn
        By how much the oblast table exceeds the DBN: cold, then warm. Empty without the table.
    headline
        The oblast table against the DBN, in a sentence or two. Empty without the table.
    notes
        Conventions that shaped the answer.
    warnings
        Why the answer may be wrong. Read them.
    regions
        The borders that were used.
    territory
        The country whose tables and coefficients were at hand.
    """

    site: FoundSite
    region_name: str
    choices: Choices
    governing: dict[str, Governing]
    methods: dict[str, Calculation]
    published_row: PublishedRow | None
    zones: tuple[ZoneReading, ...]
    neighbours: tuple[Neighbour, ...]
    excess_over_dbn: tuple[DesignValue, ...]
    headline: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    regions: Regions
    territory: Territory
    _language: str = field(default_factory=current_language, compare=False)

    def _blocks(self, explain: bool = False, brief: bool = False) -> Iterable[Block]:
        from .summary import site_blocks

        return site_blocks(self, explain=explain, brief=brief)

    @property
    def unserved(self) -> dict[str, str]:
        """Why a method cannot serve this building or closure, by the method's name."""
        with language(self._language):
            return self.choices.unserved if self.governing else {}

    @property
    def references(self) -> tuple[str, ...]:
        """The documents and data behind the values."""
        documents = [method.reference for method in self.methods.values()]
        citations = {value.citation for method in self.methods.values() for value in method}
        if sources.PAPER_2016 in citations:  # θ6 and the mean closures serve the other map too
            documents.append(sources.REFERENCES["temperature-maps"])
        credits = [line for zone in self.zones for line in zone.zoning.provenance.attributions]
        with language(self._language):
            return tuple(dict.fromkeys(map(tr, filter(None, (*documents, *credits)))))

    def to_dict(self) -> dict[str, Any]:
        """Return the whole answer as plain data.

        Returns
        -------
        dict
            The command line's JSON document, with unrounded values.
        """
        site, element = self.site, self.choices.element
        return {
            "site": {
                "lat": site.lat,
                "lon": site.lon,
                "region": site.region,
                "region_name": self.region_name,
                "name": site.name or None,
                "elevation_m": site.elevation_m,
                "elevation_from": site.elevation_from,
                "code": site.code or None,
                "accuracy_km": site.accuracy_km,
            },
            "inputs": {
                "life_years": self.choices.life_years,
                "eta": self.choices.eta,
                "element": asdict(element) if element else None,
                **{name: getattr(self.choices, name) for name in _CONDITIONS},
            },
            "governing": {key: each.to_dict() for key, each in self.governing.items()},
            "methods": {
                key: {"standing": method.standing.value, **method.numbers()}
                for key, method in self.methods.items()
            },
            "standings": {key: method.standings() for key, method in self.methods.items()},
            "unserved": self.unserved,
            "published_row": self.published_row and self.published_row.to_dict(),
            "excess_over_dbn": {excess.key: excess.value for excess in self.excess_over_dbn},
            "zones": {zone.parameter: _zone_document(zone) for zone in self.zones},
            "neighbours": [asdict(neighbour) for neighbour in self.neighbours],
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }

    def to_dataframe(self) -> Any:
        """Return the methods side by side.

        Returns
        -------
        pandas.DataFrame
            A row for each value and a column for each method.
        """
        # By name, because QGIS loads this module and has no pandas.
        frame = import_module("pandas").DataFrame
        return frame({key: method.numbers() for key, method in self.methods.items()})


def _zone_document(zone: ZoneReading) -> dict[str, Any]:
    return {
        "value": zone.value,
        "site_value": None if math.isnan(zone.site_value) else zone.site_value,
        "unit": zone.quantity.unit,
        "title": zone.quantity.caption,
        "height_rule": zone.zoning.height_rule and asdict(zone.zoning.height_rule),
        "standing": zone.zoning.standing.value,
        "side": zone.zoning.settings.side,
        "edge_km": zone.edge_km,
        "value_beyond": zone.value_beyond,
        "station_km": zone.station_km,
        "zoning": zone.zoning.identity,
    }
