"""Pages through matplotlib. Import these modules only when they are needed: it is slow to load."""
