"""Stress analysis, the first half of the original's library."""
