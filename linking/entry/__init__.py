"""The pages on which staff enter and confirm their publications."""
