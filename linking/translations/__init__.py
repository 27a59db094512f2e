"""Translated articles and their originals."""
