"""From a name to a settlement."""
