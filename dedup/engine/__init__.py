"""Comparing descriptions and grouping the duplicates among them. Needs no Django."""
