"""The DATA of kt.bas."""

from typing import Any

from hipet86.handbook.notches import shapes
from hipet86.output.basic.data import CaseData, Row
from hipet86.output.basic.supported import LOADS, SHAPES
from hipet86.programs.menu import Solved

_CURVE_TO = 0.7  # of x: as far as the fits are checked


def tables() -> list[Row]:
    rows = []
    for number, name in enumerate(SHAPES, 1):
        for load, loading in shapes.SHAPES[name].loads.items():
            fit = loading.fit
            both = [table for table in (fit.rows, fit.sharp_rows) if table]
            items: list[float] = [number, LOADS.index(load) + 1, fit.power, len(both)]
            for table in both:
                for row in (*table, (), (), ())[:4]:
                    items += (*row, 0, 0, 0)[:3]
            rows.append(Row(f"{name}, {load} ({loading.source})", items))
    return [Row("Number of fits", [len(rows)]), *rows]


def case_data(solved: Solved) -> CaseData:
    case: Any = solved.case
    sizes = [case.sizes.get(key, 0) for key in "Ddhcrabt"]
    load = case.force or case.moment or case.torque or 0
    last = max(case.x, min(case.loading.x_high, _CURVE_TO))
    rows = [
        Row("Shape, load", [SHAPES.index(case.shape) + 1, LOADS.index(case.load) + 1]),
        Row("D, d, h, c, r, a, b, t", sizes),
        Row("Nominal stress or else load; the graph's last x", [case.stress or 0, load, last]),
    ]
    return CaseData(rows, f"{case.shape}, {case.load}")
