"""A scientist's works at ORCID, as suggestions."""
