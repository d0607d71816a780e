"""A revision as a report."""
