"""Counting cycles, their damage, and life to the first crack."""
