"""SRU 1.1, 1.2 and 2.0: searching others, and being searched."""
