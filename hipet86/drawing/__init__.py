"""Device-free pages, and their layout into strokes and labels."""
