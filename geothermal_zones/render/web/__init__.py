"""The web page that answers lookups."""
