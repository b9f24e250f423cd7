"""Bitmap and stroke fonts. The notices beside them give their terms."""
