"""Behind the More key: design curves, a typed curve's knee, mean stress, the equivalent range."""

from dataclasses import replace
from functools import partial

import numpy as np

from hipet86.calc.fatigue.damage import Curve
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Mark, Panel
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, put, value_at
from hipet86.forms.steps import Form, Gallery, Option, Step, Switch, Topic, fields_of
from hipet86.handbook.design_curves import STANDARDS, DesignCurve
from hipet86.programs.loads.case import EQUIVALENT, MEAN_STRESS, MEASURES, SN_CURVE, LoadsCase
from hipet86.programs.loads.damage_page import curve_series
from hipet86.programs.loads.strength import RULE_KEYS, RULES, Equivalent, MeanStress, SnCurve

_TYPED, _NONE = "typed", "none"
_RULE_OFFERS = {"strength": 500, "gamma": 0.6}


def curve_picture(case: LoadsCase) -> Panel:
    if not (sn := case.sn):
        raise InputError("")
    curve = sn.of_ranges
    first, last = min(curve.cycles, curve.knee_cycles), max(curve.cycles, curve.knee_cycles)
    line = curve_series(curve, first / 1e3, last * 1e3)
    line = replace(line, y=line.y / sn.to_range, colour=Colour.CYAN)
    along, upward = Axis(Text("寿命 N", "Life N"), log=True), MEASURES[sn.of]
    mark = Mark(curve.cycles, curve.stress / sn.to_range)
    return Graph(along, Axis(upward, case.unit, log=True), [line], [mark])


def curve_fields(draft: Draft) -> list[KeyPath]:
    if "fit" not in draft["sn"]:
        return fields_of(SnCurve, ("sn",))
    return [("sn", "fit", "file"), ("sn", "of"), ("sn", "slope_below"), ("sn", "cutoff")]


def _axes(width: float) -> Sketch:
    sketch = Sketch()
    sketch.line(np.array([(0, 1), (0, 0), (width, 0)]), Colour.WHITE)
    return sketch


def _curve_tile(*curves: Curve) -> Sketch:
    """From 1e5 to 1e9 cycles, and from 8 to 500 MPa."""
    sketch = _axes(1.6)
    for curve in curves:
        line = curve_series(curve, 1e5, 1e9)
        points = [0.4 * np.log10(line.x / 1e5), np.log10(line.y / 8) / np.log10(500 / 8)]
        sketch.line(np.column_stack(points), Colour.CYAN)
    return sketch


def _rule_tile(rule: str) -> Sketch:
    """Haigh's diagram: the amplitude that each mean leaves, at one life."""
    sketch, means = _axes(1.6), np.linspace(0, 1.5, 31)
    amplitudes = np.full(len(means), 0.8)
    if rule != _NONE:
        keys = dict.fromkeys(RULE_KEYS[rule], 0.7 if rule == "walker" else 1.501)
        correction = MeanStress.model_validate({"rule": rule, **keys})
        trial = np.linspace(0, 1.6, 200)
        for index, mean in enumerate(means):
            corrected = correction.corrected(trial, np.full(len(trial), mean))
            amplitudes[index] = np.interp(1.6, corrected, trial) / 2
    sketch.line(np.column_stack([means, amplitudes]), Colour.CYAN)
    return sketch


def _design_in(draft: Draft) -> DesignCurve | None:
    try:
        return DesignCurve.named(str(value_at(draft, ("sn", "curve"))))
    except InputError:
        return None


def design_curve_steps(draft: Draft) -> list[Step]:
    """The class within the chosen standard, and the thickness where that matters."""
    if not (design := _design_in(draft)):
        return [Form(SN_CURVE, [("sn", "curve")], overview=curve_picture)]
    standard, path = STANDARDS[design.standard], ("sn", "curve")
    named = {f"{design.standard}:{name}": each.curve for name, each in standard.details.items()}
    options = [Option(name, name, partial(_curve_tile, curve)) for name, curve in named.items()]
    choose = partial(put, draft, path)
    steps: list[Step] = [Gallery(standard.edition, path, options, choose, current=design.name)]
    if design.thickness_exponent is not None:
        steps.append(Form(design.name, [("sn", "thickness")], overview=curve_picture))
    return steps


def _curve_steps(draft: Draft) -> list[Step]:
    def choose(name: str) -> None:
        named = name != _TYPED
        draft["sn"] = {"curve": f"{name}:{STANDARDS[name].usual}"} if named else offered(SnCurve)

    typed = partial(_curve_tile, Curve(3, 90, 2e6, 1e7, 9))
    options = [Option(_TYPED, Text("自分で入力する", "Type the curve"), typed)]
    for name, standard in STANDARDS.items():
        some = [detail.curve for detail in standard.details.values()][::4]
        options.append(Option(name, name, partial(_curve_tile, *some)))
    design = _design_in(draft)
    current = design.standard if design else _TYPED if "sn" in draft else ""
    steps: list[Step] = [Gallery(SN_CURVE, ("sn",), options, choose, current=current)]
    if "curve" in draft.get("sn", ()):
        steps += design_curve_steps(draft)
    elif "sn" in draft:
        fields = curve_fields(draft)
        fields.insert(fields.index(("sn", "slope_below")), ("sn", "knee_cycles"))
        steps.append(Form(SN_CURVE, fields, overview=curve_picture))
    return steps


def _mean_stress_steps(draft: Draft) -> list[Step]:
    def choose(rule: str) -> None:
        old = draft.pop("mean_stress", {})
        if rule != _NONE:
            kept = {key: old.get(key, _RULE_OFFERS[key]) for key in RULE_KEYS[rule]}
            draft["mean_stress"] = {"rule": rule, **kept}

    labels = {_NONE: Text("補正しない", "No correction"), **RULES}
    options = [Option(rule, label, partial(_rule_tile, rule)) for rule, label in labels.items()]
    path = ("mean_stress", "rule")
    rule = value_at(draft, path) or _NONE
    steps: list[Step] = [Gallery(MEAN_STRESS, path, options, choose, current=rule)]
    if keys := RULE_KEYS.get(rule):
        steps.append(Form(MEAN_STRESS, [("mean_stress", key) for key in keys]))
    return steps


def _equivalent_steps(draft: Draft) -> list[Step]:
    label = Text("等価範囲を求める", "Find it")
    steps: list[Step] = [
        Form(EQUIVALENT, [Switch(label, ("equivalent",), lambda: offered(Equivalent))])
    ]
    if "equivalent" in draft:
        steps.append(Form(EQUIVALENT, fields_of(Equivalent, ("equivalent",))))
    return steps


TOPICS = [
    Topic(Text("設計曲線、折れ点", "Design curve, or knee"), _curve_steps),
    Topic(MEAN_STRESS, _mean_stress_steps),
    Topic(EQUIVALENT, _equivalent_steps),
]
