"""The working of a life: eq. 21 interval by interval, with the integrand filling in."""

from dataclasses import dataclass
from functools import cached_property, partial
from math import inf

import numpy as np

from hipet86.calc.crack.stages import Integrated
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Axis, Graph, Grid, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.working import WorkedStep, Working, outcome, remark, require_known
from hipet86.handbook.cracks.stops import STOPS
from hipet86.handbook.cracks.working import CRACK_KEYS
from hipet86.handbook.growth_laws.laws import formula
from hipet86.handbook.growth_laws.working import LAW_KEYS, law_sections
from hipet86.programs.life.growth import SIZE, Growth

_KEYS = f"""
    {CRACK_KEYS} {LAW_KEYS} block.max block.min block.cycles history load repeat
    ignore_compression a_final K_c yield_stress allowable output
"""
_MOST_STAGES = 100  # for the calculation's own intervals to be shown
_MOST_BLOCKS = 6  # listed
_SAMPLES = 17  # of the integrand in an interval
_INTEGRAND = Axis("1/(da/dN)", "cycle/mm", low=0.0)
_EQUATION = "Nf = ∫ da/f(ΔK)   (21)     ΔK = Δσ√(πa)·F   (14)"
_GRADED = Text(
    "区間は、き裂の短いところで狭くとります。各区間は 12 点の Gauss 積分です。",
    "The intervals are narrow while the crack is short. Each takes a 12-point Gauss rule.",
)
_READ_OFF = Text(
    "この計算は区間ごとには進まないので、以下の区間は求めた進展曲線から読み取ったものです。",
    "This life is not integrated interval by interval, so those that follow are read off its "
    "growth curve.",
)


def working(growth: Growth) -> Working:
    require_known(growth.case, _KEYS)
    shown = _Intervals(growth, *_edges(growth))
    count = len(shown.cycles) - 1
    return [
        WorkedStep(shown.loading, (*law_sections(growth.case.law), "delta K")),
        *(WorkedStep(partial(shown.interval, n), ("intervals", "integral")) for n in range(count)),
        WorkedStep(shown.total, ("blocks",)),
    ]


def _edges(growth: Growth) -> tuple[Array, bool]:
    """The cycles at the ends of the intervals, and whether those are the calculation's own."""
    life = growth.life
    edges, start = [np.zeros(1)], life.start
    for stage, offset in zip(life.stages[:_MOST_STAGES], life.offsets, strict=False):
        if isinstance(stage.curve, Integrated):
            inner = stage.curve.intervals.cycles[1:]
            edges.append(offset + inner[inner < stage.cycles])
        elif (stage.end != start).any():
            return growth.points()[0], False
        edges.append(np.array([offset + stage.cycles]))
        start = stage.end
    if len(life.stages) > _MOST_STAGES:
        return growth.points()[0], False
    cycles = np.unique(np.minimum(np.concatenate(edges), growth.span))
    return cycles[np.append(True, np.diff(cycles) > 1e-13 * cycles[1:])], True


@dataclass(frozen=True)
class _Intervals:
    growth: Growth
    cycles: Array  # at their ends
    own: bool

    def _block(self, n: int) -> int | None:
        """The block that acts throughout interval n, if just one does."""
        loading, (start, end) = self.growth.loading, self.cycles[n : n + 2]
        if len(loading) == 1:
            return 0
        margin = 1e-9 * (end - start)
        first, last = loading.block_at(np.array([start + margin, end - margin]))
        within = first == last and end - start <= loading.cycles[first] + margin
        return int(first) if within else None

    def _state(self, n: int, count: int) -> tuple[Array, Array, Array]:
        """Sizes, k at each tip, and da/dN in mm/cycle, at `count` points across interval n."""
        growth, block = self.growth, self._block(n)
        sizes = growth.life.sizes_at(np.linspace(self.cycles[n], self.cycles[n + 1], count))
        if not growth.elliptical:
            sizes = np.linspace(sizes[0, 0], sizes[0, -1], count)[None]
        k = growth.crack.intensities(sizes)
        load = growth.spectrum.mean if block is None else growth.spectrum.block(block)
        with np.errstate(all="ignore"):  # at fracture the rate has no end
            return sizes, k, load.rate(k[0])

    @cached_property
    def _integrand(self) -> tuple[Array, Array]:
        """a and 1/(da/dN): [interval, sample]. Where nothing grows there is no value."""
        states = [self._state(n, _SAMPLES) for n in range(len(self.cycles) - 1)]
        rates = np.array([rate for _, _, rate in states])
        return np.array([sizes[0] for sizes, _, _ in states]), 1 / np.where(
            rates > 0, rates, np.nan
        )

    def _graph(self, done: int, lit: bool = False) -> list[Panel]:
        """The area under the first `done` intervals is filled; the last of them may be lit."""
        if len(self.cycles) < 2 or not np.isfinite(self._integrand[1]).any():
            return []
        a, height = self._integrand
        lines = [Series(a.ravel(), height.ravel())]
        filled = np.nan_to_num(height)
        before = done - lit
        for part, colour in ((slice(before), Colour.GREEN), (slice(before, done), Colour.YELLOW)):
            if (x := a[part].ravel()).size:
                y = np.pad(filled[part].ravel(), 1)
                lines.append(Series(np.pad(x, 1, mode="edge"), y, "", colour, ordinates=True))
        return [Graph(SIZE.axis(), _INTEGRAND, lines)]

    def loading(self) -> Page:
        growth = self.growth
        spectrum, loading = growth.spectrum, growth.loading
        levels = [
            f"Δσ = {short(spectrum.ranges[n])} MPa, R = {short(spectrum.ratios[n], 3)}"
            + ("" if loading.constant else f", n = {short(loading.cycles[n])}")
            for n in range(min(len(loading), _MOST_BLOCKS))
        ]
        if len(loading) > _MOST_BLOCKS:
            levels[-1] = "..."
        notes = remark(formula(type(growth.case.law)), _GRADED if self.own else _READ_OFF)
        panels = [*self._graph(0), outcome(_EQUATION), notes, Notes(levels)]
        return Page(Text("寿命の積分 (21)式", "Eq. 21"), Stack(panels))

    def interval(self, n: int) -> Page:
        growth, block = self.growth, self._block(n)
        sizes, k, rates = self._state(n, 2)
        ranges, start, end = growth.spectrum.ranges, *self.cycles[n : n + 2]
        stress = ranges.max() if block is None else ranges[block]
        columns = {"a (mm)": sizes[0], "ΔK (MPa√m)": stress * k[0], "da/dN (m)": rates / 1000}
        if growth.elliptical:
            columns |= {"c (mm)": sizes[1], "ΔK(c)": stress * k[1]}
        columns["N"] = self.cycles[n : n + 2]
        rows: list[list[Words]] = [
            [name, *(short(column[side]).replace("inf", "∞") for column in columns.values())]
            for side, name in enumerate((Text("始め", "from"), Text("終り", "to")))
        ]
        acting: Words = f"Δσ = {short(stress)} MPa"
        if block is None:
            acting = Text(
                "複数のブロック: ΔK は最大の {s}、da/dN は全ブロックの平均",
                "Several blocks: ΔK is for the largest, {s}; da/dN is the mean of all",
            ).format(s=acting)
        elif len(ranges) > 1:
            acting = Text("ブロック {n}: ", "Block {n}: ").format(n=block + 1) + acting
        spent: Words = f"ΔN = ∫ da/f(ΔK) = {short(end - start)}"
        if sizes[0, 0] == sizes[0, 1]:
            spent = Text("a は変わりません。", "a does not change. ") + f"ΔN = {short(end - start)}"
        grid = Grid(rows, [["", *columns]], "lr")
        title = Text("区間 {n}", "Interval {n}").format(n=n + 1)
        return Page(title, Stack([*self._graph(n + 1, True), remark(acting), grid, outcome(spent)]))

    def total(self) -> Page:
        life, count = self.growth.life, len(self.cycles) - 1
        added = Text("区間の数 {n}、ΣΔN = {sum}", "Intervals: {n}.  ΣΔN = {sum}")
        ending = Text("終了条件: ", "Ends by: ") + STOPS[life.stop]
        found: Words = Text("Nf: 到達せず", "Nf: not reached")
        if life.cycles < inf:
            found = f"Nf = {short(life.cycles)}"
        notes = Notes([added.format(n=count, sum=short(self.cycles[-1])), ending])
        return Page(Text("寿命", "The life"), Stack([*self._graph(count), notes, outcome(found)]))
