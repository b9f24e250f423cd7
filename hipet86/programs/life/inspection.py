"""A life's inspection plan and its scatter, marked on the growth curve."""

from collections.abc import Iterator
from functools import cached_property
from math import inf

import numpy as np

from hipet86.calc.crack.inspection import MOST_INSPECTIONS, Detection, Plan, plan, survival_factor
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Beside, Graph, Mark, Notes, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Table, Value, value_grid
from hipet86.programs.life.course import Course
from hipet86.programs.life.growth import CYCLES, SIZE

_FIRST = Quantity("first_inspection", Text("初回検査", "First at"))
_INTERVAL = Quantity("inspection_interval", Text("検査間隔", "Interval"))
_MISS = Quantity("miss_probability", Text("見逃す確率", "Miss chance"))
_FOUND = Quantity("detection", Text("検出確率", "Detection"))
_SURVIVING = Quantity("cycles_at_survival", Text("安全寿命", "Safe life"))
_INSPECTIONS = Text("検査", "inspections")
_STEPS = 200
_MOST_MARKED = 40
_WIDE = 30  # times its initial size: growth beyond this is drawn on a log scale
_MOST_MISSED = 0.1


class Outlook:
    """What the keys `inspection` and `scatter` add to a life."""

    def __init__(self, course: Course) -> None:
        self.course, self.case = course, course.case
        scatter, survival = self.case.scatter, self.case.survival
        self.factor = survival_factor(scatter, survival) if scatter and survival else None

    @cached_property
    def plan(self) -> Plan | None:
        """None if the crack never fails, or does so before it can be found."""
        course, given = self.course, self.case.inspection
        if not given or course.cycles == inf or given.a90 >= course.reach("a")[1]:
            return None
        if (detectable := course.cycles_at(given.a90)) >= course.cycles:
            return None
        factors = given.first_factor, given.interval_factor
        detection = Detection(given.a50, given.a90)
        return plan(detection, course.size_at, course.cycles, detectable, factors)

    def values(self) -> list[Value]:
        values: list[Value] = []
        life = self.course.cycles
        if self.case.inspection:
            own = self.plan
            found = (own.first, own.interval, own.miss) if own else (None, None, None)
            values += map(Value, (_FIRST, _INTERVAL, _MISS), found)
        if self.factor:
            values.append(Value(_SURVIVING, life * self.factor if life < inf else None))
        return values

    def tables(self) -> list[Table]:
        if not (own := self.plan) or not len(own.cycles):
            return []
        columns = {CYCLES: own.cycles, SIZE: own.sizes, _FOUND: 1 - own.misses}
        return [Table("inspections", Text("検査", "Inspections"), columns, _MOST_MARKED)]

    def warnings(self) -> Iterator[Text]:
        course, given, own = self.course, self.case.inspection, self.plan
        if not given:
            return
        if course.cycles == inf:
            yield Text(
                "寿命に達しないので、検査計画はありません",
                "the life is not reached, so there is no inspection plan",
            )
        elif not own:
            yield Text(
                "検出できる寸法 {a90} mm で進展する間もなく、a = {a} mm で寿命が終わるので、"
                "検査では守れません。より小さいき裂を見つける方法が必要です",
                "the life ends at a = {a} mm with no cycles spent above the detectable size, "
                "{a90} mm, so inspection cannot protect it; use a method with a smaller a90",
            ).format(a=short(course.reach("a")[1], 3), a90=short(given.a90))
        elif len(own.cycles) == MOST_INSPECTIONS:
            yield Text(
                "検査が {n} 回以上になります。最後の {n} 回だけを数えたので、見逃す確率は高めです。"
                "a90 のより小さい方法を使ってください",
                "the plan needs {n} inspections or more; only the last {n} are counted, so the "
                "chance of a miss is overstated: use a method with a smaller a90",
            ).format(n=MOST_INSPECTIONS)
        elif own.miss > _MOST_MISSED:
            yield Text(
                "全検査で見逃す確率が {share} % あります。inspection の安全率を上げてください",
                "there is a {share} % chance that every inspection misses the crack; raise the "
                "factors in inspection",
            ).format(share=round(100 * own.miss))
        if own and self.factor and own.first > course.cycles * self.factor:
            yield Text(
                "初回検査が安全寿命 {life} 回より後です。inspection.first_factor を {factor} 以上に"
                "してください",
                "the first inspection comes after the safe life of {life} cycles; set "
                "inspection.first_factor to {factor} or more",
            ).format(
                life=short(course.cycles * self.factor, 3), factor=short(1.005 / self.factor, 3)
            )

    def pages(self) -> list[Page]:
        course, given, own = self.course, self.case.inspection, self.plan
        if not (given or self.factor) or not 0 < course.cycles < inf:
            return []
        cycles, (a, *_) = course.curve(_STEPS)
        series, notes = [Series(cycles, a)], []
        wide = bool(a[-1] > _WIDE * a[0])
        floor = 10 ** np.floor(np.log10(min(a[0], given.a90 if given else inf))) if wide else 0.0
        marks = [Mark(cycles[-1], a[-1])]
        if self.factor and (survival := self.case.survival):
            band = np.concatenate([cycles * self.factor, [np.nan], cycles / self.factor])
            shares = {"high": short(100 * survival, 8), "low": short(100 * (1 - survival), 3)}
            label = Text("生存 {high}〜{low} %", "{high} to {low} % survive").format(**shares)
            both = np.concatenate([a, [np.nan], a])
            series.append(Series(band, both, label, Colour.MAGENTA, Dash.DASHED))
            marks.append(Mark(cycles[-1] * self.factor, a[-1], colour=Colour.MAGENTA))
            note = Text("安全寿命: 生存確率 {high} % の寿命", "Safe life: {high} % outlast it.")
            notes.append(note.format(**shares))
        if given:
            level = np.full(2, given.a90)
            series.append(Series(cycles[[0, -1]], level, "a90", Colour.GREEN, Dash.CENTRE))
        if own and len(own.cycles):
            at, sizes = own.cycles[-_MOST_MARKED:], own.sizes[-_MOST_MARKED:]
            heights = np.column_stack([0 * sizes + floor, sizes, np.nan * sizes]).ravel()
            series.append(Series(np.repeat(at, 3), heights, "", Colour.YELLOW, Dash.DOTTED))
            series.append(Series(at, sizes, _INSPECTIONS, Colour.YELLOW, None, "square"))
            note = Text(
                "見逃す確率: {n} 回の検査がすべて見逃す確率。各回は独立とみなすので、楽観的です",
                "Miss chance: that every inspection ({n}) misses, if they are independent, which "
                "is optimistic.",
            )
            notes.insert(0, note.format(n=len(own.cycles)))
        upward = Axis(SIZE.label, "mm", log=wide, low=float(floor))
        graph = Graph(Axis(CYCLES.label, low=0.0), upward, series, marks)
        side = Stack([value_grid(self.values()), Notes(["", *notes], Colour.CYAN)])
        title = Text("検査計画", "Inspection plan") if given else Text("寿命のばらつき", "Scatter")
        return [Page(title, Beside([graph, side], [2, 1]))]
