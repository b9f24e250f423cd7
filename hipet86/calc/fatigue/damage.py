"""What counted cycles do to a part: mean-stress rules, S-N curves and Miner's sum."""

from dataclasses import dataclass

import numpy as np

from hipet86.core.numbers import Array


@dataclass(frozen=True)
class Curve:
    """N = cycles·(stress/S)^slope for a range S, as far as the knee; beyond it, `slope_below`."""

    slope: float
    stress: float
    cycles: float
    knee_cycles: float
    slope_below: float
    cutoff: float = 0.0  # a smaller range does no damage

    def on_upper_line(self, life: float) -> float:
        """The range with this life, were there no knee."""
        return float(self.stress * (self.cycles / life) ** (1 / self.slope))

    @property
    def knee_stress(self) -> float:
        return self.on_upper_line(self.knee_cycles)

    def stresses(self, lives: Array) -> Array:
        slopes = np.where(lives < self.knee_cycles, self.slope, self.slope_below)
        ranges = self.knee_stress * (lives / self.knee_cycles) ** (-1 / slopes)
        return np.asarray(np.maximum(ranges, self.cutoff))

    def damages(self, ranges: Array, counts: Array) -> Array:
        """Miner's n/N for each range."""
        shares = ranges / self.knee_stress
        shares **= np.where(shares >= 1, self.slope, self.slope_below)
        shares *= counts
        shares /= self.knee_cycles
        shares[ranges < self.cutoff] = 0
        return shares


def corrected_by_strength(ranges: Array, means: Array, strength: float, power: int) -> Array:
    """Fully reversed ranges of equal life: Goodman's with `power` 1, and Gerber's with 2.

    A compressive mean counts as zero. A mean that reaches the strength has none, and gives 0.
    """
    left = 1 - (np.maximum(means, 0) / strength) ** power
    return np.asarray(np.divide(ranges, left, out=np.zeros(len(ranges)), where=left > 0))


def corrected_by_peak(ranges: Array, means: Array, gamma: float) -> Array:
    """The same by Walker's rule, which is SWT at a `gamma` of 0.5. With no tension, 0."""
    peaks = np.maximum(means + ranges / 2, 0)
    return np.where(peaks > 0, (2 * peaks) ** (1 - gamma) * ranges**gamma, 0.0)


def equivalent_range(ranges: Array, counts: Array, slope: float, cycles: float) -> float:
    """The constant range that does the same damage in `cycles`, on a line with no knee."""
    if not (largest := float(ranges.max(initial=0))):
        return 0.0
    return float(largest * (counts @ (ranges / largest) ** slope / cycles) ** (1 / slope))
