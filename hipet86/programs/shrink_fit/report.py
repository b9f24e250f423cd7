"""From a joint to its values, table, warnings and pages."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hipet86.calc.stress.shrink_fit import ROOM, Joint, first_root, level_ratio
from hipet86.core.numbers import Array, short
from hipet86.core.restating import Measured
from hipet86.core.text import Text
from hipet86.drawing.page import (
    Axis,
    Beside,
    Graph,
    Mark,
    Notes,
    Page,
    Panel,
    Series,
    Stack,
    styles,
)
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Probe, Quantity, Result, Table, Value, row_values, value_grid
from hipet86.programs.shrink_fit.case import ShrinkFitCase
from hipet86.programs.shrink_fit.checks import warnings
from hipet86.programs.shrink_fit.sketch import end_view, overview

TEMPERATURE = Quantity("T", Text("温度 T", "Temperature T"), "°C")
PRESSURE = Quantity("pressure", Text("締付け圧力", "Pressure"), "MPa")
SHEAR = Quantity("shear_strength", Text("せん断強度", "Shear strength"), "MPa")
FORCE = Quantity("push_out_force", Text("押抜き力", "Push-out force"), "N")
HOOP = Quantity("ring_hoop_stress", Text("リング周応力", "Ring hoop stress"), "MPa")
MISES = Quantity("ring_stress", Text("リング相当応力", "Ring von Mises"), "MPa")
_MARTENSITIC = (9.9e-6, 11.7e-6)  # the rings of the paper's Fig. 15


def calculate(case: ShrinkFitCase) -> Result:
    joint, columns = case.joint(), partial(_columns, case)
    usual = np.unique([ROOM, *np.arange(50, case.hottest, 50), case.hottest])
    temperatures = np.array(case.output.at, float) if case.output.at else usual
    whole = columns(np.linspace(ROOM, case.hottest, 581))
    loose = first_root(joint.interference_at, ROOM, case.hottest)
    heating = joint.assembly_temperature(case.clearance)
    values = _values(case, whole, loose, heating)
    tables = [
        Table("temperatures", Text("温度ごとの値", "Against temperature"), columns(temperatures))
    ]
    if case.compare:
        others = {
            Quantity(f"pressure_{n}", _name(one), "MPa"): one.pressure(temperatures)
            for n, one in enumerate(map(case.joint, case.compare), start=1)
        }
        title = Text("ほかの寸法の圧力", "Pressure with other sizes")
        tables.append(Table("comparison", title, {TEMPERATURE: temperatures} | others))
    probe = Probe(TEMPERATURE, ROOM, case.hottest, lambda t: row_values(columns(np.array([t]))))
    draw = partial(_pages, case, whole, values, loose)
    return Result(
        values, tables, draw, list(warnings(case, whole[TEMPERATURE], loose, heating)), probe
    )


def _name(joint: Joint) -> str:
    return Measured(*(2 * r for r in sorted({joint.r1, joint.r2, joint.r3})), unit="mm", digits=4)


def _columns(case: ShrinkFitCase, temperatures: Array) -> dict[Quantity, Array]:
    joint = case.joint()
    pressure, (hoop, mises) = joint.pressure(temperatures), joint.ring_stresses(temperatures)
    shear = case.friction * pressure
    force = shear * np.pi * case.shaft.diameter * case.width
    found = {PRESSURE: pressure, SHEAR: shear, FORCE: force, HOOP: hoop, MISES: mises}
    return {TEMPERATURE: temperatures} | found


def _expansions(case: ShrinkFitCase) -> list[float]:
    joint = case.joint()
    return [float(s.expansion(case.hottest)) for s in (joint.shaft, joint.insert, joint.ring)]


def _values(
    case: ShrinkFitCase, whole: dict[Quantity, Array], loose: float | None, heating: float | None
) -> list[Value]:
    joint, worst = case.joint(), float(whole[MISES].max())
    shaft, insert, ring = _expansions(case)
    level = float(level_ratio(shaft, insert, ring)) * joint.r1 if shaft < ring < insert else None
    found: list[tuple[str, str, str, str, float | None]] = [
        ("room_pressure", "20 °C の圧力", "Pressure at 20 °C", "MPa", float(whole[PRESSURE][0])),
        ("least_pressure", "最小の圧力", "Least pressure", "MPa", float(whole[PRESSURE].min())),
        ("least_force", "最小の押抜き力", "Least push-out force", "N", float(whole[FORCE].min())),
        ("loose_temperature", "ゆるむ温度", "Comes loose at", "°C", loose),
        ("max_ring_stress", "リングの最大応力", "Highest ring stress", "MPa", worst),
        (
            "yield_ratio",
            "降伏応力との比",
            "Stress over yield",
            "",
            case.ring.yield_stress and worst / case.ring.yield_stress,
        ),
        ("assembly_temperature", "組立の加熱温度", "Heat the ring to", "°C", heating),
    ]
    if case.insert:
        steady = joint.level_pressure_thickness(case.hottest)
        found += [
            ("level_thickness", "締めしろ一定の厚さ", "Insert, level fit", "mm", level),
            ("level_pressure_thickness", "圧力一定の厚さ", "Insert, level pressure", "mm", steady),
        ]
    return [Value(Quantity(name, Text(ja, en), unit), value) for name, ja, en, unit, value in found]


def _pages(
    case: ShrinkFitCase, whole: dict[Quantity, Array], values: Sequence[Value], loose: float | None
) -> list[Page]:
    t, along = whole[TEMPERATURE], Axis(TEMPERATURE.label, "°C", low=0.0)

    def graph(quantity: Quantity, *more: Series, own: Text | str = "") -> Graph:
        marks = [] if loose is None else [Mark(loose, 0, short(loose, 3))]
        upward = Axis(quantity.label, quantity.unit, low=0.0)
        return Graph(along, upward, [Series(t, whole[quantity], own), *more], marks)

    others = [
        Series(t, joint.pressure(t), _name(joint), *style)
        for joint, style in zip(map(case.joint, case.compare), styles(1), strict=False)
    ]
    stresses = [Series(t, whole[HOOP], Text("周応力", "hoop"), Colour.GREEN, Dash.DASHED)]
    if limit := case.ring.yield_stress:
        level = np.full_like(t, limit)
        stresses.append(Series(t, level, Text("降伏応力", "yield"), Colour.RED, Dash.CENTRE))
    pressures = graph(PRESSURE, *others, own=_name(case.joint()))
    pages = [
        Page(
            Text("締付け圧力と温度", "Pressure against temperature"),
            Beside([pressures, end_view(case)], [2, 1]),
        ),
        Page(Text("結合強度", "Strength of the joint"), Stack([graph(SHEAR), graph(FORCE)])),
        Page(Text("リングの応力", "Stress in the ring"), graph(MISES, *stresses, own="von Mises")),
        Page(Text("まとめ", "Summary"), Stack([overview(case), value_grid(values)])),
    ]
    if body := _level(case):
        pages.insert(
            3, Page(Text("圧力を保つインサートの厚さ", "The insert that keeps the fit"), body)
        )
    return pages


def _level(case: ShrinkFitCase) -> Panel | None:
    """The paper's Fig. 15."""
    shaft, insert, ring = _expansions(case)
    if shaft >= ring:
        return None
    series, end = [], max(30e-6, 1.2 * insert, 2 * ring)
    for outer, style in zip((ring, *_MARTENSITIC), styles(), strict=False):
        if outer > shaft:
            inserts = outer + np.geomspace((outer - shaft) / 4, max(end - outer, outer), 100)
            label = Text("リング ", "ring ") + short(outer * 1e6, 3)
            series.append(Series(inserts * 1e6, level_ratio(shaft, inserts, outer), label, *style))
    joint = case.joint()
    ratio = joint.r2 / joint.r1 - 1
    marks = [Mark(insert * 1e6, ratio, Text("この継手", "this joint"))] if case.insert else []
    along = Axis(
        Text("インサートの線膨張係数", "Expansion of the insert"), "10⁻⁶/°C", high=end * 1e6
    )
    upward = Axis(Text("厚さ/軸半径", "Thickness/radius"), low=0.0, high=max(1.2, 1.2 * ratio))
    note = Text(
        "曲線より厚ければ、{t} °C の締めしろは 20 °C のときより増えます。",
        "Above its ring's curve, a joint has more interference at {t} °C than at 20 °C.",
    ).format(t=short(case.hottest))
    return Stack([Graph(along, upward, series, marks), Notes([note], Colour.CYAN)])
