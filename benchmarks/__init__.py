"""Each job beside its peer. Run ``python -m benchmarks``."""
