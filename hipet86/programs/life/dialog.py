"""The order of the dialog: crack, law, stress pattern, the end of life, what to show."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Beside, Panel
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered, spec_at
from hipet86.forms.steps import Form, Option, Rows, Step, Switch, fields_of, key_gallery
from hipet86.handbook.cracks.steps import BY_LOAD, crack_steps
from hipet86.handbook.growth_laws.steps import law_steps
from hipet86.handbook.history import history_option, history_steps, trace_picture
from hipet86.programs.life.case import LOADS, Allowable, Block, LifeCase
from hipet86.programs.life.pattern import pattern_graph


def overview(case: LifeCase) -> Panel:
    return Beside([case.crack.sketch(), _pattern(case, waves=15)])


def _pattern(case: LifeCase, waves: int = 30) -> Panel:
    if case.history:
        return case.history.graph()
    return pattern_graph(case.loading(), waves)


def _loading_steps(draft: Draft) -> list[Step]:
    waves = np.sin(np.linspace(0, 24 * np.pi, 288)) * np.repeat([1, 0.4, 0.7], 96)
    blocks = Option(
        "block", Text("ブロックで与える", "Blocks of cycles"), partial(trace_picture, waves)
    )
    title = Text("応力パターン", "Stress pattern")
    source = key_gallery(title, draft, {blocks: [offered(Block)], history_option(): {}})
    if "history" in draft:
        return [source, *history_steps(_pattern, "gate")]
    return [
        source,
        Rows(title, ("block",), _block_steps(draft), lambda: offered(Block), _pattern, True),
    ]


def dialog(draft: Draft) -> list[Step]:
    def load_by_stress() -> None:
        draft.pop("load", None)

    ends: list[KeyPath | Switch] = [("a_final",), ("K_c",), ("repeat",), ("ignore_compression",)]
    ends.append(Switch(Text("許容応力線図", "Allowable diagram"), ("allowable",), _diagram))
    shown = fields_of(Allowable, ("allowable",)) if "allowable" in draft else []
    shown += [("output", "by"), ("output", "at"), ("title",)]
    return [
        *_with_load(draft, crack_steps(draft, load_by_stress)),
        *law_steps(draft),
        *_loading_steps(draft),
        Form(Text("計算条件", "Conditions"), ends, overview=overview),
        Form(Text("出力と表題", "Output and title"), shown, overview=overview),
    ]


def _diagram() -> Draft:
    return offered(Allowable)


def _with_load(draft: Draft, steps: list[Step]) -> list[Step]:
    """A crack that can be loaded by force, moment or pressure is asked whether it is."""
    model: Any = spec_at(LifeCase, draft, ("crack",)).model_for(draft["crack"])
    if draft.get("load") == "stress":
        del draft["load"]  # the default: the switch shows whether the key is there
    if (load := model.load) and isinstance(sizes := steps[-1], Form):
        switch = Switch(BY_LOAD[load], ("load",), lambda: load)
        steps[-1] = replace(sizes, fields=[*sizes.fields, switch])
    return steps


def _block_steps(draft: Draft) -> Callable[[int], list[Step]]:
    def steps(index: int) -> list[Step]:
        title = Text("ブロック {n}: {load}", "Block {n}: {load}")
        title = title.format(n=index + 1, load=LOADS[draft.get("load", "stress")])
        return [Form(title, fields_of(Block, ("block", index)), overview=_pattern)]

    return steps
