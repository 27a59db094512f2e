"""Folding, personal names, transliteration, stems and identifiers. No Django."""
