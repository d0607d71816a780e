"""A map given as a layer: a zoning, the oblast table, or any polygons with a value."""

from geothermal_zones.core.option_names import options_renamed
from geothermal_zones.core.zoning.polygon_tables import valued_map_in
from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..layer_sources import known_map
from .base import Run


def valued_map(run: Run, name: str, field: str) -> ValuedMap:
    """Read the layer parameter ``name``; the parameter ``field`` holds a plain layer's values."""
    known = known_map(run.layer(name))
    if known and run.text(field) in ("", "value"):
        return known
    with options_renamed(value_column=field.lower()):
        return valued_map_in(run.table(name), run.text(field) or "value")
