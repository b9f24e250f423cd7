"""Growth through a residual stress, where R changes from place to place along the crack's path."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from hipet86.calc.crack import graded
from hipet86.calc.crack.elliptical_growth import KINKED, grow_ellipse
from hipet86.calc.crack.intensity import Real
from hipet86.calc.crack.k_curve import KCurve, size_where
from hipet86.calc.crack.levels import Levels
from hipet86.calc.crack.spectrum import Spectrum, SteadyLoad
from hipet86.calc.crack.stages import NEARLY, Crack, Stage, Stop, integrated, standing
from hipet86.core.numbers import Array, Indices, Mask

_LEAST_DRIVE = 1e-9  # MPa√m: less is lost in rounding
_MANY_LEVELS = 24  # past this, they wake at too many places to find each
_LOOK_AHEAD = 64  # sizes at a time, in the search for the end


@dataclass(frozen=True)
class ResidualCrack(Crack):
    """`plain` is the same crack without the residual stress, which `scale` leaves alone."""

    plain: Crack
    residual_k: Callable[..., Array]  # MPa√m, of a or of a and c
    k_curve: KCurve | None  # of a crack of one size

    def intensities(self, sizes: Real) -> Array:
        return np.asarray(self.scale * self.plain.intensities(sizes))

    def residual(self, sizes: Real) -> Array:
        return self.residual_k(np.asarray(sizes)) if self.k_curve else self.residual_k(*sizes)

    def reference(self, sizes: Real) -> Real:
        return self.scale * self.plain.reference(sizes)

    def range_left(self, sizes: Real) -> Real:
        return self.plain.range_left(sizes)

    @property
    def has_humps(self) -> bool:
        return True

    @property
    def ratio_varies(self) -> bool:
        return True

    @property
    def rough(self) -> bool:
        return True

    def rates(self, spectrum: Spectrum, blocks: Indices | slice, sizes: Array) -> Array:
        return spectrum.levels.of(blocks).rates(self.intensities(sizes), self.residual(sizes))

    def intact(self, spectrum: Spectrum, blocks: Indices, edges: Array) -> Mask:
        k, residual = self.intensities(edges), self.residual(edges)
        levels = spectrum.levels.of(blocks)
        ends = [levels.severity(k[:, end], residual[:, end]) for end in np.s_[:-1, 1:]]
        left = self.margins(edges[:, 1:], k[:, 1:], spectrum.peaks[blocks], inf)
        left["fracture"] = 1 - np.max(ends, axis=(0, 1))
        return np.asarray(np.min(list(left.values()), axis=0) > 0)

    def mean_rate(self, load: SteadyLoad, sizes: Array, ramp: float = 0.0) -> Array:
        levels = load.levels.mixed
        if self.k_curve and len(sizes) > _LOOK_AHEAD and len(levels.cycles) > _MANY_LEVELS:
            return np.concatenate([self.mean_rate(load, part) for part in np.array_split(sizes, 2)])
        rates = levels.rates(*self._tips(sizes), ramp)
        return np.asarray(np.where(levels.cycles > 0, rates, 0.0) @ levels.cycles)

    def _tips(self, sizes: Array) -> tuple[Array, Array]:
        """k and the residual K, with a last axis for the levels."""
        return self.intensities(sizes)[..., None], self.residual(sizes)[..., None]

    def _left(self, load: SteadyLoad, floor: float, sizes: Array) -> dict[Stop, Real]:
        """`margins`, and the drive that is left above `floor` before the crack stops."""
        levels: Levels = load.levels.mixed
        k, residual = self._tips(sizes)
        left = self.margins(sizes, k[..., 0], load.peak, inf)
        left["fracture"] = 1 - levels.severity(k, residual).max(axis=(0, -1))
        left["no_growth"] = levels.drive(k, residual).max(axis=(0, -1)) - floor
        return left

    def grow(self, load: SteadyLoad, sizes: Array, cycles: float = inf) -> Stage:
        left = self._left(load, 2 * _LEAST_DRIVE, sizes)
        if stop := next((stop for stop, margin in left.items() if not margin > 0), None):
            return standing(sizes, stop)
        margins = partial(self._left, load, max(NEARLY * left["no_growth"], _LEAST_DRIVE))
        if self.k_curve is None:

            def rates(here: Array, ramp: float) -> Array:
                # A trial step may pass the end, where the rate is infinite or nothing.
                return np.fmin(np.fmax(self.mean_rate(load, here, ramp), 1e-40), 1e6)

            return grow_ellipse(rates, margins, sizes, cycles, self.a_final, KINKED)
        a_i = float(sizes[0])
        a_f, stop = self._final_size(margins, self.k_curve.sizes, a_i)
        if a_f <= a_i * (1 + 1e-12):
            return standing(sizes, stop)
        effort = graded.RAGGED if load.rough or len(load.levels.cycles) > _MANY_LEVELS else ()
        rate = partial(self.mean_rate, load)
        return integrated(
            graded.integrate(rate, a_i, a_f, self.k_curve.kinks, *effort), stop, cycles
        )

    def _final_size(
        self, margins: Callable[[Array], dict[Stop, Real]], grid: Array, a_i: float
    ) -> tuple[float, Stop]:
        """The first size past a_i at which a margin is used up, and which."""
        end = min(self.a_final, float(grid[-1]))
        grid = np.concatenate([[a_i], grid[(grid > a_i) & (grid < end)], [end]])

        def least(a: Real) -> Real:
            left = margins(np.array([a]))
            del left["length"], left["geometry_limit"]
            return np.min(list(left.values()), axis=0)

        for first in range(1, len(grid), _LOOK_AHEAD):
            if (ended := ~(least(grid[first : first + _LOOK_AHEAD]) > 0)).any():
                index = first + int(ended.argmax())
                a_f = size_where(lambda a: 1 + least(a), 1.0, *grid[index - 1 : index + 1].tolist())
                left = margins(np.array([min(a_f * (1 + 1e-9), grid[index])]))
                return a_f, min(left, key=left.__getitem__)
        return end, "length" if self.a_final <= end * (1 + 1e-12) else "geometry_limit"
