"""Bitmaps in the eight digital colours, as PNG."""

import io

import numpy as np

from hipet86.drawing.raster import Bitmap

PALETTE = np.array([[255 * (n >> bit & 1) for bit in (1, 2, 0)] for n in range(8)], np.uint8)


def png_bytes(bitmap: Bitmap) -> bytes:
    from PIL import Image

    stream = io.BytesIO()
    Image.fromarray(PALETTE[bitmap]).save(stream, "PNG")
    return stream.getvalue()
