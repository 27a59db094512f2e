"""The last round for a large import, in which its papers are evidence about each other."""
