"""Links from names to authorities and scientists, and from translations to originals."""
