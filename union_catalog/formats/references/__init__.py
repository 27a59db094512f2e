"""Typed references: a line of a bibliography to a description. No Django."""
