"""The working of a growth law: any fit, then the equation with each ΔK of the table put in."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import inf

import numpy as np

from hipet86.core.numbers import short
from hipet86.core.text import Text, Words
from hipet86.drawing.equation import on_one_line
from hipet86.drawing.page import Mark, Notes, Page, Panel, Series, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.result import Table, Value
from hipet86.forms.working import (
    WorkedStep,
    Working,
    outcome,
    remark,
    require_known,
    with_numbers,
)
from hipet86.handbook.growth_laws import curves, laws
from hipet86.handbook.growth_laws.law import GrowthLaw
from hipet86.handbook.growth_laws.working import LAW_KEYS, law_sections
from hipet86.programs.growth_law.case import GrowthLawCase
from hipet86.programs.growth_law.fitting import Fitted

_KEYS = f"{LAW_KEYS} R points points_file K_unit rate_unit fixed output"


def working(
    case: GrowthLawCase,
    model: GrowthLaw,
    values: Sequence[Value],
    curve: Table,
    found: Fitted | None = None,
) -> Working:
    require_known(case, _KEYS)
    constants = {
        str(quantity.label): inf if value is None else float(value)
        for quantity, value, _ in values
        if quantity.name != "scatter"
    }
    constants |= {"R": case.R} if model.uses_ratio else {}
    points = zip(*(column.tolist() for column in curve.columns.values()), strict=True)
    steps = [
        WorkedStep(partial(_rate, model, case.R, constants, *point), law_sections(model))
        for point in points
    ]
    return [WorkedStep(partial(_fit, found, constants), ()), *steps] if found else steps


def _listed(constants: dict[str, float]) -> str:
    return ",  ".join(
        f"{name} = {short(value)}" for name, value in constants.items() if value < inf
    )


def _formula(model: GrowthLaw) -> str:
    return on_one_line(model.equation)


def _fit(found: Fitted, constants: dict[str, float]) -> Page:
    dots = Series(found.delta_k, found.rates, colour=Colour.YELLOW, dash=None, marker="circle")
    rule = Text(
        "{n} 点について、残差 log10(測定値/式の値) の二乗和を最小にする定数を探します。",
        "The constants minimise the sum of squares of log10(measured/fitted), over {n} points.",
    ).format(n=len(found.rates))
    least = Text("二乗和", "Sum of squares") + f" = {short(float(np.sum(found.fit.residuals**2)))}"
    panels: list[Panel] = [
        curves.law_graph(found.model, 0.0, [dots]),
        remark(f"da/dN = {_formula(found.model)}   (20)", rule),
        outcome(_listed(constants), least),
    ]
    return Page(Text("最小二乗法", "Least squares"), Stack(panels))


def _rate(
    model: GrowthLaw, ratio: float, constants: dict[str, float], delta_k: float, rate: float
) -> Page:
    formula = _formula(model)
    point = {"ΔK": delta_k} | ({"Kmax": delta_k / (1 - ratio)} if "Kmax" in formula else {})
    values = constants | point
    numbers: Words
    if not rate:
        numbers = Text("ΔK が下限界以下なので、進展しません", "ΔK is not above the threshold")
    elif isinstance(model, laws.Table):
        numbers = _between(model, delta_k)
    else:
        numbers = "da/dN = " + with_numbers(formula, values).replace("∞", "ΔKc")
    graph = curves.law_graph(model, ratio)
    low, high = curves.span(model, ratio)
    marks = [Mark(delta_k, rate)] if rate and low <= delta_k <= high else []
    panels: list[Panel] = [
        replace(graph, marks=marks),
        remark(model.caption + f": da/dN = {formula}", _listed(constants)),
        Notes([_listed(point), numbers]),
        outcome(f"da/dN = {short(rate)} m/cycle"),
    ]
    return Page(f"ΔK = {short(delta_k)}", Stack(panels))


def _between(model: laws.Table, delta_k: float) -> str:
    """A straight line on log axes, between the points on either side."""
    points = np.array(model.points) * (model.k_size, model.rate_size)
    after = int(np.clip(np.searchsorted(points[:, 0], delta_k), 1, len(points) - 1))
    (k0, r0), (k1, r1) = (map(short, point) for point in points[after - 1 : after + 1])
    return f"da/dN = {r0}×({r1}/{r0})^(ln({short(delta_k)}/{k0})/ln({k1}/{k0}))"
