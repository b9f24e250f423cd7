"""The pages of an envelope."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hipet86.calc.stress.envelope import VALUE, Envelope, Peak
from hipet86.calc.stress.transfer import DEFLECTION, MOMENT, SHEAR
from hipet86.core.numbers import short
from hipet86.core.restating import Measured
from hipet86.core.text import Text, Words, shorten
from hipet86.drawing.page import Graph, Grid, Mark, Page, Series, Stack
from hipet86.drawing.scene import Colour, Dash
from hipet86.forms.result import Quantity, Table
from hipet86.handbook.members import report as member
from hipet86.programs.beam import report
from hipet86.programs.beam.case import BeamCase
from hipet86.programs.beam.combined import axle_position
from hipet86.programs.beam.loadings import COMBINATION
from hipet86.programs.beam.sketches import structure

_NAME_WIDTH = 14


def _causes(case: BeamCase, peak: Peak) -> Iterator[Words]:
    if case.combination:
        yield shorten(case.combination[peak.combination].name, _NAME_WIDTH)
    if case.moving and np.isnan(peak.position):
        yield from ("-", "")
    elif case.moving:
        yield Measured(axle_position(peak.position), unit="mm")
        yield "→" if peak.direction > 0 else "←"


def pages(
    case: BeamCase,
    envelope: Envelope,
    extremes: Mapping[Quantity, Sequence[Peak]],
    peaks: Mapping[Quantity, Peak],
    reactions: Table,
) -> list[Page]:
    def diagram(part: int, quantity: Quantity, largest: Quantity, bottom: bool = True) -> Graph:
        size = abs(peaks[largest].value)
        high, low = (member.denoised(b[VALUE].copy(), size) for b in envelope.along[part])
        lines = [
            Series(envelope.grid.x, high, Text("最大", "max.")),
            Series(envelope.grid.x, low, Text("最小", "min."), Colour.GREEN, Dash.DASHED),
        ]
        shown = [peak for peak in extremes[largest] if abs(peak.value) > 1e-6 * size]
        marks = [Mark(peak.x, peak.value, short(peak.value, 4)) for peak in shown]
        return member.diagram(
            quantity.axis(flipped=part == DEFLECTION), lines, marks, bottom=bottom
        )

    rows = [
        (
            quantity.label,
            Measured(abs(peak.value), unit=quantity.unit),
            quantity.unit,
            Measured(peak.x, unit="mm"),
            *_causes(case, peak),
        )
        for quantity, peak in peaks.items()
    ]
    header: list[Words] = ["", "", "", "x (mm)"]
    header += [COMBINATION] if case.combination else []
    header += [Text("先頭軸 (mm)", "First axle (mm)"), ""] if case.moving else []
    used = {q: column for q, column in reactions.columns.items() if "couple" not in q.name}
    couples = any(np.any(c) for q, c in reactions.columns.items() if q not in used)
    panel = member.reaction_panel(reactions if couples else replace(reactions, columns=used))
    sag = diagram(DEFLECTION, report.DEFLECTION, report.MAX_DEFLECTION)
    forces = [
        diagram(SHEAR, report.SHEAR, report.MAX_SHEAR, bottom=False),
        diagram(MOMENT, report.MOMENT, report.MAX_MOMENT),
    ]
    return [
        Page(
            Text("荷重とたわみの包絡線", "Loads, and envelope of deflection"),
            Stack([structure(case, over_graph=True), sag], [2, 3]),
        ),
        Page(
            Text("せん断力と曲げモーメントの包絡線", "Envelopes of shear and moment"),
            Stack(forces, [9, 10]),
        ),
        Page(
            Text("包絡の最大値と反力", "Extremes of the envelopes, and reactions"),
            Stack([Grid(rows, [header], "lrlr"), panel]),
        ),
    ]
