"""Finite elements in two dimensions, on scikit-fem. x is the axis of the load; mm and MPa."""

from importlib.util import find_spec


def installed() -> bool:
    """Whether scikit-fem, the optional `fem` extra, is there. It is not imported to find out."""
    return find_spec("skfem") is not None
