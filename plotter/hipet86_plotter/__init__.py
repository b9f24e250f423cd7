"""Strokes in millimetres to HP-GL and down a serial line; and a virtual plotter for the far end.

This package is internal to HIPET-86, and imports nothing from it.
"""

__all__: list[str] = []
