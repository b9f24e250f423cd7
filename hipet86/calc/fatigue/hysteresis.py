"""The local stress and strain under a history that repeats, by Masing's rule with memory.

Each branch is the cyclic curve doubled, from the reversal at which it began. When a loop closes,
the metal goes on along the branch that the loop interrupted, as if it had not happened.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hipet86.calc.fatigue.extrema import extrema
from hipet86.calc.fatigue.strain_life import Metal
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

_LONGEST = 1e30  # cycles; a longer life is no damage
_STRIDE = 1 << 16  # reversals between reports of progress


@dataclass(frozen=True)
class Hysteresis:
    """The reversals of one pass, from the one furthest from zero round to it again."""

    stresses: Array
    strains: Array
    origins: Indices  # the reversal at which each one's branch began; -1 on the cyclic curve
    tips: Indices  # [loop, 2]: the reversals of each closed loop

    @property
    def stress_max(self) -> Array:
        return np.asarray(self.stresses[self.tips].max(axis=1))

    @property
    def stress_min(self) -> Array:
        return np.asarray(self.stresses[self.tips].min(axis=1))

    @property
    def strain_amplitude(self) -> Array:
        return np.asarray(np.ptp(self.strains[self.tips], axis=1) / 2)


def reversals(samples: Array) -> Array:
    """Begun at the largest, so that every loop closes and no branch leaves the outermost."""
    levels = samples[extrema(samples)]
    start = int(np.abs(levels).argmax())
    ring = np.concatenate([levels[start:], levels[: start + 1]])
    return ring[extrema(ring)]


def follow(metal: Metal, levels: Array, local: Callable[[Metal, Array], Array]) -> Hysteresis:
    """`levels` are from `reversals`; `local` gives the stress of a level on the cyclic curve."""
    origins, tips = _remember(levels.tolist())
    halves = np.append(levels[0], (levels[1:] - levels[origins[1:]]) / 2)
    reached = np.sign(halves) * local(metal, np.abs(halves))
    stresses, strains = ((2 * steps).tolist() for steps in (reached, metal.strain(reached)))
    stresses[0], strains[0] = stresses[0] / 2, strains[0] / 2
    for point, origin in enumerate(origins[1:], 1):
        stresses[point] += stresses[origin]
        strains[point] += strains[origin]
    pairs = np.array(tips, np.intp).reshape(-1, 2)
    return Hysteresis(np.array(stresses), np.array(strains), np.array(origins), pairs)


def _remember(levels: list[float]) -> tuple[list[int], list[int]]:
    """The origin of each reversal's branch, and the tips of the loops, two by two."""
    origins, tips, unclosed = [-1], [], [0]
    for point, level in enumerate(levels[1:], 1):
        if not point % _STRIDE:
            report_progress(point / len(levels))
        while len(unclosed) >= 2:
            first, second = levels[unclosed[-2]], levels[unclosed[-1]]
            if (level > first) if second > first else (level < first):
                break
            tips += unclosed[-2:]
            del unclosed[-2:]
        origins.append(unclosed[-1] if unclosed else 0)  # or it is back at the first level
        unclosed.append(point)
    return origins, tips


def _two_powers(first: tuple[float, float], second: tuple[float, float], totals: Array) -> Array:
    """ln x, where two terms exp(a)·x^p add up to each total. Both powers have one sign.

    In logarithms the sum is convex, so Newton's method closes in from where one term is enough.
    """
    (a, p), (b, q), wanted = first, second, np.log(totals)
    x = (np.minimum if p > 0 else np.maximum)((wanted - a) / p, (wanted - b) / q)
    for _ in range(100):
        total = np.logaddexp(a + p * x, b + q * x)
        step = (total - wanted) / (q + (p - q) * np.exp(a + p * x - total))
        x = x - step
        if np.abs(step).max(initial=0) < 1e-11:
            break
    return np.asarray(x)


def _on_cyclic_curve(metal: Metal, totals: Array, power: int) -> Array:
    """The stress σ at which σ^power·ε is each total."""
    elastic, plastic = (
        (-np.log(metal.E), power + 1),
        (-np.log(metal.K) / metal.n, power + 1 / metal.n),
    )
    stresses, loaded = np.zeros(len(totals)), totals > 0
    stresses[loaded] = np.exp(_two_powers(elastic, plastic, totals[loaded]))
    return stresses


def from_strain(metal: Metal, strains: Array) -> Array:
    return _on_cyclic_curve(metal, strains, 0)


def by_neuber(metal: Metal, elastic: Array) -> Array:
    return _on_cyclic_curve(metal, elastic**2 / metal.E, 1)


def swt_damage(metal: Metal, stress_max: Array, strain_amplitude: Array) -> Array:
    """1/N for each loop; 0 with no tension."""
    parameter, damage = stress_max * strain_amplitude, np.zeros(len(stress_max))
    harmful = parameter > metal.swt(_LONGEST)
    elastic = np.log(metal.sigma_f**2 / metal.E), 2 * metal.b
    plastic = np.log(metal.sigma_f * metal.epsilon_f), metal.b + metal.c
    damage[harmful] = 2 * np.exp(-_two_powers(elastic, plastic, parameter[harmful]))
    return damage
