"""Documents for a committee: a zoning as an annex to a standard, and a revision."""
