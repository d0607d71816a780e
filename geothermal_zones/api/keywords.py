"""Keywords that several public calls share, described once.

Parameters
----------
life_years
    Service life T, from 10 to 200.
eta
    The share η of the life for which service values may be exceeded, from 0.001 to 0.1.
method
    Only one of "oblast-table", "difference-map", "temperature-maps" and "dbn-2006".
element
    "metal", "concrete" or "masonry": adds the increments θ. Otherwise values are for the air.
thickness_cm
    Thickness of concrete or masonry.
surface
    The sunlit surface: "horizontal", "south", "west" or "east"; or "shaded", as if not given;
    or "protected" from the sun or inside, which takes no increments θ.
absorptance
    Solar absorptance ρ of that surface, from 0 to 1.
theta4
    The solar increment θ4 in °C, in place of ``surface`` and ``absorptance``.
finish
    The surface's finish in place of ``absorptance``, in English or Ukrainian, such as
    "galvanised steel" or "червона цегла".
building
    "unheated" (or an open structure), "heated" or "conditioned". The last two need an ``element``.
inside_winter_c
    The inside air in winter, which a heated or conditioned building needs.
inside_summer_c
    The inside air in summer, which a conditioned building needs.
closure_c
    The temperature at which the structure is closed, if it is known.
mean_closure
    Let the map methods take the 2016 paper's mean closure temperatures, +16 and 0 °C.
zoning
    Your own zoning or its file, or a list with one for each parameter.
regions
    Precise borders in place of the drawn ones: a polygon file or a GeoDataFrame.
calibration
    A result of ``calibrate``, or its file, in place of Ukraine's.
site
    A result of ``lookup``. Give it an ``element`` for the increments θ.
report
    A calculation sheet to write, as .pdf, .html or .docx.
project, calculated_by, checked_by
    For the sheet's title block. What is not given is left blank, to fill in by hand.
expansion_per_c
    Thermal expansion α; steel's 1.2e-5 if not given. Concrete and masonry need it and E.
stations
    Station values, normals or records, as a path or a data frame; Ukraine's if not given.
parameter
    The quantity to zone: a standard one, or any numeric column.
side
    The safe side, "lower" or "upper". It is known for the standard parameters.
levels
    The zones' values in place of a step, such as ``[0.8, 1.2, 1.6]``. More are added if needed.
scale
    "linear" (the default), or "log" to smooth the logarithm of a skewed quantity such as snow.
height
    "fit" a height rule to the stations, or "none". If not given, only t_c0 and t_w0 have a rule.
kernel
    "exponential" (the default) or "gaussian".
snap_km
    Snap zone edges to borders this near; 15 if not given, and 0 is off.
cell_km
    The grid's cell; 2 if not given.
keep_whole
    Places that no zone edge may cut: a path or a data frame of outlines, points or names; "towns"
    for those of Ukraine with 10,000 people or more; or "none".
allow_holes
    Take large gaps between regions as lakes or enclaves.
layer
    The layer of ``regions``, if its file has several.
region_columns
    Name fields of ``regions`` outright, such as ``{"code": "ISO"}``.
sources
    Normals, or daily or monthly records: files, folders, archives or DataFrames.
station_list
    Tables of names and positions, if the records lack them.
period
    Use only these years of a series: "1991-2020" or ``(1991, 2020)``.
unit
    The unit of files that state none: "c", "f", "0.1c" or "k".
keep
    Overrule the quality checks for "STATION", "STATION:DATE", a check's name, or "all".
drop
    Leave out "STATION", or one day: "STATION:DATE".
extrapolate
    Model stations far outside the fitted climate too, though they may be 10 °C off or more.
degrees_minutes
    Read 50.27 as 50°27′ at the stations of this country or file, or at "all". Part several by ";".
crs
    The system of the table's x and y, such as "EPSG:32636".
sheet
    The sheet or layer to read, if the file has several.
encoding
    A text file's encoding, such as "cp1251"; detected if not given.
columns
    Name columns outright, such as ``{"lat": "Y"}``.
lang
    "en" (the default) or "uk".
overwrite
    Replace the output if it exists.
progress
    Called now and then with the stage's name and the share done, from 0 to 1.
"""

import re
from collections.abc import Callable
from inspect import cleandoc, signature
from typing import ParamSpec, TypeVar

from ..core.option_names import naming_own_keywords

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_SECTION = re.compile(r"(?<=^Parameters\n-{10}\n)(?:.+\n)*", re.MULTILINE)


def public(call: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Complete a call's Parameters from the list above, and word its messages in its keywords."""
    if call.__doc__:  # python -OO strips them
        text = cleandoc(call.__doc__)
        known = _entries(__doc__) | _entries(text)
        entries = dict.fromkeys(known.get(name, "") for name in signature(call).parameters)
        call.__doc__ = _SECTION.sub(lambda _: "".join(entries), text)
    return naming_own_keywords(call)


def _entries(docstring: str) -> dict[str, str]:
    entries = re.findall(r"((.+)\n(?: .+\n)+)", "".join(_SECTION.findall(docstring)))
    return {name: entry for entry, names in entries for name in names.split(", ")}
