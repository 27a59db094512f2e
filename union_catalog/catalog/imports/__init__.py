"""Loading a file: read and stage it, store it in batches, revert it."""
