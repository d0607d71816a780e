"""How a zoning looks and what its map says, for every renderer."""
