"""A beam's natural frequencies: their table, their pages and their warning."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hipet86.calc.piecewise import Places
from hipet86.calc.stress import beam_modes
from hipet86.calc.stress.beam import Beam
from hipet86.calc.stress.beam_modes import Mode
from hipet86.core.errors import InputError
from hipet86.core.numbers import short
from hipet86.core.text import Text
from hipet86.drawing.page import Notes, Page, Stack
from hipet86.drawing.scene import Colour
from hipet86.drawing.sketch import Sketch
from hipet86.forms.result import Quantity, Result, Table, Value
from hipet86.handbook.members import report as member
from hipet86.handbook.members import symbols
from hipet86.handbook.members.checks import rounded, unit_warnings
from hipet86.programs.beam.case import BeamCase

MODE = Quantity("mode", Text("次数", "Mode"))
FREQUENCY = Quantity("frequency", Text("固有振動数", "Frequency"), "Hz")
FIRST = Quantity("first_frequency", Text("1 次の振動数", "First frequency"), "Hz")
_SHEAR_DROP = 0.1
_PER_PAGE = 3
_POINTS = 300
_OWN_MASS = Text(
    "梁自身の質量だけの振動です。荷重は質量に含みません。",
    "Only the beam's own mass vibrates: its loads add none.",
)


def with_modes(result: Result, case: BeamCase, beam: Beam) -> Result:
    if not case.modes:
        return result
    modes = _solved(beam, case.material.density or 0.0, case.modes)
    numbers = np.arange(1, len(modes) + 1)
    columns = {MODE: numbers, FREQUENCY: np.array([mode.frequency for mode in modes])}
    x = result.tables[0].columns[member.X]
    shapes = {member.X: x}
    for number, mode in enumerate(modes, start=1):
        quantity = Quantity(f"mode_{number}", Text("{n} 次", "Mode {n}").format(n=number))
        shapes[quantity] = member.sampled(mode.shape, Places.at(mode.shape.edges, x))
    tables = [
        Table("frequencies", Text("固有振動数", "Natural frequencies"), columns),
        Table("mode_shapes", Text("振動モード", "Mode shapes"), shapes),
    ]
    slips = [w for w in unit_warnings(case.material, True, False) if w not in result.warnings]
    return replace(
        result,
        values=[*result.values, Value(FIRST, modes[0].frequency)],
        tables=[*result.tables, *tables],
        draw=lambda: [*result.draw(), *_pages(case, modes)],
        warnings=[*slips, *result.warnings, *_shear_warning(modes)],
    )


def _solved(beam: Beam, density: float, count: int) -> list[Mode]:
    try:
        with member.explained_failures():
            return beam_modes.natural_modes(beam, density, count)
    except beam_modes.TooLarge:
        problem = Text(
            "区間の数が上限 {most} を超えます。支持か次数を減らしてください",
            "would need more than {most} segments; use fewer supports or modes",
        ).format(most=beam_modes.MAX_SEGMENTS)
    except beam_modes.LostToRounding:
        problem = Text(
            "剛性の差が大きすぎて桁落ちします。ごく近いばねやヒンジをまとめ、極端なばね定数を"
            "見直してください",
            "would be lost to rounding; merge springs or hinges that nearly coincide, and check "
            "for a spring that is extremely soft or stiff",
        )
    raise InputError(problem, ("modes",))


def _shear_warning(modes: Sequence[Mode]) -> Iterator[Text]:
    for number, mode in enumerate(modes, start=1):
        if mode.with_shear < (1 - _SHEAR_DROP) * mode.frequency:
            yield Text(
                "せん断変形と回転慣性を含めると、{n} 次の振動数は {own} Hz でなく約 {true} Hz で、"
                "高次ほど差が広がります。shear_deformation を指定してください",
                "with shear deformation and rotary inertia, mode {n} is at about {true} Hz, not "
                "{own} Hz, and higher modes fall further; set shear_deformation",
            ).format(n=number, **rounded(own=mode.frequency, true=mode.with_shear))
            return


def _pages(case: BeamCase, modes: Sequence[Mode]) -> list[Page]:
    sketches = [_mode_sketch(case, number, mode) for number, mode in enumerate(modes, start=1)]
    pages = []
    for first in range(0, len(modes), _PER_PAGE):
        shown = sketches[first : first + _PER_PAGE]
        which = f" {first + 1}" + (f"-{first + len(shown)}" if len(shown) > 1 else "")
        title = Text("振動モード", "Mode shapes") + which
        pages.append(Page(title, Stack([*shown, Notes([_OWN_MASS], Colour.CYAN)])))
    return pages


def _mode_sketch(case: BeamCase, number: int, mode: Mode) -> Sketch:
    """The shape over the beam at rest, with its peak upward."""
    edges, sketch = mode.shape.edges, Sketch("stretch")
    length, places = float(edges[-1]), Places.throughout(edges, _POINTS)
    # The frame gives every mode the same room, so that the supports line up.
    frame = [(0, -1, -16, -3), (length, -1, 16, -3), (length, 1, 16, 3), (0, 1, -16, 3)]
    sketch.polygon(frame, Colour.BLUE)
    sketch.centre_line((0, 0), (length, 0), 0)
    for support in symbols.legible(case.support, lambda item: item.x, length):
        unmoved = support.model_copy(update={"settlement": 0.0})
        symbols.draw_support(sketch, unmoved, (support.x, 0), 0, length)
    sketch.line(np.column_stack([places.positions(edges), mode.shape(places)]), Colour.CYAN)
    words = Text("{n} 次  {f} Hz", "Mode {n}  {f} Hz").format(n=number, f=short(mode.frequency))
    sketch.label((0, 1, -16, 3), words, "ne", Colour.YELLOW)
    return sketch
