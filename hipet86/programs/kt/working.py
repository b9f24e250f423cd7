"""The working of a stress concentration factor: each formula, then the numbers put in."""

from collections.abc import Sequence
from functools import partial

from hipet86.calc.stress.concentration import coefficient_rows, coefficients
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Notes, Page, Panel, Stack
from hipet86.forms.working import (
    WorkedStep,
    Working,
    outcome,
    remark,
    require_known,
    with_numbers,
)
from hipet86.handbook.notches.sketches import notch_sketch
from hipet86.programs.kt.case import KtCase

_KEYS = """
    shape load D d h c r a b L t stress force moment torque yield_stress fe_check output
"""
_LOADS = {"force": "P", "moment": "M", "torque": "T"}
_POWERS = ("", "{}", "{}²", "{}³", "{}⁴", "{}⁵")


def working(case: KtCase) -> Working:
    require_known(case, _KEYS)
    parts = [
        (Text("寸法比", "The ratios"), _ratios, case.shape),
        (Text("係数 C", "The coefficients C"), _coefficients, "factor"),
        (Text("応力集中係数", "The factor"), _factor, "factor"),
    ]
    if case.nominal_stress is not None:
        parts.append((Text("最大応力", "The peak stress"), _peak, "nominal stress"))
    return [
        WorkedStep(partial(_page, case, title, part(case)), (lines,))
        for title, part, lines in parts
    ]


def _page(case: KtCase, title: Words, panels: Sequence[Panel]) -> Page:
    return Page(title, Stack([notch_sketch(case), *panels]))


def _series(factors: Sequence[str], variable: str) -> str:
    """Such as "0.85 + 2.628u - 0.413u²"."""
    terms = [f + power.format(variable) for f, power in zip(factors, _POWERS, strict=False)]
    return " + ".join(terms).replace("+ -", "- ")


def _ratios(case: KtCase) -> list[Panel]:
    ratios = (("x", case.entry.x, case.x), ("y", case.entry.y, case.y))
    lines = [
        f"{symbol} = {name} = {with_numbers(name, case.sizes)} = {short(value)}"
        for symbol, name, value in ratios
        if name
    ]
    return [remark(case.heading, Text("範囲: ", "Range: ") + case.range_words), outcome(*lines)]


def _coefficients(case: KtCase) -> list[Panel]:
    fit = case.loading.fit
    rows, values = coefficient_rows(fit, case.y), coefficients(fit, case.y)
    source = Text("出典: ", "Source: ") + case.loading.source
    if all(len(row) == 1 for row in rows):
        found = ",  ".join(f"C{n} = {short(value)}" for n, value in enumerate(values, start=1))
        return [remark(source), outcome(found)]
    lines = [
        f"C{n} = {_series([short(k, 6) for k in row], 'u')} = {short(value)}"
        for n, (row, value) in enumerate(zip(rows, values, strict=True), start=1)
    ]
    variable = {0.5: "√y", 1: "y"}.get(fit.power, f"y^{short(fit.power)}")
    return [
        remark(source),
        Notes([f"u = {variable} = {short(case.y**fit.power)}"]),
        outcome(*lines),
    ]


def _factor(case: KtCase) -> list[Panel]:
    values = coefficients(case.loading.fit, case.y)
    symbols = _series([f"C{n}" for n in range(1, len(values) + 1)], "·x")
    numbers = _series([short(value) for value in values], f"×{short(case.x)}")
    return [Notes([f"Kt = {symbols}", f"   = {numbers}"]), outcome(f"   = {short(case.factor)}")]


def _peak(case: KtCase) -> list[Panel]:
    stress, formula = case.nominal_stress or 0.0, case.loading.nominal.formula
    nominal = "τn" if case.load == "torsion" else "σn"
    peak = "τmax" if case.load == "torsion" and case.entry.cuts else "σmax"
    lines: list[Words] = [formula]
    loads = {_LOADS[key]: value for key, value in case.amounts.items() if key in _LOADS}
    if loads and isinstance(formula, str) and formula.count("=") == 1:
        lines.append("   =" + with_numbers(formula.split("=")[1], case.sizes | loads))
    elif loads:
        (load,) = loads.values()
        lines.append(f"   = {short(load)}×{short(case.stress_per_load())}")
    given = "" if loads else Text(" (入力値)", ", as given")
    lines.append(f"   = {short(stress)} MPa" + given)
    product = f"{short(case.factor)}×{short(stress)} = {short(case.factor * stress)} MPa"
    return [Notes(lines), outcome(f"{peak} = Kt·{nominal} = {product}")]
