"""The stress at one point as the loading varies: what `loads` and `life` are handed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hipet86.calc.stress.envelope import VALUE, Bound, Envelope
from hipet86.calc.stress.influence import Stations
from hipet86.calc.stress.transfer import MOMENT
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, join
from hipet86.drawing.page import Axis, Graph, Mark, Notes, Page, Series, Stack, styles
from hipet86.forms.result import STRESS_HISTORY, Quantity, Table, Value
from hipet86.handbook.members import report as member
from hipet86.programs.beam import loadings, report
from hipet86.programs.beam.case import BeamCase

_RANGE = Quantity("stress_range", loadings.STRESS_RANGE, "MPa")
_PLACE = Quantity("stress_range_x", Text("  その位置 x", "  at x"), "mm")
_FACE = Quantity("stress_range_face", Text("  面", "  face"))
_NUMBER = Quantity("combination", loadings.COMBINATION)
_AXLE = Quantity("position", Text("先頭軸の位置", "First axle"), "mm")
_GRAPH_STEPS = 12


class StressRange(NamedTuple):
    values: list[Value]
    table: Table
    page: Callable[[], Page]


def stress_range(case: BeamCase, whole: Envelope) -> StressRange:
    """The combinations act in turn, and the train crosses once in each."""
    point, envelope = case.stress_range or loadings.RangePoint(), whole
    numbers = list(range(len(whole.beams)))
    if point.combination:
        numbers = [[item.name for item in case.combination].index(point.combination)]
        envelope = Envelope([whole.beams[numbers[0]]], whole.train, [whole.factors[numbers[0]]])
    faces = {name: envelope.per_moment[name] for name in loadings.FACES}
    faces = {point.face: faces[point.face]} if point.face else faces

    def widest(stations: Stations, bounds: tuple[Bound, Bound]) -> Array:
        per_moment = np.abs([stations.read(face) for face in faces.values()]).max(axis=0)
        return np.asarray((bounds[0][VALUE] - bounds[1][VALUE]) * per_moment)

    station = (
        envelope.search(MOMENT, widest) if point.x is None else Stations.at(np.array([point.x]))
    )
    still = np.array([station.read(solution.moment) for solution in envelope.solutions])
    size = max(np.abs(bound[VALUE]).max() for bound in envelope.along[MOMENT])

    def moments(steps: int) -> tuple[Array, Array]:
        positions, moving = envelope.crossing(station, steps)
        return positions, member.denoised(still + np.outer(envelope.factors, moving), size)

    positions, moment = moments(1)
    stresses = {name: moment * station.read(face) + 0.0 for name, face in faces.items()}
    face = max(stresses, key=lambda name: stresses[name].max())
    stress, x = stresses[face], float(station.x[0])
    where = Text("x = {x} mm の", "x = {x} mm, ").format(x=short(x)) + loadings.FACES[face]
    title = join(": ", [loadings.STRESS_RANGE, where])
    columns = {_NUMBER: np.repeat(numbers, len(positions)) + 1.0} if case.combination else {}
    if case.moving:
        columns[_AXLE] = np.tile(positions, len(numbers))
    columns[report.STRESS] = stress.ravel()
    span = float(np.ptp(stress))

    def page() -> Page:
        places, curves = moments(_GRAPH_STEPS)
        curves = curves * station.read(faces[face])
        if case.moving:
            # The combinations that hold the two extremes.
            rows = dict.fromkeys([curves.max(axis=1).argmax(), curves.min(axis=1).argmin()])
            names = [case.combination[n].name if case.combination else "" for n in numbers]
            lines = [
                Series(places, curves[row], names[row], *style)
                for row, style in zip(rows, styles(), strict=False)
            ]
            along, at = _AXLE.axis(), np.tile(places, len(numbers))
        else:
            at = np.array(numbers) + 1.0
            ticks = [(n, short(n)) for n in at[:: 1 + len(at) // 20]]
            along = Axis(_NUMBER.label, low=at[0] - 0.5, high=at[-1] + 0.5, ticks=ticks)
            lines = [Series(at, curves.ravel(), marker="circle")]
        y = curves.ravel()
        marks = [Mark(at[i], y[i], short(y[i], 4)) for i in dict.fromkeys([y.argmax(), y.argmin()])]
        note = Text("応力範囲は {range} MPa です。", "The stress range is {range} MPa.")
        graph = Graph(along, report.STRESS.axis(), lines, marks)
        return Page(title, Stack([graph, Notes([note.format(range=short(span, 4))])]))

    values = [Value(_RANGE, span), Value(_PLACE, x), Value(_FACE, face, loadings.FACES[face])]
    return StressRange(values, Table(STRESS_HISTORY, title, columns), page)
