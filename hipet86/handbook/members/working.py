"""The working of a beam or shell: the chain of matrices, then its end conditions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from hipet86.calc.stress.paper_form import PaperForm
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import Grid, Notes, Page, Panel, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import Sketch
from hipet86.forms.working import WorkedStep, Working, outcome, remark

SUPPORT_KEYS = """
    support.type=pinned support.type=fixed support.type=guided support.type=spring
    support.type=hinge support.x support.k support.k_rot support.settlement
"""
PARTS = ("1", "w", "w'", "w''", "w'''")
Ends: TypeAlias = tuple[tuple[float, float], tuple[float, float]]
_MOST_UNKNOWNS = 5  # whose equations fit across the screen
_MOST_LISTED = 8
_POINT_LINES, _FIELD_LINES = ("point matrix", "supports"), ("field matrix",)
_EXACT = Text(
    "厳密解法の T は、(9)式の代わりに各要素の厳密解から作ります。",
    "The exact method takes T from the exact solution along each element, in place of eq. 9.",
)


def _lit(sketch: Sketch, left: tuple[float, float], right: tuple[float, float]) -> Sketch:
    """Mark the stretch between two points of the member; a node, if they are the same."""
    grow = 2 if left == right else 0
    ring = [(*left, -grow, -11), (*right, grow, -11), (*right, grow, 11), (*left, -grow, 11)]
    sketch.hatch(ring, colour=Colour.YELLOW, spacing=2)
    sketch.polygon(ring, Colour.YELLOW)
    return sketch


def _numbers(values: Iterable[float]) -> list[str]:
    return [short(value) for value in values]


def _product(matrix: Array, state: Array, result: Array, names: Sequence[str], *parts: str) -> Grid:
    """The state lies along the top: each row times it gives the number on that row's right."""
    header = [["", *(parts or PARTS), ""], [names[0], *_numbers(state), names[1]]]
    labels = PARTS if names[1].startswith("W") else [""] * len(matrix)
    rows = [
        [label, *_numbers(row), f"= {short(value)}"]
        for label, row, value in zip(labels, matrix, result, strict=True)
    ]
    return Grid(rows, header, "l" + "r" * len(state) + "l")


@dataclass(frozen=True)
class Member:
    """What the working needs of a solved beam or shell."""

    form: PaperForm
    original: bool
    structure: Callable[[], Sketch]
    ends_of: Callable[[float, float], Ends]  # where a stretch of x stands in that sketch
    symbols: Sequence[Words]  # the signs, and what D is
    point_matrix: Sequence[Sequence[str]]  # eq. 5 in symbols
    field_matrix: Sequence[Sequence[str]]  # eq. 9 in symbols
    legend: tuple[Words, Words]  # of those two
    describe: Callable[[int], Words]  # an element's own constants
    multiplies: bool = True  # every T is a true field matrix, so that eq. 13 can be formed
    own_lines: tuple[str, ...] = ()  # sections of the listing that only this kind of member needs

    def working(self) -> Working:
        steps = [
            WorkedStep(self._elements, ("element", *self.own_lines, "chain")),
            WorkedStep(self._matrices_in_symbols(0), _POINT_LINES),
            WorkedStep(self._matrices_in_symbols(1), _FIELD_LINES),
        ]
        for element in range(len(self.form)):
            if element:
                steps.append(WorkedStep(partial(self._point, element), _POINT_LINES))
            steps.append(WorkedStep(partial(self._field, element), _FIELD_LINES))
        ends = (self._left_end, self._right_end, self._solution)
        return [*steps, *(WorkedStep(page, ("end conditions", "states")) for page in ends)]

    def _x(self, node: int) -> float:
        return float(self.form.used.nodes.x[node])

    def _page(self, title: Words, first: int, last: int, *panels: Panel) -> Page:
        sketch = _lit(self.structure(), *self.ends_of(self._x(first), self._x(last)))
        return Page(title, Stack([sketch, *panels]))

    def _elements(self) -> Page:
        lines = [
            Text(
                "{n} 個の要素に分け、状態量 W = [1 w w' w'' w'''] を左から右へ伝えます。",
                "The state W = [1 w w' w'' w'''] is carried from left to right. Elements: {n}.",
            ).format(n=len(self.form)),
            *self.symbols,
            Text(
                "上の行の W を各行に掛けると、右の数になります。"
                "左端の W は、最後の手順で両端の条件から決まります。",
                "On each page, a row times the W along the top gives the number on its right. "
                "The first W comes from the end conditions, in the last steps.",
            ),
        ]
        chain = outcome("Wn(l) = Tn·Bn ... T2·B2·T1·W1(0)   (11)")
        return Page(
            Text("要素と状態量", "Elements and state"),
            Stack([self.structure(), chain, Notes(lines)]),
        )

    def _matrices_in_symbols(self, which: int) -> Callable[[], Page]:
        title, equation, rows = [
            (
                Text("格点マトリックス (5)式", "B of eq. 5"),
                "Wi(0) = Bi·Wi-1(l)   (4)",
                self.point_matrix,
            ),
            (
                Text("格間マトリックス (9)式", "T of eq. 9"),
                "Wi(l) = Ti·Wi(0)   (8)",
                self.field_matrix,
            ),
        ][which]
        notes = [self.legend[which], *[_EXACT] * (which and not self.original)]
        labelled = [[part, *row] for part, row in zip(PARTS, rows, strict=True)]
        grid = Grid(labelled, [["", *PARTS]], "lr")
        return lambda: Page(title, Stack([outcome(equation), grid, Notes([""]), remark(*notes)]))

    def _field(self, element: int) -> Page:
        form, i = self.form, element + 1
        length = short(self._x(element + 1) - self._x(element))
        names = ("W(0)", "W(l)")
        return self._page(
            Text("格間マトリックス T{i}", "Field matrix T{i}").format(i=i),
            element,
            element + 1,
            outcome(f"W{i}(l) = T{i}·W{i}(0)   (8)   l = {length} mm"),
            remark(self.describe(element)),
            _product(form.field(element), form.start(element), form.end(element), names),
        )

    def _point(self, node: int) -> Page:
        form, i = self.form, node + 1
        notes: list[Words] = [
            Text(
                "{fixed} = {at} とする跳び Δ{part} = {size} を含む",
                "includes Δ{part} = {size}, which makes {fixed} = {at}",
            ).format(
                part=PARTS[jump.jumping],
                size=short(jump.size),
                fixed=PARTS[jump.fixed],
                at=short(jump.fixed_at),
            )
            for jump in form.jumps(node)
        ]
        plain = Text("支点もヒンジもない格点です", "No rigid support or hinge stands here")
        names = ("W(l)", "W(0)")
        return self._page(
            Text("格点マトリックス B{i}", "Point matrix B{i}").format(i=i),
            node,
            node,
            outcome(f"W{i}(0) = B{i}·W{node}(l)   (4)   x = {short(self._x(node))} mm"),
            remark(Text("B は ", "B ") + join("; ", notes) if notes else plain),
            _product(form.point(node), form.end(node - 1), form.start(node), names),
        )

    def _left_end(self) -> Page:
        form = self.form
        free, start = [PARTS[part] for part in form.free_parts], form.start(0)
        note = Text("左端の未知量は {} と {} です", "The left end leaves {} and {} unknown")
        vector = start[[0, *form.free_parts]]
        return self._page(
            Text("左端の条件", "The left end"),
            0,
            0,
            outcome("W1(0) = R·V1(0)   (12)"),
            remark(Text(note.ja.format(*free), note.en.format(*free))),
            _product(form.left_boundary, vector, start, ("V(0)", "W(0)"), "1", *free),
        )

    def _right_end(self) -> Page:
        form, n = self.form, len(self.form)
        boundary, known = form.right_boundary
        nodes = form.used.nodes
        first = Text("たわみ", "deflection") if nodes.held[-1] else Text("せん断力", "shear")
        second = Text("たわみ角", "slope") if nodes.clamped[-1] else Text("モーメント", "moment")
        note = Text("右端では{a}と{b}が既知です", "At the right end the {a} and the {b} are known")
        return self._page(
            Text("右端の条件", "The right end"),
            -1,
            -1,
            outcome(f"R'·W{n}(l) = A{n}(l)   (12)"),
            remark(note.format(a=first, b=second)),
            _product(boundary, form.end(n - 1), known, ("W(l)", "A(l)")),
        )

    def _solution(self) -> Page:
        form = self.form
        names = [f"{PARTS[part]}(0)" for part in form.free_parts]
        names += [f"Δ{PARTS[jump.jumping]}{jump.node + 1}" for jump in form.all_jumps]
        fits = len(names) <= _MOST_UNKNOWNS
        system = form.equations() if fits and self.multiplies else None
        panels: list[Panel] = [outcome("R'·Tn·Bn ... T2·B2·T1·R·V1(0) = An(l)   (13)")]
        if system:
            panels.append(remark(self._how_solved()))
            panels.append(_product(system[0], form.unknowns, system[1], ("V", "A"), *names))
        else:
            many = Text("未知量は {n} 個です。", "There are {n} unknowns. ").format(n=len(names))
            lost = Text(
                "この長さでは行列の積は桁落ちするので、示しません。",
                "Over this length the product loses its digits, so it is not shown. ",
            )
            found: list[Words] = [
                f"{n} = {short(v)}" for n, v in zip(names, form.unknowns, strict=True)
            ]
            if len(found) > _MOST_LISTED:
                found[_MOST_LISTED:] = [Text("残りは各 B に", "the rest are with each B")]
            panels.append(remark((lost if fits else many) + self._how_solved()))
            panels.append(Notes([join(",  ", found)]))
        return Page(
            Text("連立方程式とその解", "Eq. 13, solved"), Stack([self.structure(), *panels])
        )

    def _how_solved(self) -> Text:
        if not self.original:
            return Text(
                "解 V は、全格点の式を一度に解いて求めました。",
                "V was found by solving the equations of all the nodes at once.",
            )
        if self.form.all_jumps:
            return Text(
                "中間の支点ごとに未知量を 1 つ消去して、解 V を求めました。",
                "V was found by eliminating one unknown at each support on the way.",
            )
        return Text("この 2 式の解が V です。", "V is the solution of these two equations.")
