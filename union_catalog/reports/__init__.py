"""Managers' counts."""
