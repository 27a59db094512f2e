"""One search over the catalogue and the remote sources, without duplicates."""
