"""Users' tables and layers."""
