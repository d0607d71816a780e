"""The bundled territory."""
