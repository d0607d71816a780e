"""Fitting and cross-validation."""
