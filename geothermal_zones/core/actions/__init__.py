"""Design procedures, their factors and the published table."""
