"""Fatigue crack growth life, in the order of Kojima et al., section 6.

Sizes are in mm, stresses in MPa and K in MPa√m. k is K per MPa of nominal stress, so ΔK = k Δσ.
Two fast paths are called on the way, `many_passes` and `short_blocks`; they only save time.
"""

from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from hipet86.calc.crack import graded
from hipet86.calc.crack.elliptical_growth import EllipticalCrack
from hipet86.calc.crack.intensity import Elliptical, Geometry, Real
from hipet86.calc.crack.k_curve import KCurve, k_curve, size_where
from hipet86.calc.crack.many_passes import Progress, passes_to_follow
from hipet86.calc.crack.residual_growth import ResidualCrack
from hipet86.calc.crack.short_blocks import ShortBlocks
from hipet86.calc.crack.spectrum import Spectrum, SteadyLoad
from hipet86.calc.crack.stages import (
    NEARLY,
    STALLED,
    Crack,
    Life,
    Stage,
    Stop,
    integrated,
    standing,
)
from hipet86.calc.crack.stress_field import StressField
from hipet86.core.numbers import Array
from hipet86.core.progress import report_progress

_FEW_BLOCKS = 24  # up to this many, each is integrated by itself

# 6.1 The growth rate, da/dN = f(ΔK) (eq. 15). f is one of the classes in laws.py:
#
#     eq. 16  Paris     C ΔK^m
#     eq. 17  Kimoto    A [(ΔK - ΔKth) / (E (1 - R))]²
#     eq. 18  McEvily   (A/E²) (ΔK - ΔKth)² [1 + ΔK / (Kc - Kmax)]
#     eq. 19  Walker    C [Kmax (1 - R)^n]^m
#     eq. 20  Sigmoid   C (ΔK - ΔKth)^m / (ΔKc - ΔK)^n


def growth_rate(crack: Crack, load: SteadyLoad, a: Array) -> Array:
    """da/dN in mm/cycle at each size of a through crack (eq. 15)."""
    return load.rate(crack.intensities(a))


# 6.2 The cyclic stress: a constant amplitude, or blocks that act in order (Fig. 14).


def life_of(
    crack: Crack, spectrum: Spectrum, sizes: Array, progress: Progress = report_progress
) -> Life:
    """The growth of a crack from `sizes` until it stops. An overload does not retard it."""
    life, loading = Life(crack, spectrum, sizes), spectrum.loading
    short_blocks = ShortBlocks(life)

    def survives(blocks: int) -> bool:
        last = life.blocks_done + blocks
        while (left := last - life.blocks_done) > 0:
            progress(1 - left / blocks)
            if blocks > _FEW_BLOCKS and short_blocks.advance(left):
                continue
            if not _survives_block(life):
                return False
        return True

    with np.errstate(all="ignore"):  # trial sizes may lie past the end
        if loading.constant:
            life.add(stage := crack.grow(spectrum.mean, sizes))
            life.stop = stage.stop or "no_growth"
        elif loading.repeat:
            for passes in passes_to_follow(life, progress):
                if not survives(passes * len(loading)):
                    break
        elif survives(len(loading)):
            life.blocks_done -= 1  # it ends in the last block
            life.stop = "no_growth" if (life.end == sizes).all() else "end_of_loading"
    return life


def _survives_block(life: Life) -> bool:
    """Grow the crack through the rest of the present block. False if its life ends there."""
    cycles = max(float(life.spectrum.loading.cycles[life.block]) - life.spent, 0.0)
    stage = life.crack.grow(life.spectrum.block(life.block), life.end, cycles)
    life.add(stage)
    if stage.stop == "no_growth":  # it waits, as a later block may wake it
        life.spent += stage.cycles
        life.add(standing(stage.end, None, cycles - stage.cycles))
    elif stage.stop:
        life.stop = stage.stop
        return False
    life.blocks_done, life.spent = life.blocks_done + 1, 0.0
    return True


# 6.3 The life under one stress, Nf = ∫ da / f(ΔK) from a_i to a_f (eq. 21).


@dataclass(frozen=True)
class ThroughCrack(Crack):
    """A crack of one size, as in the paper. One of two sizes is in elliptical_growth.py."""

    k_curve: KCurve

    def grow(self, load: SteadyLoad, sizes: Array, cycles: float = inf) -> Stage:
        """Eq. 21, from a_i = sizes[0]; cut short if `cycles` pass before a_f is reached."""
        a_i = float(sizes[0])
        a_f, stop = self._final_size(load, a_i)
        if a_f <= a_i * (1 + 1e-12):
            return standing(sizes, stop)
        intervals = self._integrate(load, a_i, a_f, arrests=stop == "no_growth")
        return integrated(intervals, stop, cycles, a_f)

    def _final_size(self, load: SteadyLoad, a_i: float) -> tuple[float, Stop]:
        """a_f, and why growth ends there. Each way to stop may bring it nearer."""
        a_f, k = float(self.k_curve.sizes[-1]), float(self.k_curve.geometry.intensity(a_i))
        stop: Stop = "geometry_limit"
        if self.a_final <= a_f * (1 + 1e-12):
            a_f, stop = self.a_final, "length"

        k_threshold = max(load.k_threshold / self.scale, STALLED * k)
        k_fracture = load.k_fracture / self.scale
        if k >= k_fracture:
            a_f, stop = a_i, "fracture"
        elif k <= k_threshold * (1 + 1e-14):
            a_f, stop = a_i, "no_growth"
        elif leaving := self.k_curve.leaving(a_i, a_f, k_threshold, k_fracture):
            a_f, stop = leaving[0], "fracture" if leaving[1] else "no_growth"

        if self.yield_stress < inf and load.peak:
            reference = self.k_curve.geometry.reference
            at_yield = self.yield_stress / (self.scale * load.peak)
            if reference(a_i) >= at_yield:
                a_f, stop = a_i, "yield"
            elif not reference(np.float64(a_f)) < at_yield:  # it may be infinite at an open end
                a_f, stop = size_where(reference, at_yield, a_i, a_f), "yield"
        return a_f, stop

    def _integrate(self, load: SteadyLoad, a_i: float, a_f: float, arrests: bool) -> graded.Curve:
        """Eq. 21 on graded intervals [a_n, a_n+1] (Fig. 15).

        Most of the life is spent while the crack is short, so they are narrow there and double
        as it grows. One also ends wherever F or the law has a kink.
        """
        if arrests:  # the crack takes for ever to get there
            a_f -= max(NEARLY * (a_f - a_i), 1e-13 * a_f)
        kinks = self.k_curve.kinks
        if len(load.kinks):
            kinks = np.append(kinks, self.k_curve.crossings(load.kinks / self.scale, a_i, a_f))
        effort = graded.RAGGED if load.ragged else ()
        return graded.integrate(partial(growth_rate, self, load), a_i, a_f, kinks, *effort)

    def intensities(self, sizes: Real) -> Array:
        return np.asarray(self.scale * self.k_curve.geometry.intensity(sizes))

    def reference(self, sizes: Real) -> Real:
        return self.scale * self.k_curve.geometry.reference(sizes[0])

    def range_left(self, sizes: Real) -> Real:
        return 1 - sizes[0] / self.k_curve.sizes[-1]

    @property
    def has_humps(self) -> bool:
        return bool((np.diff(self.k_curve.k) < 0).any())


def crack_of(
    shape: Geometry | Elliptical,
    smallest: float,
    a_final: float = inf,
    yield_stress: float = inf,
    field: StressField | None = None,
) -> Crack:
    """A crack of this shape, to be grown from any size of `smallest` or more.

    `field` is the one that the shape is in, for the sake of any residual stress.
    """
    ends = {"a_final": a_final, "yield_stress": yield_stress}
    if isinstance(shape, Elliptical):
        curve = None
        crack: Crack = EllipticalCrack(shape, **ends)
    else:
        curve = k_curve(shape, smallest)
        crack = ThroughCrack(curve, **ends)
    if field and field.residual:
        return ResidualCrack(crack, field.residual_intensities, curve, **ends)
    return crack


# 6.4 The results. `Life.sizes_at` is the growth curve (Fig. 16), and allowable.py turns `life_of`
# round to give the allowable stress diagram (Fig. 17).
