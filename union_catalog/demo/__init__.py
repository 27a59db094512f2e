"""A synthetic sample catalogue."""
