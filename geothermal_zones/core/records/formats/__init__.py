"""The layouts in which weather records are published, recognised by their content."""
