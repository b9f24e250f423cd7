"""One package per menu entry, and the vocabulary that they are written in."""
