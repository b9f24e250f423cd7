"""Finite elements in two dimensions, on scikit-fem. x is the axis of the load; mm and MPa."""
