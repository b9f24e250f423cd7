"""A fast path that saves the many short pieces of a long cylinder.

Far from any disturbance a uniform cylinder is in its membrane state, which one piece of any length
carries in closed form.
"""

import numpy as np

from hipet86.calc.stress.shell_chain import ENDS, TERMS, Chain
from hipet86.calc.stress.shell_model import Shell
from hipet86.calc.stress.transfer import (
    DEFLECTION,
    LOAD,
)
from hipet86.core.numbers import Array, Mask

_DECAY_LENGTHS = 40.0  # βx at which an edge disturbance has fallen below rounding


def membrane_stretches(shell: Shell) -> tuple[Array, Array]:
    """Where each stretch that no bending reaches starts and ends."""
    breaks = shell.breaks
    ends = shell.wall(breaks, ENDS)
    fringe = _DECAY_LENGTHS / shell.decay_rate(ends)[:, 0]
    uniform = (np.ptp(ends.r, axis=1) == 0) & (np.ptp(ends.h, axis=1) == 0)
    long = uniform & (np.diff(breaks) > 3 * fringe)
    return (breaks[:-1] + fringe)[long], (breaks[1:] - fringe)[long]


def membrane_curves(chain: Chain, membrane: Mask) -> Array:
    """Unit curves of the marked pieces. Only w = r(p·r − ν·N)/Eh changes, in a straight line."""
    shell, ends = chain.shell, chain.ends
    r, h = ends.r[membrane, 0], ends.h[membrane, 0]
    hoop_rise = np.diff(ends.pressure[membrane])[:, 0] * r**2
    axial_rise = chain.axial[membrane, 1:].sum(axis=1)
    curves = np.zeros((len(r), 4, 5, TERMS))
    curves[:, :, :LOAD, 0] = np.eye(4)
    curves[:, DEFLECTION, LOAD, 1] = (hoop_rise - shell.poisson * axial_rise) / (shell.modulus * h)
    return curves
