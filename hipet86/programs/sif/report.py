"""From a crack and its load to F and K, their table and pages."""

from functools import partial
from math import inf

import numpy as np

from hipet86.calc.crack.intensity import Geometry
from hipet86.calc.crack.ligament import plasticity
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, join
from hipet86.drawing.page import Beside, Notes, Page, Stack
from hipet86.drawing.scene import Colour
from hipet86.forms.fields import specs
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, value_grid
from hipet86.handbook.cracks import curves
from hipet86.handbook.cracks.field_steps import field_pages
from hipet86.handbook.cracks.stress_field import CrackInField
from hipet86.handbook.cracks.yielding import (
    LIGAMENT_STRESS,
    NEARLY_PLASTIC,
    ORDINARY_YIELD,
    yield_cautions,
)
from hipet86.programs.sif.case import SifCase
from hipet86.programs.sif.working import working

_K_UNIT = "MPa√m"
SIZE = Quantity("a", Text("き裂寸法 a", "Crack size a"), "mm")
STRESS = Quantity("stress", Text("公称応力 σ", "Nominal σ"), "MPa")
INTENSITY = Quantity("K", Text("応力拡大係数 K", "Stress intensity K"), _K_UNIT)
_MOST_BESIDE_SKETCH = 8  # values
_PROBE_REACH = 100  # times the crack, where the range has no end


def calculate(case: SifCase) -> Result:
    crack, stress = case.crack, case.nominal_stress
    placed = CrackInField(case)
    tips, columns = placed.tips, partial(_columns, placed, stress)
    for index, a in enumerate(case.output.at or ()):
        placed.check_size(a, ("output", "at", index))

    loads = [Value(_load(key), float(v)) for key, v in case.loads.items() if key != "stress"]
    loads.append(Value(STRESS, float(stress)))

    def values_at(a: float) -> list[Value]:
        crack.check_size(a, ())
        placed.check_size(a, ())
        values = [Value(quantity, float(v[0])) for quantity, v in columns(np.array([a])).items()]
        return [*values, Value(LIGAMENT_STRESS, stress * float(tips[0].reference(a)))]

    sizes = np.array(case.output.at) if case.output.at else curves.table_sizes(tips[0], crack.a)
    own, asked = values_at(crack.a), np.array([crack.a, *(case.output.at or ())])
    reach = tips[0].a_max if tips[0].a_max < inf else _PROBE_REACH * max(crack.a, tips[0].scale)
    title = Text("き裂寸法と F, K", "F and K against crack size")
    pages = partial(_pages, case, placed, [Value(SIZE, float(crack.a)), *loads, *own])
    return Result(
        values=[*own, loads[-1], *placed.readings()],
        tables=[Table("curve", title, {SIZE: sizes} | columns(sizes))],
        draw=pages,
        warnings=[
            *_warnings(placed, stress, asked),
            *_yielding(case, tips[0], asked),
            *placed.cautions(0.0, stress),
        ],
        working=partial(working, case),
        probe=Probe(SIZE, tips[0].a_min, reach, lambda a: [*loads, *values_at(a)], pages),
    )


def _load(key: str) -> Quantity:
    about = specs(SifCase)[key].about
    return Quantity(key, about.label, str(about.unit))


def _residual(placed: CrackInField, tip: int, a: Array) -> Array:
    if not (placed.field and placed.field.residual):
        return np.zeros(len(a))
    if c := getattr(placed.case.crack, "c", None):
        return np.asarray(placed.field.residual_intensities(a, c)[tip])
    return placed.field.residual_intensities(a)


def _intensity(placed: CrackInField, stress: float, tip: int, a: Array) -> Array:
    """The whole K, with that of any residual stress."""
    return np.asarray(stress * placed.tips[tip].intensity(a) + _residual(placed, tip, a))


def _columns(placed: CrackInField, stress: float, a: Array) -> dict[Quantity, Array]:
    columns = {}
    for index, (tip, name) in enumerate(zip(placed.tips, placed.case.crack.tip_names, strict=True)):
        place, suffix = ", " + name if name else "", "_surface" * index
        columns[Quantity(f"F{suffix}", "F" + place)] = tip.factor(a)
        columns[Quantity(f"K{suffix}", "K" + place, _K_UNIT)] = _intensity(placed, stress, index, a)
        if placed.field and placed.field.residual:
            part = Quantity(f"K_residual{suffix}", Text(" うち残留", " residual"), _K_UNIT)
            columns[part] = _residual(placed, index, a)
    return columns


def _warnings(placed: CrackInField, stress: float, sizes: Array) -> list[Text]:
    warnings = placed.case.crack.cautions(float(sizes.max()))
    if (closed := sizes[_intensity(placed, stress, 0, sizes) < 0]).size:
        warning = Text(
            "a = {a} mm では最深点の K が負です。き裂はそこで閉じますが、面の接触は考えていません",
            "K is negative at the deepest point for a = {a} mm: the crack is pressed shut there, "
            "and contact is not allowed for",
        )
        warnings.append(warning.format(a=short(closed.min())))
    return warnings


def _yielding(case: SifCase, tip: Geometry, sizes: Array) -> list[Text]:
    """Warnings of yield, at the smallest of `sizes` that is past it, or else the largest."""
    limit = case.yield_stress or ORDINARY_YIELD
    past = sizes[case.nominal_stress * tip.reference(sizes) >= limit]
    a = float(past.min() if past.size else sizes.max())
    stress = case.nominal_stress * float(tip.reference(a))
    found = {"a": short(a), "stress": short(stress, 3), "limit": short(limit)}
    if case.yield_stress is None:
        warning = Text(
            "a = {a} mm で残りの断面の応力が {stress} MPa です。ふつうの金属は {limit} MPa までに"
            "降伏し、K による評価は危険側になります。yield_stress を指定してください",
            "at a = {a} mm the ligament's stress is {stress} MPa; ordinary metals yield by "
            "{limit} MPa, and K then understates the danger: set yield_stress",
        )
        return [warning.format(**found)] if past.size else []
    warnings = yield_cautions(case.crack, case.nominal_stress, limit)
    if past.size:
        warning = Text(
            "a = {a} mm で残りの断面が降伏します ({stress} MPa、降伏応力 {limit} MPa)。"
            "K が小さくても荷重を支えられません。荷重を {share} % 未満に下げてください",
            "at a = {a} mm the ligament yields ({stress} MPa against {limit}), however low K is; "
            "it carries only {share} % of this load",
        )
        warnings.append(warning.format(share=short(100 * limit / stress, 3), **found))
    elif stress > NEARLY_PLASTIC * limit:
        warning = Text(
            "a = {a} mm で断面応力が降伏応力の {share} % です。塑性の分、K を {more} % ほど"
            "大きくして、じん性と比べてください",
            "at a = {a} mm the ligament is at {share} % of yield; add about {more} % to K for "
            "plasticity before comparing it with a toughness",
        )
        more = round(100 * (plasticity(stress / limit) - 1))
        warnings.append(warning.format(a=short(a), share=round(100 * stress / limit), more=more))
    return warnings


def _pages(
    case: SifCase, placed: CrackInField, values: list[Value], asked: float | None = None
) -> list[Page]:
    crack = case.crack
    lines = [
        join(", ", ["K = σ√(πa)·F", crack.nominal_stress]),
        crack.own_equation,
        *placed.formulae(),
        join("  ", crack.formulae()[2:]),  # range and source
    ]
    # The blank line leaves room for the window of the process menu, which lies over the values.
    # More values leave no room for the sketch, which the formula's page has too.
    sketch = crack.sketch("tall") if len(values) <= _MOST_BESIDE_SKETCH else Notes([""] * 6)
    side = Stack([sketch, Notes([""]), value_grid(values)])
    k = partial(_intensity, placed, case.nominal_stress)
    intensity = curves.intensity_graph(crack, placed.tips, k, INTENSITY.axis(), asked)
    return [
        Page(
            crack.caption + Text(": F の曲線", ": F curve"),
            Beside([curves.factor_graph(crack, asked, placed.tips), side], [3, 2]),
        ),
        Page(crack.caption + Text(": K の曲線", ": K curve"), Beside([intensity, side], [3, 2])),
        Page(
            crack.caption + Text(": 形状と式", ": formula"),
            Stack([crack.sketch(), Notes(lines, Colour.CYAN)]),
        ),
        *field_pages(placed, crack.a),
    ]
