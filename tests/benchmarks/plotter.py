"""Pen-up travel against vpype on the same strokes, the time to order a sheet, and F7's wait."""

import time
from functools import partial

import numpy as np
import vpype
import vpype_cli

import hipet86
from hipet86.output.plotter.sheet import pen_strokes, sheet_scenes
from hipet86.output.plotter.target import standard_target
from hipet86.programs.menu import solve
from hipet86.screen.app import App
from hipet86.screen.machine.events import Key, Typed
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


def waits_after_f7(name, lang):
    """For each page, the seconds from the key to the virtual plotter's first picture."""
    app = App(lang)
    app.main_menu()
    app.play([Key.F3, *map(Typed, name), Key.ENTER])

    def wait():
        start = time.perf_counter()
        app.play([Key.F7])
        app.render()
        seconds = time.perf_counter() - start
        app.play([Key.ESC])
        return seconds

    for _ in app.view.solved.result.pages:
        yield min(wait(), wait())
        app.play([Key.DOWN])


def measure():
    waits = [wait for name in SHEETS for wait in waits_after_f7(name, "ja")]
    yield Figure(f"F7 to the first stroke, worst of {len(waits)} pages", max(waits), "s", most=1)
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
