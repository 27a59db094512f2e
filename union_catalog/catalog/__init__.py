"""Sources, imports, records, publications, authorities, scientists and search."""
