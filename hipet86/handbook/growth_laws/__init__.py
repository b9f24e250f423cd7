"""The laws of crack growth."""
