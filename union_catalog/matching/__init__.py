"""Blocking, models, clustering, explanations and metrics. No Django."""
