"""The order of the dialog: the history, how to count it, the S-N curve."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hipet86.core.errors import KeyPath
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Panel, Series
from hipet86.forms.case import Draft
from hipet86.forms.fields import offered
from hipet86.forms.steps import Form, Gallery, Option, Rows, Step, Switch, fields_of, key_gallery
from hipet86.handbook.data_files import points_step
from hipet86.handbook.history import (
    LOAD,
    history_graph,
    history_option,
    history_steps,
    trace_picture,
)
from hipet86.programs.loads.case import (
    ASTM_SAMPLES,
    BLOCKS,
    COUNTING_KEYS,
    HISTOGRAM,
    HISTOGRAM_ROLES,
    SN_CURVE,
    Block,
    LoadsCase,
)
from hipet86.programs.loads.damage_page import in_unit, spectra, staircase
from hipet86.programs.loads.loading import given_loading
from hipet86.programs.loads.strength import SnCurve
from hipet86.programs.loads.strength_steps import curve_fields, curve_picture, design_curve_steps


def overview(case: LoadsCase) -> Panel:
    if case.block:
        return in_unit(_blocks_graph(case.block), case.unit)
    if case.histogram or case.histogram_file:
        cycles = given_loading(case).cycles
        return spectra([staircase(cycles.ranges, cycles.counts)], case.unit)
    graph = case.history.graph() if case.history else history_graph(case.read()[0])
    return in_unit(graph, case.unit)


def dialog(draft: Draft) -> list[Step]:
    steps: list[Step] = [_sources(draft)]
    keys: tuple[str, ...] = (
        "method",
        "residue",
        "gate",
        "classes",
        "classed",
        "psi",
        "distribution",
    )
    title = Text("数え方", "Counting")
    if "history" in draft:
        steps += history_steps(overview)
    elif "block" in draft:
        steps.append(Rows(BLOCKS, ("block",), _block_steps, lambda: offered(Block), overview))
        keys, title = ("psi",), Text("損傷度", "Damage")
    elif "histogram" in draft or "histogram_file" in draft:
        ranges, counts = HISTOGRAM_ROLES
        axes = Axis(ranges, "MPa" if LoadsCase.units_in(draft) else ""), Axis(counts)
        steps.append(points_step(draft, "histogram", HISTOGRAM, axes, joined=False))
        keys, title = ("psi",) if draft.get("psi") else (), Text("損傷度", "Damage")
    else:
        steps.append(Form(Text("標本", "Samples"), [("samples",)], overview=overview))
    fields: list[KeyPath | Switch] = [(key,) for key in (*keys, "title")]
    fields.append(
        Switch(Text("損傷度を求める", "Find the damage"), ("sn",), lambda: offered(SnCurve))
    )
    steps.append(Form(title, fields, overview=overview))
    if "curve" in draft.get("sn", ()):
        steps += design_curve_steps(draft)
    elif "sn" in draft:
        steps.append(Form(SN_CURVE, curve_fields(draft), overview=curve_picture))
    return steps


def _sources(draft: Draft) -> Gallery:
    typed = partial(trace_picture, np.array(ASTM_SAMPLES, float), True)
    blocks = partial(trace_picture, np.repeat([1.0, 0.4, 0.7], 8) * np.tile([1, -1], 12))
    bars = partial(trace_picture, np.repeat([0, 1.0, 0.6, 0.35, 0.2, 0.1, 0], 30))
    offers: dict[Option, object] = {
        Option("samples", Text("標本を入力する", "Type the samples"), typed): list(ASTM_SAMPLES),
        history_option(): {},
        Option("block", Text("ブロック荷重", "Blocks of cycles"), blocks): [offered(Block)],
        Option("histogram", Text("範囲の頻度分布", "A histogram of ranges"), bars): [],
    }
    gallery = key_gallery(Text("履歴の与え方", "The history"), draft, offers)

    def choose(key: str) -> None:
        gallery.choose(key)
        draft.pop("histogram_file", None)
        for unused in COUNTING_KEYS if key in ("block", "histogram") else ():
            draft.pop(unused, None)

    current = "histogram" if "histogram_file" in draft else gallery.current
    return replace(gallery, choose=choose, current=current, first_page=2)


def _block_steps(index: int) -> list[Step]:
    return [Form(BLOCKS + f" {index + 1}", fields_of(Block, ("block", index)), overview=overview)]


def _blocks_graph(blocks: Sequence[Block]) -> Graph:
    """A few cycles stand for each block."""
    levels = np.array([[block.min, block.max] * 4 for block in blocks]).ravel()
    places = 0.5 + (np.arange(len(levels)) + 0.5) / 8
    ticks = [(n + 1.0, str(n + 1)) for n in range(0, len(blocks), len(blocks) // 12 + 1)]
    along = Axis(BLOCKS, low=0.5, high=len(blocks) + 0.5, ticks=ticks)
    return Graph(along, Axis(LOAD), [Series(places, levels)])
