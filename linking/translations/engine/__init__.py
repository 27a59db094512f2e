"""Finding translations among descriptions. No Django."""
