"""A case worked out: its life, and the crack's state at any point of it."""

from dataclasses import replace
from functools import cached_property
from math import inf

import numpy as np

from hipet86.calc.crack.assessment import assessed
from hipet86.calc.crack.intensity import Geometry
from hipet86.calc.crack.laws import Law
from hipet86.calc.crack.life import ThroughCrack, crack_of, life_of
from hipet86.calc.crack.retardation import MOST_CYCLES, TooManyCycles, retarded_life
from hipet86.calc.crack.spectrum import Spectrum
from hipet86.calc.crack.stages import Crack, Life, Stage
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, Indices, short
from hipet86.core.text import Text
from hipet86.forms.result import Quantity
from hipet86.handbook.cracks.stress_field import CrackInField
from hipet86.programs.life.case import LifeCase

K_UNIT = "MPa√m"
CYCLES = Quantity("cycles", Text("繰返し数 N", "Cycles N"))
SIZE = Quantity("a", Text("き裂寸法 a", "Crack size a"), "mm")
LENGTH = Quantity("c", Text("き裂半長 c", "Half length c"), "mm")
RANGE = Quantity("dK", "ΔK", K_UNIT)
SURFACE_RANGE = Quantity("dK_surface", Text("ΔK, c 端", "ΔK at c"), K_UNIT)
RATE = Quantity("rate", "da/dN", "m/cycle")
RATIO = Quantity("R", "R")
RESIDUAL_K = Quantity("K_residual", Text("残留 K", "Residual K"), K_UNIT)
BLOCK = Quantity("block", Text("ブロック", "Block"))
STRESS_RANGE = Quantity("stress_range", Text("許容応力範囲 Δσ", "Allowable range Δσ"), "MPa")

BROKEN = ("fracture", "fad")  # the stops at a critical size

_STEPS = 20  # of the table
_MOST_CHANGES = 100  # of block, for each to have a row and show in the curve
_ARRESTED = 0.99  # of its growth: where the curve of an arresting crack is cut off


class Growth:
    """The growth of the side of the crack that a load of this `sign` opens."""

    def __init__(self, case: LifeCase, sign: int = 1) -> None:
        self.case, self.sign = case, sign
        self.placed = CrackInField(case)
        self.shape, self.loading = self.placed.shape, case.loading(sign)
        self._grow(
            case.law.law_from(case.crack.a), inf if case.breakthrough else case.a_final or inf
        )

    def _grow(self, law: Law, a_final: float) -> None:
        case = self.case
        toughness = inf if case.fad else case.K_c or inf  # the diagram tests for fracture itself
        self.spectrum = Spectrum(self.loading, law, toughness, case.ignore_compression)
        self.crack = self.crack_from(case.crack.a, a_final, case.yield_stress or inf)
        self.life = self._retarded(life_of(self.crack, self.spectrum, case.sizes(case.crack.a)))

    def _retarded(self, plain: Life) -> Life:
        """One amplitude has no overload, and a crack that stops unretarded also stops retarded."""
        given, yield_stress = self.case.retardation, self.case.yield_stress
        if not (given and yield_stress) or self.loading.constant or plain.stop == "no_growth":
            return plain
        try:
            if plain.elapsed > MOST_CYCLES:
                raise TooManyCycles
            return retarded_life(plain, given.for_metal(yield_stress))
        except TooManyCycles:
            problem = Text(
                "1 サイクルずつ追えるのは {most} 回までです。遅延なしでは {life} 回です",
                "follows at most {most} cycles, one by one; even without it there are {life}",
            )
            found = {"most": short(MOST_CYCLES), "life": short(plain.elapsed, 3)}
            raise InputError(problem.format(**found), ("retardation",)) from None

    def crack_from(self, smallest: float, a_final: float = inf, yield_stress: float = inf) -> Crack:
        """The case's crack in its stress field, with these ends to its life."""
        crack, diagram = self._plain_crack(smallest, a_final, yield_stress), self.case.diagram
        return assessed(crack, diagram) if diagram else crack

    def _plain_crack(self, smallest: float, a_final: float, yield_stress: float) -> Crack:
        return crack_of(self.shape, smallest, a_final, yield_stress, self.placed.field)

    @property
    def has_residual(self) -> bool:
        return bool(self.placed.field and self.placed.field.residual)

    @cached_property
    def felt(self) -> Spectrum:
        """The blocks as the initial crack feels them, with any residual K as a mean stress."""
        if not self.has_residual:
            return self.spectrum
        k, residual = self.crack.intensities(self.life.start), self.crack.residual(self.life.start)
        mean = float(residual[k.argmax()] / k.max()) if k.max() > 0 else 0.0
        given, levels = self.loading, self.spectrum.levels
        shifted = replace(given, maxima=given.maxima + mean, minima=given.minima + mean)
        return Spectrum(shifted, levels.law, levels.toughness, levels.tension_only)

    @property
    def elliptical(self) -> bool:
        return not isinstance(self.shape, Geometry)

    @cached_property
    def span(self) -> float:
        """The cycles worth showing."""
        life = self.life
        if life.stop != "no_growth" or not self.loading.repeat:
            return life.elapsed
        nearly = life.start[:1] + _ARRESTED * (life.end[:1] - life.start[:1])
        return float(life.cycles_at(nearly)[0]) or life.elapsed

    @cached_property
    def changes(self) -> Array | None:
        """Where blocks begin, if there are several and yet few enough to tell apart."""
        return self.loading.changes(self.span, _MOST_CHANGES) if len(self.loading) > 1 else None

    @cached_property
    def _worst_moments(self) -> tuple[Array, Array]:
        """The stress and the sizes at each peak that no later one matches."""
        life, loading, peaks = self.life, self.loading, self.spectrum.peaks
        if loading.repeat and (loading.constant or life.stop == "no_growth"):
            return np.array([self.spectrum.mean.peak]), life.end[:, None]
        passes = round(
            (life.elapsed - loading.starts[life.block : life.block + 2].mean()) / loading.period
        )
        # Back from the end, for one pass or to the start.
        steps = life.block - np.arange(len(loading) if passes else life.block + 1)
        records = np.maximum.accumulate(peaks[steps])
        earlier, blocks = np.divmod(steps[np.diff(records, prepend=-1) > 0], len(loading))
        cycles = (passes + earlier) * loading.period + loading.starts[blocks + 1]
        return peaks[blocks], life.sizes_at(np.minimum(cycles, life.elapsed))

    @cached_property
    def ligament_stress(self) -> float:
        """The highest reference stress that the ligament has carried."""
        stresses, sizes = self._worst_moments
        return float((stresses * self.shape.reference(*sizes)).max())

    @cached_property
    def highest_intensity(self) -> float:
        """The highest Kmax, if K rises as the crack grows."""
        stresses, sizes = self._worst_moments
        return float((stresses * self.crack.intensities(sizes) + self.crack.residual(sizes)).max())

    @cached_property
    def compression(self) -> float:
        """The section's reference stress under the lowest load, which shuts the crack."""
        lowest = min(float(self.loading.minima.min()), 0.0)
        return -lowest * float(self.shape.reference(*1e-12 * self.life.start)) if lowest else 0.0

    def steady(self, *, to_fracture: bool = False) -> Stage:
        """Growth at the mean rate of all the blocks."""
        crack = self.crack_from(self.case.crack.a) if to_fracture else self.crack
        with np.errstate(all="ignore"):
            return crack.grow(self.spectrum.mean, self.life.start)

    def critical_size(self) -> float | None:
        """Where the worst block breaks the crack, if that is within the formula's range."""
        if (k := float(self.felt.k_fracture.min())) == inf and not self.case.fad:
            return None
        if self.life.stop in BROKEN and self.loading.constant and self.life.elapsed:
            return float(self.life.end[0])
        if isinstance(self.crack, ThroughCrack):
            return self.crack.k_curve.critical_size(k)
        stage = self.steady(to_fracture=True)
        return float(stage.end[0]) if stage.stop in BROKEN and stage.cycles else None

    def points(self, steps: int = _STEPS) -> tuple[Array, Array]:
        """Cycles and sizes, in even steps of a and at every change of block."""
        life, span = self.life, self.span
        first = float(life.start[0])
        last = life.end[0] if span == life.elapsed else life.sizes_at(np.array([span]))[0, 0]
        if last <= first * (1 + 1e-9):
            cycles = np.linspace(0, span, steps + 1 if span else 1)
        else:
            a = first + (last - first) / steps * np.arange(steps + 1)
            a[-1] = last
            cycles = life.cycles_at(a)
            if len(life.stages) == 1 and not self.elliptical:
                return cycles, a[None]
        cycles = np.union1d(
            np.append(cycles[:-1], span), () if self.changes is None else self.changes
        )
        return cycles, life.sizes_at(cycles)

    def at(self, by: str, points: Array) -> tuple[Array, Array]:
        """Cycles and sizes at `points`, which are one or the other."""
        if by == "cycles":
            return points, self.life.sizes_at(points)
        cycles = self.life.cycles_at(points)
        return cycles, np.vstack([points, *(self.life.sizes_at(cycles)[1:] * self.elliptical)])

    def reach(self, by: str) -> tuple[float, float]:
        life = self.life
        if by == "cycles":
            return 0.0, life.elapsed
        return float(life.start[0]), float(life.end[0])

    def blocks(self, cycles: Array) -> Indices:
        if len(self.loading) == 1:
            return np.zeros(len(cycles), np.intp)
        ended = (cycles >= self.life.elapsed) & (self.life.stop != "no_growth")
        return np.where(ended, self.life.block, self.loading.block_at(cycles))

    def columns(self, cycles: Array, sizes: Array) -> dict[Quantity, Array]:
        blocks, k = self.blocks(cycles), self.crack.intensities(sizes)
        ranges = k * self.spectrum.ranges[blocks]
        rates = self.spectrum.rates(blocks, k[0]) / 1000
        # At the law's own instability the rate has no value, wherever rounding has put the size.
        running = self.spectrum.law.instability(self.spectrum.ratios[blocks]) <= ranges[0] * (
            1 + 1e-9
        )
        columns = {CYCLES: cycles, SIZE: sizes[0], RANGE: ranges[0]}
        columns[RATE] = np.where(running, inf, rates)
        if self.has_residual:
            residual = self.crack.residual(sizes)
            _, ranges, ratios = self.spectrum.levels.of(blocks).at_tip(k, residual)
            columns[RANGE] = ranges[0]
            with np.errstate(all="ignore"):
                columns[RATE] = self.crack.rates(self.spectrum, blocks, sizes)[0] / 1000
            columns |= {RATIO: np.where(ranges[0] > 0, ratios[0], np.nan), RESIDUAL_K: residual[0]}
        if self.elliptical:
            columns |= {LENGTH: sizes[1], SURFACE_RANGE: ranges[1]}
        if len(self.loading) > 1:
            columns[BLOCK] = blocks + 1.0
        return columns


def sides_of(case: LifeCase) -> list[Growth]:
    """The growth of each side of the crack that the loading opens, the worse first."""
    sides = [Growth(case)]
    if case.crack.two_sided and sides[0].loading.minima.min() < 0:
        sides.append(Growth(case, -1))
        sides.sort(key=lambda side: (side.life.cycles, -side.life.end[0], -side.spectrum.mean.peak))
    return sides
