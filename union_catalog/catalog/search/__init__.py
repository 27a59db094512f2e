"""Finding publications by their words."""
