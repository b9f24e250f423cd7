"""Menus, a case's chain of screens, results, files, set-up, plotting and printing."""
