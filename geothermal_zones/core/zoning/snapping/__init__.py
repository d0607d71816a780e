"""Zone edges onto the borders that they follow."""
