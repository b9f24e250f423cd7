"""The menu, and one package for each entry. None imports another."""
