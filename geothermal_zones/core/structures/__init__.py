"""What a temperature difference does to a structure."""
