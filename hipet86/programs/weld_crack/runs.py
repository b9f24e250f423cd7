"""The main case and each that it is compared with, worked out."""

from dataclasses import dataclass

import numpy as np

from hipet86.calc.crack import weld_crack as calc
from hipet86.calc.crack.laws import Law
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.forms.result import Quantity
from hipet86.programs.weld_crack.case import WeldCrackCase

DEPTH = Quantity("depth", Text("深さ", "Depth"), "mm")
SIZE = Quantity("a", Text("き裂長さ a", "Crack length a"), "mm")
CYCLES = Quantity("cycles", Text("繰返し数 N", "Cycles N"))
RANGE, EFFECTIVE = Quantity("dK", "ΔK", "MPa√m"), Quantity("dK_eff", "ΔKeff", "MPa√m")
OPENING = Quantity("U", Text("開口比 U", "Opening U"))
RATE = Quantity("rate", "da/dN", "m/cycle")


@dataclass(frozen=True)
class Run:
    name: str
    tension: float  # the highest nominal stress, or 0
    residual: Array  # of each cell
    field: calc.Field
    law: Law
    growths: list[calc.Growth]  # by the law, then by any second one

    @property
    def depths(self) -> Array:
        return (self.field.edges[1:] + self.field.edges[:-1]) / 2

    def sizes(self, count: int, law: int = 0) -> Array:
        curve, start = self.growths[law].curve, self.growths[law].start
        return np.linspace(start, curve.edges[-1], count) if curve else np.array([start])

    def cycles_at(self, sizes: Array, law: int = 0) -> Array:
        curve = self.growths[law].curve
        return curve.cycles_at(sizes) if curve else np.zeros(len(sizes))

    def columns(self, sizes: Array) -> dict[Quantity, Array]:
        whole, effective = self.field.delta_k(sizes, False), self.field.delta_k(sizes)
        opening = np.divide(effective, whole, out=np.full(len(sizes), np.nan), where=whole > 0)
        found = {
            CYCLES: self.cycles_at(sizes),
            RANGE: whole,
            EFFECTIVE: effective,
            OPENING: opening,
        }
        return {SIZE: sizes} | found | {RATE: self.law.rate(effective, 0.0)}


def runs_of(case: WeldCrackCase, ratios: Array, residual: Array) -> list[Run]:
    """The main case's run, then each variant's. The profiles are [point, (depth, value)]."""
    runs = [_run(case, case.name, (case.a, case.stress_max, case.stress_min), ratios, residual, ())]
    for index, variant in enumerate(case.compare):
        own = given.array if (given := case.residual_of(index)) else residual
        runs.append(
            _run(case, variant.name, case.loading_of(variant), ratios, own, ("compare", index))
        )
    return runs


def _run(
    case: WeldCrackCase,
    name: str,
    loading: tuple[float, float, float],
    concentration: Array,
    residual: Array,
    path: KeyPath,
) -> Run:
    a, highest, lowest = loading
    edges = calc.cell_edges(min(concentration[-1, 0], residual[-1, 0]), a, case.a_final)
    ratios, locked = (calc.cell_means(profile, edges) for profile in (concentration, residual))
    try:
        extremes = calc.shakedown(edges, ratios, locked, (highest, lowest), case.yield_stress)
    except calc.SectionYields:
        problem = Text(
            "この応力では断面全体が降伏し、この方法は使えません",
            "the whole section yields under this stress, which is beyond the method",
        )
        raise InputError(
            problem, (*path, "stress_max" if highest > -lowest else "stress_min")
        ) from None
    field = calc.Field.of(edges, extremes, ratios * (highest - lowest), case.W)
    growths = [
        calc.grow(field, m.law_from(a), a, case.a_final, case.toughness(m)) for m in case.laws
    ]
    return Run(name, max(highest, 0.0), locked, field, case.law.law_from(a), growths)
