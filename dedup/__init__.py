"""Duplicates: finding them, merging them and taking merges back."""
