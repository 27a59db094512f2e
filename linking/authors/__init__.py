"""The registry of scientists, and which of them wrote a publication."""
