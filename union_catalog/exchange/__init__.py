"""Outside protocols and services."""
