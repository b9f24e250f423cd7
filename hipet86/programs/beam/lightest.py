"""The lightest rolled section of a family that keeps a beam within its limits."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.progress import report_progress, stage
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Page
from hipet86.forms.result import Quantity, Result, Value, value_grid
from hipet86.handbook import rolled
from hipet86.handbook.sections import Rolled
from hipet86.programs.beam.case import BeamCase, Lightest

SECTION = Quantity("section", Text("選定した形鋼", "Lightest section"))
AREA = Quantity("section_area", Text("断面積", "Area"), "mm²")
INERTIA = Quantity("section_inertia", Text("断面二次モーメント", "Second moment"), "mm⁴")
MODULUS = Quantity("section_modulus", Text("断面係数", "Section modulus"), "mm³")
_USAGES = {
    "stress": Quantity("stress_usage", Text("応力 / 許容値", "Stress / limit"), "%"),
    "deflection": Quantity("deflection_usage", Text("たわみ / 許容値", "Deflection / limit"), "%"),
}


def sized(calculate: Callable[[BeamCase], Result], case: BeamCase) -> Result:
    """The case's result; with `lightest`, on the first section by weight that meets its limits.

    None is skipped, since a stiffer section may draw more load, or weigh more.
    """
    if (limits := case.lightest) is None:
        return calculate(case)
    names = rolled.in_family(limits.family)
    areas = Rolled.formula(*np.array([rolled.sizes()[name] for name in names]).T).area
    nearest = (np.inf, "")
    for tried, index in enumerate(np.argsort(areas, kind="stable")):
        report_progress(share := tried / len(names))
        section = Rolled(shape="rolled", name=names[index])
        uniform = {"section": section, "section_end": None}
        spans = tuple(span.model_copy(update=uniform) for span in case.span)
        trial = case.model_copy(update={"span": spans, "lightest": None})
        with stage(share, share):
            result = calculate(trial.model_copy(update={"modes": None}))
        usages = _usages(result, limits)
        if max(usages.values()) <= 100:
            return _reported(calculate(trial) if case.modes else result, section, usages)
        nearest = min(nearest, (max(usages.values()), section.name))
    problem = Text(
        "{family} には条件を満たす形鋼がありません。最も近い {name} で許容値の {usage} % です",
        "no {family} section meets the limits; the nearest, {name}, reaches {usage} % of one",
    ).format(family=limits.family, name=nearest[1], usage=short(nearest[0], 3))
    raise InputError(problem, ("lightest", "family"))


def _usages(result: Result, limits: Lightest) -> dict[Quantity, float]:
    found = {value.quantity.name: value.value for value in result.values}
    return {
        quantity: 100 * float(found[f"max_{key}"] or 0.0) / limit
        for key, quantity in _USAGES.items()
        if (limit := getattr(limits, key))
    }


def _reported(result: Result, section: Rolled, usages: dict[Quantity, float]) -> Result:
    own = section.formula(*map(np.asarray, section.sizes))
    values = [
        Value(SECTION, section.name),
        Value(AREA, float(own.area)),
        Value(INERTIA, float(own.inertia)),
        Value(MODULUS, float(own.modulus_top)),
        *(Value(quantity, usage) for quantity, usage in usages.items()),
    ]

    def draw() -> list[Page]:
        title = Text("最も軽い形鋼", "The lightest section")
        return [Page(title, Beside([section.sketch(), value_grid(values)], [2, 3])), *result.draw()]

    return replace(result, values=[*values, *result.values], draw=draw)
