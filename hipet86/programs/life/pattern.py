"""The stress pattern (the paper's Fig. 14)."""

import numpy as np

from hipet86.calc.crack.spectrum import Loading
from hipet86.core.numbers import Array
from hipet86.core.text import Text
from hipet86.drawing.page import Axis, Graph, Series
from hipet86.drawing.scene import Colour, Dash
from hipet86.programs.life.growth import CYCLES

COLOURS = (Colour.CYAN, Colour.GREEN, Colour.MAGENTA, Colour.YELLOW, Colour.RED)
_STRESS = Text("応力 σ", "Stress σ")
_MOST_WAVED = 24  # blocks; more are drawn as an envelope
_NARROWEST = 0.02  # of a pass: with any shorter block, all are drawn equally wide
_WAVES = 30


def pattern_graph(loading: Loading, waves: int = _WAVES) -> Graph:
    """A few waves stand for all the cycles of a block."""
    count, edges = len(loading), loading.starts
    along = Axis(CYCLES.label, low=0.0, high=loading.period)
    if loading.constant:
        edges, waves = np.array([0.0, 5.0]), 5
        along = Axis(CYCLES.label, low=0.0, high=5.0)
    elif count <= _MOST_WAVED and loading.cycles.min() < _NARROWEST * loading.period:
        edges = np.arange(count + 1.0)
        ticks = [(index + 0.5, str(index + 1)) for index in range(count)]
        name = Text("ブロック (幅は等分)", "Block (not to scale)")
        along = Axis(name, low=0.0, high=float(count), ticks=ticks)
    if count > _MOST_WAVED:
        steps = np.repeat(edges, 2)[1:-1]
        series = [Series(steps, np.repeat(level, 2)) for level in (loading.maxima, loading.minima)]
    else:
        series = [_waves(loading, index, edges, waves) for index in range(count)]
    low, high = min(loading.minima.min(), 0.0), max(loading.maxima.max(), 0.0)
    frame = Series(np.zeros(2), np.array([low, high]) * 1.05, dash=None)
    return Graph(along, Axis(_STRESS, "MPa"), [*series, frame])


def _waves(loading: Loading, index: int, edges: Array, waves: int) -> Series:
    start, end = edges[index : index + 2]
    count = max(round(waves * (end - start) / edges[-1]), 1)
    if not loading.constant:
        count = min(count, int(np.ceil(loading.cycles[index])))
    share = np.linspace(0, 1, 16 * count + 1)
    low, high = loading.minima[index], loading.maxima[index]
    stress = low + (high - low) * np.sin(np.pi * count * share) ** 2
    colour = COLOURS[index % len(COLOURS)]
    return Series(start + (end - start) * share, stress, colour=colour, dash=Dash.SOLID)
