"""Where the cells of a row put its site, and whether they agree with its coordinates."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely

from ..arrays import Indices, Texts
from ..errors import InputError, present
from ..i18n import number, tr
from ..places.address import Address, joined
from ..places.areas import distance_km, same_oblast
from ..places.cells import read_cell
from ..places.evidence import disagreement
from ..places.gazetteer import Gazetteer
from ..places.oblast_names import oblast_name
from ..places.whereabouts import Whereabouts
from .place_columns import PlaceColumns
from .site import Site, Sites
from .site_text import is_coordinates, site_from_text, site_of

# More than any city's radius, and than the way from a site to the town that it is known by.
FAR_FROM_NAMED_KM = 50.0
_REMEMBERED = 1 << 17

# The role and text of each filled cell, the firmest first.
Cells = tuple[tuple[str, str], ...]


class RowEvidence:
    """Coordinates outrank a code, a code an address, and an address a bare name.

    Each different text is parsed once, and each different address is weighed once.
    """

    def __init__(self, gazetteer: Callable[[], Gazetteer] | None, territory: str) -> None:
        self._gazetteer, self._territory = gazetteer, territory
        remember = lru_cache(maxsize=_REMEMBERED)
        self._cell = remember(self._read_cell)
        self._whereabouts = remember(self._locate)
        self._site = remember(self._site_at_address)
        self._row_site = remember(self._site_of_row)

    def place(
        self, sites: Sites, columns: PlaceColumns, cells: Mapping[str, Texts], rows: Indices
    ) -> None:
        """Give these rows, which have no coordinates, their sites."""
        own, legal = (
            _rows(columns.roles, columns, cells, rows),
            _rows(columns.legal, columns, cells, rows),
        )
        for row, *evidence in zip(rows.tolist(), own, legal, strict=True):
            sites.put(row, self._row_site(*evidence, columns.located))

    def check(
        self, sites: Sites, columns: PlaceColumns, cells: Mapping[str, Texts], rows: Indices
    ) -> None:
        """Warn where the rest of a row lies elsewhere than its coordinates."""
        roles = {label: role for label, role in columns.roles.items() if role != "name"}
        if not (self._gazetteer and set(roles.values()) - {"region", "country"}):
            return
        for row, own in zip(rows.tolist(), _rows(roles, columns, cells, rows), strict=True):
            address = self._address(own)
            point, extent = {"lon": sites.lon[row], "lat": sites.lat[row]}, sites.extent[row]
            if warning := self._far_from(address, **point, extent=extent):
                sites.warnings[row] = "\n".join(filter(None, (sites.warnings[row], warning)))
            elif not (sites.listed_region[row] or sites.region[row]):
                sites.listed_region[row] = self._stated_oblast(address)

    def _site_of_row(self, own: Cells, legal: Cells, beside_coordinates: bool) -> Site | InputError:
        missing = tr("The row has no coordinates.")
        site = self._site_by(own)
        if legal and not (isinstance(site, Site) and site.name) and _lacks_place(own):
            instead = self._site_by(legal)
            if isinstance(instead, Site) and (
                not isinstance(site, Site) or site.region == instead.region
            ):
                site = _warned(
                    instead, tr("The row has no actual address, so the legal one is used.")
                )
        elif legal and isinstance(site, Site):
            other = self._site_by(legal)
            if isinstance(other, Site) and other.region != site.region and other.name:
                note = tr("The legal address is elsewhere: {place}.", place=other.name)
                site = replace(site, notes=(*site.notes, note))
        if site is None and self._gazetteer is None and not beside_coordinates:
            return InputError(
                tr(
                    "This zoning needs coordinates: {@lat} and {@lon}. Place names serve in "
                    "{territory} only.",
                    territory=self._territory,
                )
            )
        if site is None:
            return InputError(missing if beside_coordinates else tr("The row names no place."))
        if not beside_coordinates:
            return site
        if isinstance(site, InputError):
            return InputError(f"{missing} {site}")
        said = tr("The row has no coordinates, so it is placed by name: {place}.", place=site.name)
        return _warned(site, said) if site.name else site

    def _site_by(self, cells: Cells) -> Site | InputError | None:
        name = next((text for role, text in cells if role == "name"), "")
        cells = tuple(cell for cell in cells if cell[0] != "name")
        for role, text in cells:
            if role in ("address", "place") and self._gazetteer and self._cell(role, text) is None:
                return self._site_at_point(text, cells)
        address = self._address(cells) if self._gazetteer and (cells or name) else Address()
        if name and self._gazetteer and (site := self._by_own_name(name, address, cells)):
            return site
        cells = tuple(cell for cell in cells if cell[0] != "kind")
        if [role for role, _ in cells] == ["region"] and not address.codes:
            stated = [area.key for area in address.at("oblast")]
            if not address.names and not any(stated):
                site = self._site(address) if stated else None
                return site if isinstance(site, Site) else Site(region=cells[0][1])
        return self._site(address) if not address.is_blank or address.has_street else None

    def _site_at_point(self, text: str, cells: Cells) -> Site | InputError:
        try:
            site = site_from_text(text, present(self._gazetteer))
        except InputError as error:
            return error
        address = self._address(cells)
        warning = self._far_from(address, lon=site.lon, lat=site.lat)
        site = replace(site, region=self._stated_oblast(address) or site.region)
        return _warned(site, warning) if warning else site

    def _by_own_name(self, name: str, address: Address, cells: Cells) -> Site | InputError | None:
        """Place an object by its name, if the row has nothing better and nothing against it."""
        if address.names or address.codes or any(role == "address" for role, _ in cells):
            return None
        named = self._cell("place", name)
        if named is None or not named.names:
            return None
        if address.is_blank:
            site = self._site(named)
        else:
            site = self._site(whole := joined([named, address]))
            found = self._whereabouts(whole)
            if not (isinstance(found, Whereabouts) and found.settlement and not found.objection):
                return None
        said = tr("The row is placed by its object's name, which may not be that of its town.")
        return _warned(site, said) if isinstance(site, Site) else site

    def _read_cell(self, role: str, text: str) -> Address | None:
        """Return None for coordinates."""
        if role in ("address", "place") and is_coordinates(text):
            return None
        return read_cell(present(self._gazetteer)(), role, text)

    def _address(self, cells: Cells) -> Address:
        read = [(cell[0], address) for cell in cells if (address := self._cell(*cell))]
        if len(read) < 2:
            return read[0][1] if read else Address()
        if sum(bool(address.names) for _, address in read) > 1:
            read.sort(key=lambda each: self._weakness(*each))
        return joined([address for _, address in read])

    def _weakness(self, role: str, address: Address) -> int:
        """A cell may hold a bare street, such as "Шевченка", that is a village too."""
        if not any(
            name.kinds or present(self._gazetteer)().names.knows(name.key) for name in address.names
        ):
            return 2
        is_bare = not (address.has_street or address.areas or address.names[0].kinds)
        return int(is_bare and role == "address")

    def _locate(self, address: Address) -> Whereabouts | InputError:
        try:
            return present(self._gazetteer)().locate(address)
        except InputError as error:
            first, *candidates = (line.strip() for line in str(error).splitlines())
            return InputError(f"{first} {'; '.join(candidates)}".rstrip())

    def _site_at_address(self, address: Address) -> Site | InputError:
        found = self._whereabouts(address)
        if isinstance(found, InputError):
            return found
        site = site_of(found)
        if found.settlement and (
            code := present(self._gazetteer)().areas.former_code(found.settlement)
        ):
            said = tr(
                "{place} has been renumbered; its code was {code}.", place=site.name, code=code
            )
            site = _warned(site, said)
        # Kyiv and its oblast are one area for finding a name, but their values differ.
        for area in address.at("oblast", "koatuu"):
            if area.key != found.region and same_oblast(area.key, found.region):
                return _warned(
                    site,
                    disagreement(oblast_name(area.key), site.name or oblast_name(found.region)),
                )
        return site

    def _stated_oblast(self, address: Address) -> str:
        stated = [area.key for area in address.at("koatuu", "oblast") if area.key]
        if address.codes and isinstance(found := self._whereabouts(address), Whereabouts):
            stated.insert(0, found.region)
        return oblast_name(stated[0]) if stated else ""

    def _far_from(
        self,
        address: Address,
        *,
        lon: float | None,
        lat: float | None,
        extent: shapely.Geometry | None = None,
    ) -> str:
        found = None if address.is_blank else self._whereabouts(address)
        if not isinstance(found, Whereabouts):
            return ""
        if found.settlement and found.warnings and not (address.areas or address.codes):
            return ""  # the coordinates may well show which namesake is meant
        places = [found.settlement, *found.possible] if found.settlement else found.possible
        nearest_km = np.inf
        for place in places:
            if extent is not None:  # a long site is as near as its nearest part
                lon, lat = shapely.shortest_line(
                    extent, shapely.Point(place.lon, place.lat)
                ).coords[0]
            apart_km = distance_km(place, lon=lon, lat=lat)
            if not apart_km > FAR_FROM_NAMED_KM + (place.accuracy_km or 0):
                return ""
            nearest_km = min(nearest_km, apart_km)
        if not places:
            return ""
        return tr(
            "The row names {place}, about {distance} km from its coordinates. They are used; "
            "check them.",
            place=found.settlement.label if found.settlement else found.label,
            distance=number(round(nearest_km, -1)),
        )


def _rows(
    roles: Mapping[str, str], columns: PlaceColumns, cells: Mapping[str, Texts], rows: Indices
) -> list[Cells]:
    labels = sorted(roles, key=lambda label: label not in columns.chosen)
    if not labels:
        return [()] * len(rows)
    kinds = [roles[label] for label in labels]
    texts = zip(*(cells[label][rows].tolist() for label in labels), strict=True)
    return [tuple(cell for cell in zip(kinds, row, strict=True) if cell[1]) for row in texts]


def _lacks_place(cells: Cells) -> bool:
    return not any(role in ("address", "place", "place_code") for role, _ in cells)


def _warned(site: Site, warning: str) -> Site:
    return replace(site, warnings=(warning, *site.warnings))
