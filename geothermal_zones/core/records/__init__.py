"""From a table to weather records."""
