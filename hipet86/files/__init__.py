"""Case files, settings and safe saving."""
