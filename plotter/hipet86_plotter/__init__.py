"""Strokes in millimetres to HP-GL, and HP-GL to a true-size SVG sheet.

This package is internal to HIPET-86, and imports nothing from it.
"""

__all__: list[str] = []
