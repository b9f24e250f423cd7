"""Bitmaps in the eight digital colours, as a monitor shows them."""

import io

import numpy as np

from hipet86.drawing.raster import Bitmap

PALETTE = np.array([[255 * (n >> bit & 1) for bit in (1, 2, 0)] for n in range(8)], np.uint8)
# A monochrome tube shows the colours as steps of brightness.
_BRIGHTNESS = np.array([0, 0.3, 0.6, 0.66, 0.73, 0.81, 0.9, 1])
PALETTES = {
    "colour": PALETTE,
    "green": np.outer(_BRIGHTNESS, (60, 255, 90)).astype(np.uint8),
    "amber": np.outer(_BRIGHTNESS, (255, 180, 20)).astype(np.uint8),
}


def png_bytes(bitmap: Bitmap, monitor: str = "colour") -> bytes:
    from PIL import Image

    stream = io.BytesIO()
    Image.fromarray(PALETTES[monitor][bitmap]).save(stream, "PNG")
    return stream.getvalue()
