"""A map given as a layer: a zoning, the oblast table, or any polygons with a value."""

from geothermal_zones.core.zoning.valued_map import ValuedMap

from ..layer_sources import known_map
from .base import Run


def valued_map(run: Run, name: str, field: str) -> ValuedMap:
    """Read the layer parameter ``name``; the parameter ``field`` holds a plain layer's values."""
    known = known_map(run.layer(name))
    if known and run.text(field) in ("", "value"):
        return known
    table = run.table(name, {"value": run.text(field)})
    table.require("value")
    return ValuedMap.of_layer(table.name, table.shapes(), table.numbers("value", None), table.ids)
