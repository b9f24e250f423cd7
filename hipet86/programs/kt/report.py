"""From a shape and its load to Kt and the peak stress, their table and pages."""

from contextlib import suppress
from functools import partial

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import Beside, Notes, Page, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.fields import specs
from hipet86.forms.result import Offer, Probe, Quantity, Result, Table, Value, value_grid
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.kt.case import KtCase
from hipet86.programs.kt.chart import kt_chart
from hipet86.programs.kt.checks import cautions
from hipet86.programs.kt.second_opinion import checked
from hipet86.programs.kt.working import working

FACTOR = Quantity("Kt", "Kt")
ESTIMATE = Quantity("Kt_estimate", Text("FEM の推定値", "FE estimate"))
GROSS = Quantity("Kt_gross", Text("総断面の Kt", "Kt on P/tD"))
NOMINAL = Quantity("stress", Text("公称応力 σn", "Nominal σn"), "MPa")
PEAK = Quantity("peak_stress", Text("最大応力", "Peak stress"), "MPa")
EDGE = Quantity("edge_stress", Text("板の縁の応力", "Edge stress"), "MPa")
_NOMINAL_SHEAR = NOMINAL._replace(label=Text("公称応力 τn", "Nominal τn"))
_PEAK_SHEAR = PEAK._replace(label=Text("最大せん断応力", "Peak shear"))
_AT_HOLE = PEAK._replace(label=Text("孔の縁の応力", "Stress at hole"))
_TABLE_STEPS = 20


def calculate(case: KtCase) -> Result:
    limits = case.varied_range
    size = Quantity(
        limits.name, join(" ", [case.entry.sizes[limits.name].label, limits.name]), "mm"
    )
    rows = [case.resized(at) for at in case.output.at] if case.output.at else _table_rows(case)
    cells = [[Value(size, row.sizes[size.name]), *_values(row)] for row in rows]
    columns = {
        column[0].quantity: np.array([cell.value for cell in column])
        for column in zip(*cells, strict=True)
    }
    title = Text("{key} と Kt", "Kt against {key}").format(key=size.name)
    result = Result(
        values=_values(case),
        tables=[Table("curve", title, columns)],
        draw=partial(_pages, case),
        warnings=list(cautions(case)),
        probe=Probe(size, limits.low, limits.high, lambda at: _values(case.resized(at))),
        working=partial(working, case),
        offer=Offer("FEM", "fe_check"),
    )
    if case.fe_check:
        return checked(case, result)
    return result


def _values(case: KtCase) -> list[Value]:
    factor, stress = case.factor, case.nominal_stress
    values = [Value(FACTOR, factor)]
    if estimate := case.estimate:
        values.append(Value(ESTIMATE, estimate, short(estimate, 3)))
    if over_gross := case.loading.nominal.over_gross:
        values.append(Value(GROSS, factor * over_gross(case.x, case.y)))
    if stress is None:
        return values
    twisted = case.load == "torsion"
    values.append(Value(_NOMINAL_SHEAR if twisted else NOMINAL, stress))
    if case.loading.shows_edge:
        return [*values, Value(_AT_HOLE, factor * stress), Value(EDGE, stress * case.edge_factor)]
    return [*values, Value(_PEAK_SHEAR if twisted and case.entry.cuts else PEAK, factor * stress)]


def _table_rows(case: KtCase) -> list[KtCase]:
    """Round sizes across the range, and the case's own."""
    limits = case.varied_range
    if limits.low:
        steps = np.geomspace(limits.low, limits.high, _TABLE_STEPS + 1)
    else:
        steps = np.linspace(0, limits.high, _TABLE_STEPS + 1)
    rows = {case.sizes[limits.name]: case}
    for size in (float(short(step, 2)) for step in steps):
        # Rounding may take an end out of range, and a given L rules out the sharpest fillets.
        with suppress(InputError):
            rows[size] = case.resized(size)
    return [rows[size] for size in sorted(rows)]


def _pages(case: KtCase) -> list[Page]:
    amounts = [
        Value(Quantity(key, about.label, str(about.unit)), value)
        for key, value in case.amounts.items()
        if key != "stress" and (about := specs(KtCase)[key].about)
    ]
    nominal = Notes([case.loading.nominal.formula], Colour.CYAN)
    side = Stack([nominal, notch_sketch(case, "tall"), value_grid([*amounts, *_values(case)])])
    source = join(
        "",
        [
            Text("範囲: ", "Range: "),
            case.range_words,
            Text("  出典: ", "  Source: "),
            case.loading.source,
        ],
    )
    chart = Stack([Beside([kt_chart(case), side], [4, 3]), Notes([source], Colour.CYAN)])
    notes = Notes([*_definition(case), source, *_remarks(case)], Colour.CYAN)
    return [
        Page(case.heading, chart),
        Page(case.entry.name + Text(": 形状と式", ": formula"), Stack([notch_sketch(case), notes])),
    ]


def _definition(case: KtCase) -> list[Words]:
    twisted = case.load == "torsion"
    peak = "τmax" if twisted and case.entry.cuts else "σmax"
    ratio = f"Kt = {peak}/{'τn' if twisted else 'σn'} = {short(case.factor)}"
    ratios = ((case.entry.x, case.x), (case.entry.y, case.y))
    where = ", ".join(f"{name} = {short(value, 4)}" for name, value in ratios if name)
    return [f"{ratio}  ({where})", case.loading.nominal.formula]


def _remarks(case: KtCase) -> list[Words]:
    remarks = [case.loading.remark] if case.loading.remark else []
    if least := case.least_length:
        remark = Text(
            "広い部分の長さは {least} mm 以上必要です。",
            "The wide part must be at least {least} mm long.",
        )
        remarks.append(remark.format(least=short(least, 4)))
    return remarks
