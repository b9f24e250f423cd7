"""Results as text, data files and plotter sheets."""
