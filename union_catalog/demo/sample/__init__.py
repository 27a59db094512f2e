"""A seeded, synthetic university with its catalogues. No Django."""
