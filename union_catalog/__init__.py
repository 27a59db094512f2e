"""Union Catalog: keeps a catalogue fed from many sources clean."""
