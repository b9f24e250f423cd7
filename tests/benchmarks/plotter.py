"""Pen-up travel against vpype on the same strokes, and the time to order a sheet."""

from functools import partial

import numpy as np
import vpype
import vpype_cli

import hipet86
from hipet86.output.sheet import pen_strokes, sheet_scenes
from hipet86.output.target import standard_target
from hipet86.programs.menu import solve
from hipet86_plotter.ordering import ordered, pen_up_travel
from tests.benchmarks.harness import Figure, best_times

PIXELS = 96 / 25.4  # to the millimetre
SHEETS = ("continuous-beam", "water-tank", "stepped-shaft", "growth-fit", "three-blocks", "gusset")


def after_vpype(strokes):
    document = vpype.Document()
    for pen in {pen for _, pen in strokes}:
        lines = [points @ [PIXELS, PIXELS * 1j] for points, own in strokes if own == pen]
        document.add(vpype.LineCollection(lines), pen)
    return vpype_cli.execute("linemerge linesort --two-opt", document).pen_up_length() / PIXELS


def measure():
    sheets = [
        pen_strokes(scene, standard_target())
        for name in SHEETS
        for lang in ("ja", "en")
        for scene in sheet_scenes(solve(hipet86.load(name)), lang)
    ]
    ratios = [pen_up_travel(ordered(sheet)) / after_vpype(sheet) for sheet in sheets]
    yield Figure(f"pen-up travel / vpype's, worst of {len(sheets)} sheets", max(ratios), most=1)
    yield Figure("  mean", float(np.mean(ratios)))
    fullest = sorted(sheets, key=len)[-8:]
    seconds = max(best_times(*(partial(ordered, sheet) for sheet in fullest), rounds=3))
    yield Figure(
        f"ordering, slowest of the 8 fullest (to {len(fullest[-1])} strokes)", seconds, "s", most=1
    )
