"""The machine's picture for a page: the rows that changed, as a compressed difference."""

import zlib

import numpy as np

from hipet86.front.web.packets import pack
from hipet86.screen.machine.display import HEIGHT, WIDTH, Machine


class Frames:
    """The body of a frame is zlib of the new dots XOR the old, two to a byte, from row `top`."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """The next frame is `whole`: a difference from black."""
        self._shown = np.zeros((HEIGHT, WIDTH // 2), np.uint8)
        self._whole = True

    def next(self, machine: Machine, **fields: object) -> bytes:
        dots = machine.picture(cursor=False)
        pairs = dots[:, ::2] * np.uint8(16) + dots[:, 1::2]
        change = pairs ^ self._shown
        rows = np.flatnonzero(change.any(axis=1))
        top, bottom = (int(rows[0]), int(rows[-1]) + 1) if rows.size else (0, 0)
        box, whole = machine.cursor, self._whole
        cursor = [int(n) for n in (box.left, box.top, box.width, box.height)] if box else None
        self._shown, self._whole = pairs, False
        body = zlib.compress(change[top:bottom].tobytes(), 1)
        return pack("frame", body, top=top, whole=whole, cursor=cursor, **fields)
