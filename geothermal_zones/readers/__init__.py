"""From bytes and data frames to tables."""
