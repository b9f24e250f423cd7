"""Cracks: stress intensity, growth laws and life."""
