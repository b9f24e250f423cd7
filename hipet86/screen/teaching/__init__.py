"""Tours, the recorder and lessons."""
