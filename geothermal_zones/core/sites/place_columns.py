"""Which columns of a table tell where its rows are. It is decided once, by the first rows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..i18n import mark, tr
from ..places import address_words
from ..places.column_roles import (
    ROLES,
    evident_role,
    header_hint,
    is_actual,
    is_legal,
    role_by_names,
)
from ..places.gazetteer import Gazetteer
from ..places.names import name_key
from ..places.oblast_names import says_oblast
from ..tables.cells import cell_text, is_missing, plain_text, quoted
from ..tables.headers import matching_columns
from ..tables.positions import has_positions, wkt_column
from ..tables.table import Table
from .coordinate_columns import (
    AXIS_HINTS,
    COORDINATE_HINT,
    Bounds,
    CoordinateColumns,
    find_coordinates,
    is_position,
)

SAMPLE_ROWS = 200  # fewer than any front end's chunk holds
_POSITIONS = ("lat", "lon", "coordinates", "easting", "northing", "x", "y")
# An earlier answer must not outrank the address that the user has mended since.
_EARLIER_ANSWERS = ("site_", "region_name", "notes", "warnings", "error")
_ROLE_WORDS = {
    "coordinates": mark("coordinates"),
    "place_code": mark("code"),
    "address": mark("address"),
    "place": mark("place name"),
    "hromada": mark("hromada"),
    "raion": mark("raion"),
    "region": mark("oblast"),
    "postcode": mark("postcode"),
    "country": mark("country"),
    "kind": mark("kind of settlement"),
    "name": mark("object's name, where a row has nothing better"),
}


@dataclass(eq=False, kw_only=True)
class PlaceColumns:
    located: bool  # there are coordinates or shapes
    coordinates: CoordinateColumns | None  # those that were found by their content
    roles: dict[str, str]  # by label, the firmest evidence first
    legal: dict[str, str]  # the roles of a legal address that stands beside an actual one
    chosen: frozenset[str]  # labels that the user named
    unused: list[str]  # though they look like places
    positions: list[str]  # the labels of the coordinates
    blank: list[str] = field(default_factory=list)  # in all the rows so far

    def labels(self, *roles: str) -> list[str]:
        return [label for label, role in self.roles.items() if role in roles]

    def watch_blanks(self, table: Table) -> None:
        """Judge a column that was empty so far by its first cell, wherever the chunks are cut."""
        for label in list(self.blank):
            if first := next(filter(None, map(_filled, table.cells[label].tolist())), ""):
                self.blank.remove(label)
                if role := "address" if is_position(first) else evident_role(label, [first]):
                    self.roles[label] = role
                    table.add_notes([_used({label: role})])

    def notes(self) -> list[str]:
        """Say which columns are used, unless there is nothing to doubt."""
        used = dict.fromkeys(self.positions, "coordinates") | self.roles
        said = []
        if used and (
            self.coordinates or set(self.roles.values()) - {"name", "country"} or not self.located
        ):
            said.append(_used(used))
        if self.coordinates and self.coordinates.swapped:
            said.append(
                tr("{column} is read with the longitude first.", column=quoted(self.positions[0]))
            )
        if self.legal:
            said.append(
                tr(
                    "The actual address is used. The legal one ({headers}) serves only rows that "
                    "have no other.[ To use it instead, name it with {@columns=}.]",
                    columns={"address": "HEADER"},
                    headers=_listed(self.legal),
                )
            )
        elif legal := [label for label in self.roles if is_legal(label)]:
            said.append(
                tr(
                    "A legal address is used ({headers}). A site may lie elsewhere.",
                    headers=_listed(legal),
                )
            )
        if self.unused:
            hint = header_hint(self.unused[0])
            said.append(
                tr(
                    "Not used to place rows: {headers}.[ To use one, name it with {@columns=}.]",
                    headers=_listed(self.unused),
                    columns={hint if hint in ROLES else "place": "HEADER"},
                )
            )
        return said


def place_columns(
    table: Table, gazetteer: Callable[[], Gazetteer] | None, bounds: Bounds | None
) -> PlaceColumns:
    """Without a gazetteer, only coordinates and a column of regions count."""
    chosen = {table.require(name): name for name in table.choices}
    own = [n for n in _POSITIONS if has_positions(table) and table.has(n)]
    positions = [label for name in own for label in _labels(table, name)]
    positions += filter(None, [wkt_column(table)])
    earlier = [label for label in table.labels if label.startswith(_EARLIER_ANSWERS)]
    earlier = earlier if "site_place" in earlier else []
    taken = {*chosen, *positions, *earlier, *_labels(table, "elevation_m")}
    samples = {
        label: list(filter(None, map(_filled, cells[:SAMPLE_ROWS].tolist())))
        for label, cells in table.cells.items()
        if label not in taken
    }
    named = {label: role for label, role in chosen.items() if role in ROLES}
    # Whoever names the column of places does not want it outranked by a guess.
    guesses = not {"place", "address"} & set(named.values())
    coordinates = None
    if not has_positions(table):
        actual = {label: cells for label, cells in samples.items() if not is_legal(label)}
        coordinates = find_coordinates(actual, bounds) if guesses else None
        positions = list(coordinates.choices.values()) if coordinates else []
    located = has_positions(table) or coordinates is not None
    samples = {label: cells for label, cells in samples.items() if label not in positions}

    roles = _roles(table, samples, gazetteer, located=located) if gazetteer else {}
    roles = {
        label: r for label, r in roles.items() if guesses or header_hint(label) or r == "region"
    }
    roles = {label: role for label, role in roles.items() if role not in named.values()}
    if "region" not in (roles | named).values():
        roles |= _regions_of_another_kind(table, samples, alone=located or not (roles or named))
    if gazetteer and {"address", "place", "name"} & {*roles.values(), *named.values()}:
        # Odessa is in Texas too.
        roles |= {label: "country" for label in _labels(table, "country") if label in samples}
    legal = _legal_beside_actual(roles, named)
    roles = named | {label: role for label, role in roles.items() if label not in legal}
    unused = [
        label
        for label, cells in samples.items()
        if label not in roles | legal and cells and _looks_like_places(label, cells)
    ]
    return PlaceColumns(
        located=located,
        coordinates=coordinates,
        roles=dict(sorted(roles.items(), key=lambda each: ROLES.index(each[1]))),
        legal={} if any(map(is_legal, named)) else legal,
        chosen=frozenset(named),
        unused=unused + (list(legal) if any(map(is_legal, named)) else []),
        positions=positions if table.shapes is None else [tr("geometry")],
        blank=[
            label
            for label, cells in samples.items()
            if gazetteer and guesses and not cells and label not in roles | legal
        ],
    )


def _roles(
    table: Table,
    samples: dict[str, list[str]],
    gazetteer: Callable[[], Gazetteer],
    *,
    located: bool,
) -> dict[str, str]:
    roles = {label: evident_role(label, cells) for label, cells in samples.items()}
    for role in ("name", "place"):
        roles |= {x: role for x in _labels(table, role) if roles.get(x) in ("", "name")}
    if not located:
        placed = bool({"address", "place"} & set(roles.values()))
        for label in [label for label, role in roles.items() if role in ("", "name")]:
            if placed and header_hint(label) == "region":
                continue
            role = role_by_names(label, samples[label], gazetteer)
            is_object = role == "place" and (placed or "place_code" in roles.values())
            roles[label] = "name" if is_object else role or roles[label]
    names = [label for label, role in roles.items() if role == "name"]
    best = next((label for label in _labels(table, "name") if label in names), None)
    roles = {x: r for x, r in roles.items() if r and (r != "name" or x == (best or names[0]))}
    if not located and set(roles.values()) - {"kind"} == {"name"}:
        return {label: "place" if role == "name" else role for label, role in roles.items()}
    if not {"address", "place", "name"} & set(roles.values()):
        return {label: role for label, role in roles.items() if role != "kind"}
    return roles


def _regions_of_another_kind(
    table: Table, samples: dict[str, list[str]], *, alone: bool
) -> dict[str, str]:
    """Keep a column of the user's own or foreign regions, but not one of sales areas."""
    return {
        label: "region"
        for label in _labels(table, "region")[:1]
        if label in samples
        if alone
        or any(
            says_oblast(c) or address_words.ADJECTIVE.fullmatch(name_key(c)) for c in samples[label]
        )
    }


def _legal_beside_actual(roles: dict[str, str], named: dict[str, str]) -> dict[str, str]:
    """Return the columns of the address that is not the one to use."""
    if any(map(is_legal, named)):
        return {x: role for x, role in roles.items() if not is_legal(x) and role != "name"}
    legal = {label: role for label, role in roles.items() if is_legal(label)}
    others = {label: role for label, role in (roles | named).items() if label not in legal}
    whole = {"address", "place", "place_code"}
    if whole & set(others.values()) and (
        whole & set(legal.values()) or any(map(is_actual, others))
    ):
        return legal
    return {label: role for label, role in legal.items() if role in others.values()}


def _looks_like_places(label: str, cells: list[str]) -> bool:
    hints = (COORDINATE_HINT, *AXIS_HINTS.values())
    return (
        header_hint(label) not in ("", "other", "name", "street")
        or evident_role(label, cells) not in ("", "name")
        or any(hint.search(plain_text(label)) for hint in hints)
        or is_position(cells[0])
    )


def _labels(table: Table, name: str) -> list[str]:
    """Return the columns that a header or the user gives this name."""
    if name in table.choices:
        return [table.require(name)]
    return [table.labels[index] for index in matching_columns(table.headers, name)]


def _filled(cell: object) -> str:
    return "" if cell is None or cell == "" or is_missing(plain_text(cell)) else cell_text(cell)


def _used(roles: dict[str, str]) -> str:
    columns = (f"{quoted(label)} ({tr(_ROLE_WORDS[role])})" for label, role in roles.items())
    return tr("Rows are placed by {headers}.", headers=", ".join(columns))


def _listed(labels: Iterable[str]) -> str:
    return ", ".join(map(quoted, labels))
