"""The life of a crack under blocks that act in order, with no retardation.

A long block is integrated by itself. Short ones are solved many at a time: the sizes at all their
ends are iterated together until they agree with the rates. Where there are many passes, all but
the last few go at the mean rate, corrected for order, so the cost does not grow with their number.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import ceil, floor, inf
from typing import TypeAlias

import numpy as np

from hipet86.calc.crack.elliptical_growth import Ellipse
from hipet86.calc.crack.intensity import Elliptical, Geometry
from hipet86.calc.crack.legs import Body, Leg, Sampled, Stop, standing
from hipet86.calc.crack.loading import Duty
from hipet86.calc.crack.through_growth import Through, survey
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

Progress: TypeAlias = Callable[[float], None]

# The mean rate misplaces the end by less than one pass.
_COUNTLESS = 1e7  # passes: order does not matter at all
_MANY = 2e4  # passes: it matters only in the last
_LAST_PASSES = 3
_FEW_PASSES = 16  # these are followed in order, however long
_AFFORDABLE = 200_000  # blocks followed in order
_FEW_BLOCKS = 24  # each is integrated by itself

_WIDEST = 0.2  # the relative growth in a window of short blocks
_PIECES = 96  # at least, in a window
_SMOOTH = 0.005  # the change of rate over half a piece
_MOST_BLOCKS = 1 << 15  # in a window
_MOST_KEPT = 1024  # points of a window, for the curve


@dataclass(frozen=True)
class Life:
    start: Array  # the sizes
    legs: list[Leg]
    offsets: list[float]  # the cycles at which each begins
    stop: Stop
    block: int  # the one acting at the end

    @property
    def end(self) -> Array:
        return self.legs[-1].end

    @property
    def elapsed(self) -> float:
        """On an arrest, until the crack has all but stopped."""
        return self.offsets[-1] + self.legs[-1].cycles

    @property
    def cycles(self) -> float:
        """inf if the crack outlasts the loading."""
        return inf if self.stop in ("no_growth", "end_of_loading") else self.elapsed

    @property
    def error(self) -> float:
        """Of the integration alone, as a share of the life."""
        return sum(leg.error * leg.cycles for leg in self.legs) / (self.elapsed or 1.0)

    @cached_property
    def _depths(self) -> Array:
        return np.array([leg.end[0] for leg in self.legs])

    def sizes_at(self, cycles: Array) -> Array:
        sizes = np.empty((len(self.start), len(cycles)))
        owners = np.searchsorted(self.offsets[1:], cycles, side="right")
        for index in np.unique(owners):
            leg, own = self.legs[index], owners == index
            within = np.minimum(cycles[own] - self.offsets[index], leg.cycles)
            sizes[:, own] = leg.track.sizes_at(within)
        sizes[:, cycles >= self.elapsed] = self.end[:, None]
        return sizes

    def cycles_at(self, a: Array) -> Array:
        """When each size is first reached."""
        cycles = np.empty(len(a))
        owners = np.searchsorted(self._depths[:-1], a)
        for index in set(owners.tolist()):
            own = owners == index
            cycles[own] = self.offsets[index] + self.legs[index].track.cycles_at(a[own])
        return np.where(a <= self.start[0], 0.0, np.minimum(cycles, self.elapsed))


def body_of(
    shape: Geometry | Elliptical, smallest: float, a_final: float = inf, yield_stress: float = inf
) -> Body:
    """For cracks that start at `smallest` or more."""
    if isinstance(shape, Elliptical):
        return Ellipse(shape, a_final, yield_stress)
    return Through(survey(shape, smallest), a_final, yield_stress)


def life_of(body: Body, duty: Duty, sizes: Array, progress: Progress = report_progress) -> Life:
    with np.errstate(all="ignore"):  # trial sizes may lie past the end
        if duty.loading.constant:
            leg = body.grow(duty.mean, sizes)
            return Life(sizes, [leg], [0.0], leg.stop or "no_growth", 0)
        march = _March(body, duty, sizes, progress)
        stop = march.repeated() if duty.loading.repeat else march.once()
    block = march.step % len(duty.loading)
    return Life(sizes, march.legs, march.offsets, stop, block)


class _March:
    def __init__(self, body: Body, duty: Duty, sizes: Array, progress: Progress) -> None:
        self.body, self.duty, self.loading, self.sizes = body, duty, duty.loading, sizes
        self.progress = progress
        self.legs: list[Leg] = []
        self.offsets: list[float] = []
        self.step = 0  # blocks finished, over all the passes
        self.spent = 0.0  # cycles of the present one
        self._width, self._reach = _WIDEST, 256

    def once(self) -> Stop:
        start = self.sizes
        if stop := self._in_order(len(self.loading)):
            return stop
        self.step -= 1
        return "no_growth" if (self.sizes == start).all() else "end_of_loading"

    def repeated(self) -> Stop:
        count, period = len(self.loading), self.loading.period
        followed = 0
        while True:
            plan = self.body.grow(self.duty.mean, self.sizes)
            passes, arrests = plan.cycles / period, plan.stop == "no_growth"
            affordable = max(_AFFORDABLE // count, _LAST_PASSES)
            if passes > _COUNTLESS and not arrests:
                return self._finish(plan)
            if arrests:
                # The approach has no end, so only its start is followed in order.
                if followed or not passes:
                    return self._finish(plan)
                passes = min(passes, _FEW_PASSES, affordable)
            elif passes > max(affordable, _FEW_PASSES) or passes > _MANY:
                skipped = floor(passes) - (_LAST_PASSES if passes > _MANY else affordable)
                self._skip(plan, skipped, corrected=passes < 5 * _MANY)
                passes -= skipped
            # The crack may pass a hump in K between two blocks that would break it there.
            if stop := self._in_order(count * max(ceil(passes) + 1, min(followed, affordable))):
                return stop
            followed = 2 * followed + 1
            if followed > _COUNTLESS:  # its growth in a pass is lost in rounding
                return self._finish(self.body.grow(self.duty.mean, self.sizes))

    def _record(self, leg: Leg) -> None:
        passes, block = divmod(self.step, len(self.loading))
        begun = passes * self.loading.period + float(self.loading.starts[block])
        self.offsets.append(begun + self.spent)
        self.legs.append(leg)
        self.sizes = leg.end

    def _finish(self, plan: Leg) -> Stop:
        self._record(plan)
        acting = self.loading.block_at(np.array([plan.cycles]))[0]
        worst = {"fracture": self.duty.highs.argmin(), "yield": self.duty.peaks.argmax()}
        self.step = int(worst.get(plan.stop or "", acting))
        return plan.stop or "no_growth"

    def _skip(self, plan: Leg, passes: int, corrected: bool) -> None:
        cycles = passes * self.loading.period
        lead = self._lead(plan, cycles) * self.loading.period if corrected else 0.0
        end = plan.track.sizes_at(np.array([cycles + lead]))[:, 0]
        self._record(Leg(cycles, end, None, plan.track, plan.error))
        self.step += passes * len(self.loading)

    def _lead(self, plan: Leg, cycles: float) -> float:
        """The passes by which a crack under ordered blocks gets ahead of one at the mean rate.

        A block meets a crack that is longer than its mean by the growth before it, and shorter by
        that after it. With w the blocks' shares of a pass's growth, the lead comes to
        ½ ∫ Σ (w before - w after) dw.
        """
        points = np.linspace(0, 1, min(max(4_000_000 // len(self.loading), 12), 200))
        lead, last = 0.0, None
        for sizes in plan.track.sizes_at(cycles * points**2).T:
            self.progress(0.0)
            growth = self._relative_rates(slice(None), sizes) * self.loading.cycles
            shares = growth / growth.sum()
            if last is not None:
                middle = (shares + last) / 2
                lead += (2 * np.cumsum(middle) - middle - 1) @ (shares - last) / 2
            last = shares
        return lead

    def _relative_rates(self, blocks: Indices | slice, sizes: Array) -> Array:
        rates = self.duty.rates(blocks, self.body.intensities(sizes)[:, None])
        return np.asarray((rates / sizes[:, None]).sum(axis=0))

    def _in_order(self, blocks: int) -> Stop | None:
        last = self.step + blocks
        while self.step < last:
            self.progress(1 - (last - self.step) / blocks)
            if blocks > _FEW_BLOCKS and self._window(last):
                continue
            if stop := self._whole_block():
                return stop
        return None

    def _whole_block(self) -> Stop | None:
        index = self.step % len(self.loading)
        left = max(float(self.loading.cycles[index]) - self.spent, 0.0)
        leg = self.body.grow(self.duty.block(index), self.sizes, left)
        self._record(leg)
        if leg.stop not in (None, "no_growth"):
            return leg.stop
        if leg.stop:
            self.spent += leg.cycles
            self._record(standing(leg.end, None, left - leg.cycles))
        self.step, self.spent = self.step + 1, 0.0
        return None

    def _window(self, last: int) -> bool:
        """Take the short blocks that come next. False if that ends at one that needs more care."""
        count = len(self.loading)
        blocks = (self.step % count + np.arange(min(self._reach, last - self.step))) % count
        cycles = self.loading.cycles[blocks]
        cycles[0] -= self.spent
        growth = np.cumsum(self._relative_rates(blocks, self.sizes) * cycles)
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
            self._record(Leg(float(points[0][-1]), points[1][:, -1], None, Sampled(lambda: points)))
            finished = taken if whole else int(owners[good])
            begun = float(lengths[:good][owners[:good] == finished].sum())
            self.step, self.spent = self.step + finished, begun + (0.0 if finished else self.spent)
        return whole

    def _relax(self, blocks: Indices, lengths: Array) -> tuple[Array, int]:
        """The midpoint rule on all the pieces at once: their edges, and how many can be trusted."""
        body, duty = self.body, self.duty
        edges = np.repeat(self.sizes[:, None], len(blocks) + 1, axis=1)
        grown = np.zeros_like(edges)
        for _ in range(16):
            rates = duty.rates(blocks, body.intensities((edges[:, 1:] + edges[:, :-1]) / 2))
            before = grown[:, 1:].copy()
            np.cumsum(rates * lengths, axis=1, out=grown[:, 1:])
            edges = self.sizes[:, None] + grown
            settled = np.abs(grown[:, 1:] - before).sum(axis=0) <= 1e-6 * before.sum(axis=0)
            if settled.all():
                break
        k = body.intensities(edges)
        change = np.abs(duty.rates(blocks, k[:, :-1]) - rates).sum(axis=0)
        smooth = change <= _SMOOTH * rates.sum(axis=0)
        intact = np.maximum(k[:, 1:], k[:, :-1]).max(axis=0) < duty.highs[blocks]
        intact &= body.bears(duty.peaks[blocks], edges[:, 1:])
        good = settled & smooth & intact & body.goes_on(edges[:, 1:])
        return edges, len(good) if good.all() else int(good.argmin())
