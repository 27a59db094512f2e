"""Speed and memory at the size of a large library, on a seeded synthetic corpus."""
