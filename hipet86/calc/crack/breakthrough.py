"""The through crack that a surface crack becomes when it breaks through the wall."""

from dataclasses import replace

import numpy as np

from hipet86.calc.crack import ligament
from hipet86.calc.crack.intensity import Geometry
from hipet86.calc.crack.spectrum import Loading
from hipet86.core.numbers import Indices


def half_length(c: float, thickness: float) -> float:
    """The whole length becomes 2c + t, after BS 7910."""
    return c + thickness / 2


def through_wall(centre: Geometry, membrane: float, bending: float) -> Geometry:
    """A `centre` crack under these stresses per MPa nominal, with bending across the thickness.

    K takes the stress at the worse face to act all through, which is on the safe side.
    """
    face = membrane + bending
    section = float(ligament.restrained(membrane, bending, 0.0))
    return replace(
        centre,
        formula=lambda ratio: face * centre.formula(ratio),
        ligament=lambda ratio: section * centre.ligament(ratio),
    )


def loading_after(loading: Loading, block: int, cycles: float) -> tuple[Loading, Indices]:
    """What is still to come after `cycles`, which end in `block`; and each block's old index."""
    if loading.constant:
        return loading, np.zeros(1, np.intp)
    passes = round((cycles - loading.starts[block : block + 2].mean()) / loading.period)
    spent = cycles - passes * loading.period - loading.starts[block]
    spent = min(max(spent, 0.0), loading.cycles[block])
    order = np.arange(block, len(loading))
    if loading.repeat:
        order = np.append(order, np.arange(block + (spent > 0)))
    counts = loading.cycles[order]
    counts[0] -= spent
    if loading.repeat and spent > 0:
        counts[-1] = spent
    return Loading(loading.maxima[order], loading.minima[order], counts, loading.repeat), order
