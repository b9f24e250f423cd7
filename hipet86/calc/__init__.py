"""The numerical library: plain functions on arrays, with no device, file or language."""
