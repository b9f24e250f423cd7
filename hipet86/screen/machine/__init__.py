"""Dots, cells, events and keystroke files."""
