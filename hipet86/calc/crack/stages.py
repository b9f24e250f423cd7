"""A growing crack, and the record of its life stage by stage (Kojima et al., Fig. 16).

`sizes` is (a,) or (a, c) in mm, along the first axis.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import Literal, Protocol, Self, TypeAlias

import numpy as np

from hipet86.calc.crack.graded import Curve
from hipet86.calc.crack.intensity import Real
from hipet86.calc.crack.spectrum import Spectrum, SteadyLoad
from hipet86.core.numbers import Array, Indices, Mask

Stop: TypeAlias = Literal[
    "length", "fracture", "yield", "fad", "no_growth", "geometry_limit", "end_of_loading"
]

LONGEST = 1e9  # mm: where a formula's range has no end of its own
STALLED = 1e-7  # a crack whose K has fallen to this share has stopped, threshold or none
NEARLY = 1e-6  # how closely a crack is followed towards its arrest


class GrowthCurve(Protocol):
    """Sizes against cycles, which count from the curve's start."""

    def sizes_at(self, cycles: Array) -> Array: ...

    def cycles_at(self, a: Array) -> Array: ...


@dataclass(frozen=True)
class Integrated:
    """The growth curve of a crack of one size, with the intervals that it was integrated on."""

    intervals: Curve

    def sizes_at(self, cycles: Array) -> Array:
        return self.intervals.sizes_at(cycles)[None]

    def cycles_at(self, a: Array) -> Array:
        return self.intervals.cycles_at(a)


@dataclass(frozen=True)
class Sampled:
    """A growth curve that runs straight between close points, made only if they are wanted."""

    sample: Callable[[], tuple[Array, Array]]

    @cached_property
    def _points(self) -> tuple[Array, Array]:
        return self.sample()

    def sizes_at(self, cycles: Array) -> Array:
        return np.array([np.interp(cycles, self._points[0], size) for size in self._points[1]])

    def cycles_at(self, a: Array) -> Array:
        return np.asarray(np.interp(a, self._points[1][0], self._points[0]))


@dataclass(frozen=True)
class Stage:
    """A stretch of growth, such as that in one block."""

    cycles: float  # on an arrest, until it has all but stopped
    end: Array  # the sizes
    stop: Stop | None  # None if its cycles ran out first
    curve: GrowthCurve
    error: float = 0.0  # an estimate, relative to its cycles


def integrated(intervals: Curve, stop: Stop, cycles: float, a_f: float | None = None) -> Stage:
    """Growth over `intervals` to `stop` at a_f, or their end; cut short if `cycles` pass first."""
    curve, n_f = Integrated(intervals), float(intervals.cycles[-1])
    if n_f > cycles:
        return Stage(cycles, intervals.sizes_at(np.array([cycles])), None, curve, intervals.error)
    return Stage(n_f, np.array([a_f or intervals.edges[-1]]), stop, curve, intervals.error)


def standing(sizes: Array, stop: Stop | None, cycles: float = 0.0) -> Stage:
    """A stage in which the crack does not grow."""
    return Stage(cycles, sizes, stop, Sampled(lambda: (np.zeros(1), sizes[:, None])))


@dataclass(frozen=True, kw_only=True)
class Crack(ABC):
    """A cracked part, with the size and the yield stress that end its life."""

    a_final: float = inf
    yield_stress: float = inf
    scale: Real = 1.0  # a factor on every stress

    def scaled(self, scale: Real) -> Self:
        return replace(self, scale=scale)

    @abstractmethod
    def intensities(self, sizes: Real) -> Array:
        """k, which is K per MPa of nominal stress, at each tip, in the shape of `sizes`."""

    @abstractmethod
    def reference(self, sizes: Real) -> Real:
        """The ligament's reference stress per MPa of nominal stress."""

    @abstractmethod
    def range_left(self, sizes: Real) -> Real:
        """The share that is left to the nearest limit of the formula's range."""

    @abstractmethod
    def grow(self, load: SteadyLoad, sizes: Array, cycles: float = inf) -> Stage:
        """Growth from `sizes` under a steady load, until it stops or `cycles` have passed."""

    @property
    def has_humps(self) -> bool:
        """Whether K may peak so sharply that a long step could pass over a fracture."""
        return False

    @property
    def ratio_varies(self) -> bool:
        """Whether R changes as it grows, so that its rate is not a function of k alone."""
        return False

    @property
    def rough(self) -> bool:
        """Whether its life is integrated only to about 1e-5."""
        return False

    def residual(self, sizes: Real) -> Array:
        """The K of any residual stress, in MPa√m, in the shape of `sizes`."""
        return np.zeros(np.shape(sizes))

    def rates(self, spectrum: Spectrum, blocks: Indices | slice, sizes: Array) -> Array:
        """da/dN in each of `blocks`, at the sizes that go with it along the last axis."""
        return spectrum.rates(blocks, self.intensities(sizes))

    def mean_rate(self, load: SteadyLoad, sizes: Array) -> Array:
        """da/dN under a steady load: at each of many a, or at the two points of an ellipse."""
        return load.rate(self.intensities(sizes))

    def intact(self, spectrum: Spectrum, blocks: Indices, edges: Array) -> Mask:
        """Whether the life goes on through each of `blocks`, between the sizes at its `edges`."""
        k = self.intensities(edges)
        limits = spectrum.peaks[blocks], spectrum.k_fracture[blocks]
        left = self.margins(edges[:, 1:], np.maximum(k[:, 1:], k[:, :-1]), *limits)
        return np.asarray(np.min(list(left.values()), axis=0) > 0)

    def margins(self, sizes: Real, k: Array, peak: Real, k_fracture: Real) -> dict[Stop, Real]:
        """The share that is left to each end of the life, at intensities k and stress `peak`."""
        return {
            "yield": 1 - peak * self.reference(sizes) / self.yield_stress,
            "fracture": 1 - k.max(axis=0) / k_fracture,
            "length": 1 - sizes[0] / self.a_final,
            "geometry_limit": self.range_left(sizes),
        }


@dataclass
class Life:
    """A crack's growth under a spectrum. Stages are added to it until it stops."""

    crack: Crack
    spectrum: Spectrum
    start: Array  # the sizes
    stages: list[Stage] = field(default_factory=list)
    offsets: list[float] = field(default_factory=list)  # the cycles at which each stage begins
    stop: Stop = "no_growth"
    blocks_done: int = 0  # over all the passes
    spent: float = 0.0  # cycles of the present block

    def add(self, stage: Stage) -> None:
        loading = self.spectrum.loading
        passes, block = divmod(self.blocks_done, len(loading))
        self.offsets.append(passes * loading.period + float(loading.starts[block]) + self.spent)
        self.stages.append(stage)

    @property
    def block(self) -> int:
        """The index of the block that acts now, or did at the end."""
        return self.blocks_done % len(self.spectrum.loading)

    @property
    def end(self) -> Array:
        """The sizes reached."""
        return self.stages[-1].end if self.stages else self.start

    @property
    def elapsed(self) -> float:
        """The cycles that have passed; on an arrest, until the crack has all but stopped."""
        return self.offsets[-1] + self.stages[-1].cycles

    @property
    def cycles(self) -> float:
        """The life Nf; inf if the crack outlasts the loading."""
        return inf if self.stop in ("no_growth", "end_of_loading") else self.elapsed

    @property
    def error(self) -> float:
        """The estimated error of the integration, as a share of the life."""
        return sum(stage.error * stage.cycles for stage in self.stages) / (self.elapsed or 1.0)

    @cached_property
    def _depths(self) -> Array:
        return np.array([stage.end[0] for stage in self.stages])

    def sizes_at(self, cycles: Array) -> Array:
        sizes = np.empty((len(self.start), len(cycles)))
        owners = np.searchsorted(self.offsets[1:], cycles, side="right")
        for index in np.unique(owners):
            stage, own = self.stages[index], owners == index
            within = np.minimum(cycles[own] - self.offsets[index], stage.cycles)
            sizes[:, own] = stage.curve.sizes_at(within)
        sizes[:, cycles >= self.elapsed] = self.end[:, None]
        return sizes

    def cycles_at(self, a: Array) -> Array:
        """The cycles at which each size is first reached."""
        cycles = np.empty(len(a))
        owners = np.searchsorted(self._depths[:-1], a)
        for index in set(owners.tolist()):
            own = owners == index
            cycles[own] = self.offsets[index] + self.stages[index].curve.cycles_at(a[own])
        return np.where(a <= self.start[0], 0.0, np.minimum(cycles, self.elapsed))
