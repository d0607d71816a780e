"""What one map changes against another."""
