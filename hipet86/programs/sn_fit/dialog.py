"""The order of the dialog: failures, run-outs, title."""

from dataclasses import replace

import numpy as np

from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Notes, Series
from hipet86.drawing.scene import Colour
from hipet86.forms.case import Draft
from hipet86.forms.steps import DataFile, Form, Option, Points, Step, key_gallery
from hipet86.handbook.data_files import points_step
from hipet86.handbook.sn_tests import LAP_JOINT_TESTS, SnFitCase

STRESS, LIFE = (
    Axis(Text("応力 S", "Stress S"), "MPa", log=True),
    Axis(Text("寿命 N", "Life N"), log=True),
)


def overview(case: SnFitCase) -> Graph:
    tests = case.tests()
    stresses, lives = tests.failures.T
    kinds = [Series(lives, stresses, Text("破断", "failed"), Colour.YELLOW, None, "circle")]
    if len(tests.runouts):
        stresses, lives = tests.runouts.T
        kinds.append(
            Series(lives, stresses, Text("未破断", "run-out"), Colour.MAGENTA, None, "triangle")
        )
    shown = np.concatenate([kind.y for kind in kinds])
    return Graph(LIFE, replace(STRESS, low=shown.min() / 2.3, high=shown.max() * 2.3), kinds)


def row_steps(draft: Draft) -> list[Step]:
    """Rows are chosen by a further column, so the case must keep to its file."""
    columns = ["S    N     R", "", "200  1e5   0.1", "200  9e5   -1", "150  3e5   0.1"]
    sources = {
        Option(
            "points", Text("入力した点", "Typed points"), lambda: Notes([c[:9] for c in columns])
        ): LAP_JOINT_TESTS,
        Option("points_file", Text("ファイルの点", "A file's rows"), lambda: Notes(columns)): {},
    }
    title, path = Text("ファイルの行を選ぶ", "Some rows of a file"), ("points_file",)
    steps: list[Step] = [replace(key_gallery(title, draft, sources), path=(*path, "where_value"))]
    if "points_file" in draft:
        steps += [
            DataFile(title, path, [STRESS.label, LIFE.label]),
            Form(title, [(*path, "where_column"), (*path, "where_value")], overview=overview),
        ]
    return steps


def dialog(draft: Draft) -> list[Step]:
    unbroken = Text("未破断の点 (なければ次へ)", "Run-outs, if any")
    failures, axes, runouts = Text("破断した点", "Failures"), (STRESS, LIFE), ("runouts",)
    return [
        points_step(draft, "points", failures, axes, joined=False, runouts=runouts),
        Points(unbroken, runouts, axes, joined=False, runouts=runouts),
        Form(Text("表題", "Title"), [("title",)], overview=overview),
    ]
