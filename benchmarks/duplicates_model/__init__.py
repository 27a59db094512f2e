"""Builds the starting model for duplicates: `python -m benchmarks.duplicates_model`."""
