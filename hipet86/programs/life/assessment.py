"""A life on the failure assessment diagram: its path, margin on load and residual strength."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hipet86.calc.crack.assessment import MOST_CHI, Diagram, chi
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Table, Value, value_grid
from hipet86.programs.life.course import Course
from hipet86.programs.life.growth import CYCLES, SIZE

LR, KR = Quantity("Lr", "Lr"), Quantity("Kr", "Kr")
STRENGTH = Quantity("residual_strength", Text("残存強度", "Strength"), "MPa")
MARGIN = Quantity("load_margin", Text("荷重の余裕", "Load margin"))
_TITLE = Text("破壊評価線図", "Failure assessment diagram")
_CHI = Quantity("chi", "χ")
_LISTED, _DRAWN = 20, 100  # steps
_METALS = 1e4, 1e6  # MPa: their moduli


@dataclass(frozen=True)
class Assessment:
    """Every size is tested under the highest stress of the loading, at its worse tip."""

    course: Course
    diagram: Diagram

    @property
    def peak(self) -> float:
        return self.course.first.spectrum.mean.peak

    def _columns(self, steps: int) -> dict[Quantity, Array]:
        rows = []
        for start, leg in self.course.legs:
            cycles, sizes = leg.points(steps)
            reference = np.asarray(leg.crack.reference(sizes))
            k, residual = leg.crack.intensities(sizes), leg.crack.residual(sizes)
            lr, kr = self.diagram.point(self.peak * reference, self.peak * k, residual)
            strength = self.diagram.strength(reference, k, residual)
            mixing = np.where(k > 0, chi(lr, self.peak * k, residual), 0).max(axis=0)
            rows.append([start + cycles, sizes[0], lr, kr.max(axis=0), strength, mixing])
        return dict(zip((CYCLES, SIZE, LR, KR, STRENGTH, _CHI), np.hstack(rows), strict=True))

    def findings(self) -> tuple[list[Value], Table, list[Text]]:
        """The values are those of the initial crack."""
        columns = self._columns(_LISTED)
        warnings = list(self._warnings(float(columns.pop(_CHI).max())))
        if self.peak:
            columns[MARGIN] = columns[STRENGTH] / self.peak
        values = [
            Value(q, float(columns[q][0]) if q in columns else None)
            for q in (LR, KR, STRENGTH, MARGIN)
        ]
        return values, Table("assessment", Text("破壊評価", "Assessment"), columns), warnings

    def _warnings(self, mixing: float) -> Iterator[Text]:
        if mixing > MOST_CHI:
            yield Text(
                "残留応力が大きく、χ = {chi} は ρ の式の範囲 (4 まで) を超えます。ρ は χ = 4 の値 "
                "0.19 としたので、Kr は低めかもしれません。residual を確認してください",
                "the residual stress gives χ = {chi}, and the fit for ρ ends at 4; ρ is held at "
                "0.19, its value there, so Kr may be low: check residual",
            ).format(chi=short(mixing, 3))
        if not _METALS[0] <= self.diagram.modulus <= _METALS[1]:
            yield Text(
                "E = {E} MPa は金属の値ではなく、小さすぎると評価線が危険側になります。"
                "MPa で指定してください (鋼は 206000)",
                "E = {E} MPa is not that of a metal, and too low a value moves the line to the "
                "unsafe side; give it in MPa (206000 for steel)",
            ).format(E=short(self.diagram.modulus))

    def pages(self, values: list[Value]) -> list[Page]:
        columns = self._columns(_DRAWN)
        heading = Notes([Text("初期き裂", "The initial crack")], Colour.CYAN)
        note = Text(
            "BS 7910 にならう。線の内側なら壊れません。"
            "荷重の余裕は、線に達するまでの荷重の倍率です。",
            "After BS 7910. Inside the line the crack stands. The margin is the factor on the "
            "load that takes it to the line.",
        )
        side = Stack([heading, value_grid(values), Notes(["", note])])
        return [
            Page(_TITLE, Beside([self._diagram(columns), side], [2, 1])),
            Page(Text("残存強度", "Residual strength"), self._strength(columns)),
        ]

    def _path(self, a: Array, x: Array, y: Array, label: Text) -> list[Series]:
        """The curve through the crack's sizes `a`, dotted where it jumps at a breakthrough."""
        if self.course.breakthrough is None:
            return [Series(x, y, label)]
        through = int((a <= self.course.first.life.end[0] * (1 + 1e-9)).sum())
        jump = slice(through - 1, through + 1)
        return [
            Series(np.insert(x, through, np.nan), np.insert(y, through, np.nan), label),
            Series(x[jump], y[jump], Text("貫通", "jump"), Colour.YELLOW, Dash.DOTTED),
        ]

    def _diagram(self, columns: dict[Quantity, Array]) -> Graph:
        lr, kr, a = columns[LR], columns[KR], columns[SIZE]
        crack, start = self.course.first.crack, self.course.first.life.start[:, None]
        stresses = np.linspace(1e-6, 1, _DRAWN) * columns[STRENGTH][0]
        loaded_lr, loaded_kr = self.diagram.point(
            stresses * crack.reference(start),
            stresses * crack.intensities(start),
            crack.residual(start),
        )
        line_lr, line_kr = (np.append(each[::20], each[-1]) for each in self.diagram.line)
        more_load = Text("荷重増", "more load")
        series = [
            Series(line_lr, line_kr, Text("評価線", "limit"), Colour.RED),
            *self._path(a, lr, kr, Text("進展", "growth")),
            Series(loaded_lr, loaded_kr.max(axis=0), more_load, Colour.GREEN, Dash.DASHED),
        ]
        ends = (0, -1) if a[-1] > a[0] else (0,)
        marks = [Mark(lr[end], kr[end], f"a = {short(a[end], 3)} mm") for end in ends]
        across, upward = Text("Lr (塑性崩壊)", "Lr (collapse)"), Text("Kr (破壊)", "Kr (fracture)")
        top = 1.2 if kr.max() < 1.2 else None
        return Graph(Axis(across, low=0.0), Axis(upward, low=0.0, high=top), series, marks)

    def _strength(self, columns: dict[Quantity, Array]) -> Graph:
        a, strength = columns[SIZE], columns[STRENGTH]
        highest = Text("最大応力", "highest stress")
        series = [
            *self._path(a, a, strength, Text("残存強度", "residual strength")),
            Series(np.array([0, a[-1]]), np.full(2, self.peak), highest, Colour.RED, Dash.CENTRE),
        ]
        marks = [Mark(a[end], strength[end]) for end in (0, -1)]
        upward = Axis(Text("公称応力", "Nominal stress"), "MPa", low=0.0)
        return Graph(Axis(SIZE.label, "mm", low=0.0), upward, series, marks)
