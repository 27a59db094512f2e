"""Builds and scores the tagger of typed references."""
