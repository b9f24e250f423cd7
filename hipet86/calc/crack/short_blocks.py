"""Saves an integral for each of many short blocks, such as the cycles of a measured history.

They are taken a window at a time: the sizes at all their ends are iterated together until they
agree with the rates. A block in which the life may end is left to be integrated by itself.
"""

import numpy as np

from hipet86.calc.crack.stages import Life, Sampled, Stage
from hipet86.core.numbers import Array, Indices

_WIDEST = 0.2  # the relative growth in a window of short blocks
_PIECES = 96  # at least, in a window
_SMOOTH = 0.005  # the change of rate over half a piece
_MOST_BLOCKS = 1 << 15  # in a window
_MOST_KEPT = 1024  # points of a window, for the curve


def relative_rates(life: Life, blocks: Indices | slice, sizes: Array) -> Array:
    """The growth in a cycle of each of `blocks`, as a share of `sizes`, summed over the tips."""
    rates = life.crack.rates(life.spectrum, blocks, sizes[:, None])
    return np.asarray((rates / sizes[:, None]).sum(axis=0))


class ShortBlocks:
    def __init__(self, life: Life) -> None:
        self.life = life
        self._width, self._reach = _WIDEST, 256  # of the next window: in growth, and in blocks

    def advance(self, most: int) -> bool:
        """Add up to `most` short blocks to the life. False if the next one needs more care."""
        life, loading = self.life, self.life.spectrum.loading
        blocks = (life.block + np.arange(min(self._reach, most))) % len(loading)
        cycles = loading.cycles[blocks]
        cycles[0] -= life.spent
        growth = np.cumsum(relative_rates(life, blocks, life.end) * cycles)
        taken = int(np.searchsorted(growth, self._width))
        self._reach = min(max(2 * taken, 64), _MOST_BLOCKS)
        if not taken:
            return False

        # Each block is cut into equal pieces, as many as its part in the growth calls for.
        parts = np.diff(growth[:taken], prepend=0.0) / self._width
        cuts = (_PIECES * parts).astype(np.intp) + 1
        owners = np.repeat(np.arange(taken), cuts)
        lengths = (cycles[:taken] / cuts)[owners]
        sizes, good = self._relax(blocks[owners], lengths)
        whole = good == len(owners)
        self._width = min(self._width * 1.5, _WIDEST) if whole else max(self._width / 2, 1e-6)
        if good:
            kept = np.append(np.arange(0, good, good // _MOST_KEPT + 1), good)
            points = np.append(0.0, np.cumsum(lengths[:good]))[kept], sizes[:, kept]
            life.add(Stage(float(points[0][-1]), points[1][:, -1], None, Sampled(lambda: points)))
            finished = taken if whole else int(owners[good])
            begun = float(lengths[:good][owners[:good] == finished].sum())
            life.blocks_done += finished
            life.spent = begun + (0.0 if finished else life.spent)
        return whole

    def _relax(self, blocks: Indices, lengths: Array) -> tuple[Array, int]:
        """The midpoint rule on all the pieces at once: their edges, and how many can be trusted."""
        crack, spectrum, start = self.life.crack, self.life.spectrum, self.life.end[:, None]
        edges = np.repeat(start, len(blocks) + 1, axis=1)
        grown = np.zeros_like(edges)
        for _ in range(16):
            rates = crack.rates(spectrum, blocks, (edges[:, 1:] + edges[:, :-1]) / 2)
            before = grown[:, 1:].copy()
            np.cumsum(rates * lengths, axis=1, out=grown[:, 1:])
            edges = start + grown
            settled = np.abs(grown[:, 1:] - before).sum(axis=0) <= 1e-6 * before.sum(axis=0)
            if settled.all():
                break
        change = np.abs(crack.rates(spectrum, blocks, edges[:, :-1]) - rates).sum(axis=0)
        smooth = change <= _SMOOTH * rates.sum(axis=0)
        good = settled & smooth & crack.intact(spectrum, blocks, edges)
        return edges, len(good) if good.all() else int(good.argmin())
