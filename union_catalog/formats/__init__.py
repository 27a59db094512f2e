"""One module per file format: bytes to and from a neutral description. No Django."""
