"""The catalogue pages."""
