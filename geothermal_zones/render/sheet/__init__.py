"""The calculation sheet as a file."""
