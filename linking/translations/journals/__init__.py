"""Journals, and the pairs in which one translates the other."""
