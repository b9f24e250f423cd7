"""Example cases and handbook data."""
