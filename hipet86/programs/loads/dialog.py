"""The order of the dialog: the history, how to count it, the S-N curve."""

from functools import partial

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Mark, Panel, Series
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered
from hipet86.forms.steps import Form, Option, Step, Switch, fields_of, key_gallery
from hipet86.handbook.history import history_graph, history_option, history_steps, trace_picture
from hipet86.programs.loads.case import ASTM_SAMPLES, MEASURES, LoadsCase, SnCurve


def overview(case: LoadsCase) -> Panel:
    return case.history.graph() if case.history else history_graph(case.read()[0])


def dialog(draft: Draft) -> list[Step]:
    typed = partial(trace_picture, np.array(ASTM_SAMPLES, float), True)
    sources = {
        Option("samples", Text("標本を入力する", "Type the samples"), typed): list(ASTM_SAMPLES),
        history_option(): {},
    }
    steps: list[Step] = [key_gallery(Text("履歴の与え方", "The history"), draft, sources)]
    if "history" in draft:
        steps += history_steps(overview)
    else:
        steps.append(Form(Text("標本", "Samples"), [("samples",)], overview=overview))
    keys = ("method", "residue", "gate", "classes", "classed", "psi", "distribution", "title")
    fields: list[KeyPath | Switch] = [(key,) for key in keys]
    fields.append(
        Switch(Text("損傷度を求める", "Find the damage"), ("sn",), lambda: offered(SnCurve))
    )
    steps.append(Form(Text("数え方", "Counting"), fields, overview=overview))
    if "sn" in draft:
        title = Text("S-N 曲線", "S-N curve")
        steps.append(Form(title, fields_of(SnCurve, ("sn",)), overview=_sn_picture))
    return steps


def _sn_picture(case: LoadsCase) -> Panel:
    if not (sn := case.sn):
        return overview(case)
    lives = sn.cycles * np.geomspace(1e-3, 1e3, 61)
    slopes = np.where(lives < sn.cycles, sn.slope, sn.slope_below or sn.slope)
    stresses = sn.stress * (lives / sn.cycles) ** (-1 / slopes)
    curve = Series(lives, np.maximum(stresses, sn.cutoff))
    along, upward = Axis(Text("寿命 N", "Life N"), log=True), Axis(MEASURES[sn.of], log=True)
    return Graph(along, upward, [curve], [Mark(sn.cycles, sn.stress)])
