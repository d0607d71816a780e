"""From a place to its zone, region and design values."""
