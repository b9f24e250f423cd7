"""A measured load history, as a table of a case."""

from functools import partial

import numpy as np

from hipet86.core.errors import InputError
from hipet86.core.numbers import Array, half_width, short
from hipet86.core.text import Text, Words
from hipet86.core.units import AsGiven
from hipet86.drawing.page import Axis, Graph, Series
from hipet86.drawing.scene import Colour
from hipet86.drawing.shapes import MARKERS
from hipet86.drawing.sketch import Sketch
from hipet86.forms.case import LARGEST, entry, number
from hipet86.forms.steps import DataFile, Form, Option, Picture, Step
from hipet86.handbook.data_files import BY_NUMBER_OR_NAME, Column, TableFile
from hipet86.measured.table import Reading

HISTORY = Text("荷重履歴", "Load history")
LOAD = Text("荷重", "Load")
GATE = Text("ゲート", "Gate")
GATE_NOTE = Text("これより小さい折返しを除きます", "smaller reversals are ironed out")
_BUCKETS = 700
_STEEL = 0.206  # MPa to a microstrain
# From the unit that a heading names to ours
_SCALES = {
    "MPa": dict.fromkeys(("με", "ue", "μm/m", "um/m", "microstrain", "μst"), _STEEL)
    | {"pa": 1e-6, "kpa": 1e-3, "gpa": 1e3, "bar": 0.1, "psi": 6.895e-3, "ksi": 6.895}
    | {"kgf/mm2": 9.807},
    "N": {"kn": 1e3, "kgf": 9.807, "tf": 9807, "lbf": 4.448, "kip": 4448},
    "N·mm": dict.fromkeys(("n·m", "nm"), 1e3) | dict.fromkeys(("kn·m", "knm"), 1e6),
}


class History(TableFile):
    column: Column | None = entry(Text("列", "Column"), default=None, note=BY_NUMBER_OR_NAME)
    scale: float = number(
        Text("倍率", "Scale"),
        default=1.0,
        note=Text("鋼の με を MPa にするなら 0.206", "0.206 turns steel's microstrain into MPa"),
    )
    offset: float = number(
        Text("加える値", "Offset"),
        default=0.0,
        note=Text("倍率のあとに足します", "after the scale"),
    )

    def check(self) -> None:
        if not self.scale:
            raise InputError(Text("0 にはできません", "must not be 0"), ("scale",))

    def read(self) -> tuple[Array, Reading]:
        reading = self.read_columns([self.column], ("history",))
        (samples,) = reading.columns
        for index in (int(samples.argmin()), int(samples.argmax())):
            if abs(float(samples[index]) * self.scale) > LARGEST:
                problem = Text(
                    "{line} 行目の {got} は大きすぎます。測定範囲外の印ではありませんか",
                    "line {line} holds {got}, which is too large; is it an overrange mark?",
                ).format(line=reading.lines[index], got=short(samples[index]))
                raise InputError(problem, ("history", "file"), self.file)
        if (self.scale, self.offset) != (1, 0):
            samples = samples * self.scale + self.offset
        return samples, reading

    def graph(self, read: tuple[Array, Reading] | None = None) -> Graph:
        """Of what `read` gave. The file's unit holds only until the samples are scaled."""
        samples, reading = read or self.read()
        return history_graph(samples, reading.units[0] if self.scale == 1 else "", reading)


def history_graph(samples: Array, unit: Words = "", reading: Reading | None = None) -> Graph:
    """Against time, if the file gives it.

    A long one is thinned to the highest and lowest sample of each stretch.
    """
    kept = np.arange(min(len(samples), 4 * _BUCKETS))
    if len(kept) < len(samples):
        edges = np.linspace(0, len(samples), _BUCKETS + 1).astype(int)
        parts = zip(edges, np.split(samples, edges[1:-1]), strict=False)
        kept = np.unique([(at + part.argmin(), at + part.argmax()) for at, part in parts])
    if reading and reading.timer and (times := reading.timer(kept)):
        along = Axis(Text("時間", "Time"), times.unit)
        return Graph(along, Axis(LOAD, AsGiven(unit)), [Series(times.values, samples[kept])])
    along = Axis(Text("標本番号", "Sample"), low=0.0, high=float(len(samples) + 1))
    return Graph(along, Axis(LOAD, AsGiven(unit)), [Series(kept.astype(float) + 1, samples[kept])])


def trace_picture(samples: Array, marked: bool = False) -> Sketch:
    """For a gallery."""
    sketch = Sketch()
    points = np.column_stack([np.linspace(0, 2.2, len(samples)), samples / np.ptp(samples)])
    sketch.centre_line((0, 0), (2.2, 0))
    sketch.line(points, Colour.CYAN)
    for point in points if marked else ():
        sketch.symbol(point, MARKERS["circle"], Colour.YELLOW)
    return sketch


def history_option() -> Option:
    time = np.linspace(0, 30, 300)
    waves = np.sin(time) + 0.7 * np.sin(2.7 * time + 1) + 0.4 * np.sin(7.1 * time)
    label = Text("測定ファイルを読む", "Read a measured file")
    return Option("history", label, partial(trace_picture, waves))


def history_steps(overview: Picture, *more: str) -> list[Step]:
    """Fills in `draft["history"]`."""
    fields = [("history", key) for key in ("scale", "offset", *more)]
    return [DataFile(HISTORY, ("history",), [LOAD]), Form(HISTORY, fields, overview=overview)]


def unscaled(history: History, reading: Reading, wanted: str) -> list[Text]:
    """A warning if the column's heading names a unit other than `wanted`, and it has no scale."""
    found = reading.units[0]
    factor = _SCALES[wanted].get(half_width(found).casefold().replace(" ", ""))
    if history.scale != 1 or factor is None:
        return []
    warning = Text(
        "列の単位は {found} ですが、{wanted} として読みました。history.scale = {factor} を"
        "指定してください",
        "the column is headed {found}, but was read as {wanted}; set history.scale = {factor}",
    )
    if factor == _STEEL:
        warning += Text(" (鋼の場合)", " (for steel)")
    return [warning.format(found=found, wanted=wanted, factor=short(factor))]
