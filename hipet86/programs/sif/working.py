"""The working of a stress intensity factor: each formula, then the numbers put in."""

from collections.abc import Sequence
from functools import partial

from hipet86.calc.crack.intensity import root_pi_a
from hipet86.core.numbers import short
from hipet86.core.text import Text, Words, join
from hipet86.drawing.page import Notes, Page, Panel, Stack
from hipet86.forms.working import (
    WorkedStep,
    Working,
    outcome,
    remark,
    require_known,
    with_numbers,
)
from hipet86.handbook.cracks.working import CRACK_KEYS, factor_lines, sizes_of
from hipet86.programs.sif.case import SifCase

_KEYS = f"{CRACK_KEYS} stress force moment pressure yield_stress output"
_LOADS = {"force": "P", "moment": "M", "pressure": "p"}


def working(case: SifCase) -> Working:
    require_known(case, _KEYS)
    parts = [
        (Text("公称応力 σ", "The nominal stress σ"), _stress, "main"),
        (Text("補正係数 F", "The factor F"), _factor, case.crack.geometry),
        (Text("応力拡大係数 K (14)式", "K by eq. 14"), _intensity, "intensity"),
    ]
    return [
        WorkedStep(partial(_page, case, title, part(case)), (lines,))
        for title, part, lines in parts
    ]


def _page(case: SifCase, title: Words, panels: Sequence[Panel]) -> Page:
    return Page(title, Stack([case.crack.sketch(), *panels]))


def _stress(case: SifCase) -> list[Panel]:
    crack, found = case.crack, f"σ = {short(case.nominal_stress)} MPa"
    ((key, load),) = case.loads.items()
    if key == "stress":
        return [remark(crack.nominal_stress), outcome(found + Text(" (入力値)", ", as given"))]
    formula = join("", [crack.nominal_stress]).en.split("= ")[-1].split(", ")[-1]
    sizes = sizes_of(crack)
    values = sizes | {_LOADS[key]: load, "S": 4 * sizes["W"]}  # S is a bend specimen's span
    return [
        remark(f"σ = {formula}"),
        Notes([f"σ = {with_numbers(formula, values)}"]),
        outcome(found),
    ]


def _at_tips(case: SifCase, lines: Sequence[str]) -> Panel:
    named = zip(case.crack.tip_names, lines, strict=False)
    return outcome(*(name + (": " + line) if name else line for name, line in named))


def _factor(case: SifCase) -> list[Panel]:
    crack = case.crack
    found = [f"F = {short(float(tip.factor(crack.a)))}" for tip in crack.tips]
    return [remark(crack.own_equation), Notes(factor_lines(crack)), _at_tips(case, found)]


def _intensity(case: SifCase) -> list[Panel]:
    a, stress = case.crack.a, case.nominal_stress
    root = short(root_pi_a(a))
    found = [
        f"K = {short(stress)}×{root}×{short(float(tip.factor(a)))}"
        f" = {short(stress * float(tip.intensity(a)))} MPa√m"
        for tip in case.crack.tips
    ]
    return [
        remark("K = σ√(πa)·F   (14)"),
        Notes([f"√(πa) = √(π×{short(a / 1000)} m) = {root} √m"]),
        _at_tips(case, found),
    ]
