"""A whole life: the case's own crack and then, if it breaks through the wall, a through crack."""

from functools import cached_property
from math import inf

import numpy as np

from hipet86.calc.crack import breakthrough
from hipet86.calc.crack.intensity import Geometry
from hipet86.calc.crack.k_curve import k_curve
from hipet86.calc.crack.life import ThroughCrack
from hipet86.calc.crack.residual_growth import ResidualCrack
from hipet86.calc.crack.stages import Crack
from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text
from hipet86.forms.result import Quantity
from hipet86.handbook.cracks.ellipses import Surface
from hipet86.handbook.cracks.plates import CentreCrack
from hipet86.handbook.cracks.stress_field import KEYS, CrackInField
from hipet86.programs.life.case import LifeCase
from hipet86.programs.life.growth import (
    BLOCK,
    CYCLES,
    LENGTH,
    RANGE,
    SIZE,
    SURFACE_RANGE,
    Growth,
    sides_of,
)


class ThroughGrowth(Growth):
    """The growth that follows when the surface crack of `before` has broken through."""

    shape: Geometry

    def __init__(self, before: Growth, plate: Surface) -> None:
        life, field = before.life, before.placed.field
        a = breakthrough.half_length(float(life.end[1]), plate.t)
        centre = CentreCrack(geometry="centre_crack", a=a, W=plate.W)
        changes = dict.fromkeys(KEYS) | {"crack": centre, "breakthrough": False}
        self.case, self.sign = before.case.model_copy(update=changes), before.sign
        self.placed = CrackInField(self.case)

        plain = (0.0, 1.0) if plate.load == "moment" else (1.0, 0.0)
        membrane, bending = map(abs, field.section_stresses() if field else plain)
        self.shape = breakthrough.through_wall(centre.shape, membrane, bending)
        self._centre, self._locked = centre.shape, 0.0
        if field and field.residual:
            if field.residual.reach < plate.t * (1 - 1e-9):
                problem = Text(
                    "貫通後のき裂には、裏面 ({t} mm) までの残留応力が必要です",
                    "a crack that breaks through needs it as far as the back face, at {t} mm",
                )
                key = "residual" if before.case.residual else "residual_file"
                raise InputError(problem.format(t=short(plate.t)), (key,))
            mean, slope = field.residual.linearised(plate.t)
            self._locked = mean + abs(slope)
        self.loading, self._given_blocks = breakthrough.loading_after(
            before.loading, life.block, life.elapsed
        )
        self._grow(before.spectrum.law, max(self.case.a_final or inf, a))

    def _plain_crack(self, smallest: float, a_final: float, yield_stress: float) -> Crack:
        ends = {"a_final": a_final, "yield_stress": yield_stress}
        crack = ThroughCrack(k_curve(self.shape, smallest), **ends)
        if not self._locked:
            return crack
        return ResidualCrack(
            crack, lambda a: self._locked * self._centre.intensity(a), crack.k_curve, **ends
        )

    @property
    def has_residual(self) -> bool:
        return bool(self._locked)

    def columns(self, cycles: Array, sizes: Array) -> dict[Quantity, Array]:
        columns = super().columns(cycles, sizes)
        columns |= {LENGTH: columns[SIZE], SURFACE_RANGE: columns[RANGE]}
        return columns | {BLOCK: np.asarray(self._given_blocks[self.blocks(cycles)] + 1, float)}


class Course:
    """Its cycles count from the very start; a is the depth, and then the half length."""

    def __init__(self, first: Growth) -> None:
        self.case, self.first, self.last = first.case, first, first
        self.legs = [(0.0, first)]  # each growth, after the cycles at which it begins
        life, plate = first.life, first.case.crack
        if first.case.breakthrough and isinstance(plate, Surface):
            deepest = plate.shape.a_max * (1 - 1e-6)
            if life.stop == "geometry_limit" and life.end[0] >= deepest:
                self.last = ThroughGrowth(first, plate)
                self.legs.append((life.elapsed, self.last))

    @property
    def breakthrough(self) -> float | None:
        """The cycles at which the crack broke through."""
        return self.legs[1][0] if len(self.legs) > 1 else None

    @property
    def elapsed(self) -> float:
        return self.legs[-1][0] + self.last.life.elapsed

    @property
    def cycles(self) -> float:
        """The life; inf if it is not reached."""
        return self.legs[-1][0] + self.last.life.cycles

    @cached_property
    def unretarded(self) -> "Course":
        return course_of(self.case, retardation=None)

    def reach(self, by: str) -> tuple[float, float]:
        if by == "cycles":
            return 0.0, self.elapsed
        return float(self.first.life.start[0]), float(self.last.life.end[0])

    def size_at(self, cycles: Array) -> Array:
        return self.columns_at("cycles", cycles)[SIZE]

    def cycles_at(self, a: float) -> float:
        return float(self.columns_at("a", np.array([max(a, self.case.crack.a)]))[CYCLES][0])

    def curve(self, steps: int) -> tuple[Array, Array]:
        """Cycles, and sizes [a, c]; a through crack's half length goes on from both."""
        parts = []
        for start, leg in self.legs:
            cycles = np.union1d(leg.points(steps)[0], np.linspace(0, leg.span, steps))
            parts.append(np.vstack([start + cycles, leg.life.sizes_at(cycles)[[0, -1]]]))
        whole = np.hstack(parts)
        return whole[0], whole[1 : 2 + self.first.elliptical]

    def columns(self) -> dict[Quantity, Array]:
        """The table of growth, in even steps of each leg."""
        parts = [_from(start, leg.columns(*leg.points())) for start, leg in self.legs]
        return _joined(parts)

    def columns_at(self, by: str, points: Array) -> dict[Quantity, Array]:
        """Rows at these cycles or sizes. A size that is jumped gets the row after the jump."""
        first, last = self.first, self.last
        if (start := self.breakthrough) is None:
            return first.columns(*first.at(by, points))
        later = points > first.reach(by)[1]
        onward = np.maximum(points - start * (by == "cycles"), last.reach(by)[0])
        before = first.columns(*first.at(by, np.minimum(points, first.reach(by)[1])))
        after = _from(start, last.columns(*last.at(by, onward)))
        return {q: np.where(later, after.get(q, np.nan), column) for q, column in before.items()}


def _from(start: float, columns: dict[Quantity, Array]) -> dict[Quantity, Array]:
    return columns | {CYCLES: start + columns[CYCLES]}


def _joined(parts: list[dict[Quantity, Array]]) -> dict[Quantity, Array]:
    return {
        q: np.concatenate([part.get(q, np.nan * part[CYCLES]) for part in parts]) for q in parts[0]
    }


def course_of(case: LifeCase, **changes: object) -> Course:
    """The course of the worse side, with these keys of the case changed."""
    return Course(sides_of(case.model_copy(update=changes))[0])
