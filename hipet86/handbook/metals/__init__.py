"""Metals under cyclic strain."""
