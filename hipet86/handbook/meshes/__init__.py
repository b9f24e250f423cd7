"""Finite-element models, as programs declare and draw them."""
