"""Bringing a remote source's records in: fetched and staged first, then stored as an import."""
