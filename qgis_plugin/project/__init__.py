"""A project's files: keeping them beside it, and letting go of those being replaced."""
