"""Drawings of a beam and its loads."""

from collections.abc import Sequence

import numpy as np

from hipet86.core.numbers import Array, short
from hipet86.core.text import Words, join
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.sketch import LOAD, SUPPORT, Sketch
from hipet86.forms.case import TINIEST, Model
from hipet86.forms.fields import offered
from hipet86.handbook.members import symbols
from hipet86.handbook.rolled import in_family
from hipet86.handbook.sections import Rolled
from hipet86.programs.beam.case import BeamCase, Couple, Distributed, Point, SelfWeight, Thermal
from hipet86.programs.beam.loading_sketches import draw_loadings

_HALF_DEPTH = 7  # dots, of the deepest section
_SPREAD_HEIGHT = 20
_ARROWS_ACROSS = 30
_MOST_TIERS = 2


def structure(case: BeamCase, *, over_graph: bool = False) -> Sketch:
    """The loaded beam. Its length is to scale; depths are only in proportion to one another."""
    joints = np.cumsum([0.0, *(span.length for span in case.span)])
    length = float(joints[-1])
    sketch = Sketch("graph" if over_graph else "stretch", (0.0, length), units={"k": "N/mm²"})
    ends = [(span.section, span.section_end or span.section) for span in case.span]
    depth_of = {section: section.depth for section in {s for pair in ends for s in pair}}
    depths = np.array([depth_of[section] for pair in ends for section in pair])
    halves = np.maximum(_HALF_DEPTH * depths / depths.max(), 1.5)
    x = np.repeat(joints, 2)[1:-1]
    upper = np.column_stack([x, 0 * x, 0 * x, halves])
    sketch.polygon(np.vstack([upper, upper[::-1] * (1, 1, 1, -1)]))
    for row in upper[1:-1:2] if len(ends) <= 40 else ():
        sketch.line(np.array([row, row * (1, 1, 1, -1)]))

    def half_at(position: float) -> float:
        return float(np.interp(position, x, halves))

    for support in symbols.legible(case.support, lambda item: item.x, length):
        symbols.draw_support(sketch, support, (support.x, 0), half_at(support.x), length)
    bedded = [(n, span.foundation) for n, span in enumerate(case.span) if span.foundation]
    _draw_foundation(sketch, bedded, joints, x, halves)
    clear = _draw_loads(sketch, case.load, length, x, halves)
    draw_loadings(sketch, case, length, _HALF_DEPTH, clear)
    if not over_graph:
        symbols.draw_lengths(sketch, joints, 0, _HALF_DEPTH + 25)
    return sketch


def _draw_foundation(
    sketch: Sketch, bedded: Sequence[tuple[int, float]], joints: Array, x: Array, halves: Array
) -> None:
    """A row of springs on the ground, under each span that is given with its modulus."""
    ground, length = -_HALF_DEPTH - 12, joints[-1]
    for index, modulus in symbols.legible(bedded, lambda item: joints[item[0]], length):
        start, end = joints[index : index + 2]
        count = max(round(_ARROWS_ACROSS * (end - start) / length), 1)
        for at in start + (np.arange(count) + 0.5) * (end - start) / count:
            y = np.linspace(-np.interp(at, x, halves), ground, 6)
            sketch.symbol((at, 0), [np.column_stack([(0, 3, -3, 3, -3, 0), y])])
        sketch.line([(start, 0, 0, ground), (end, 0, 0, ground)], SUPPORT)
        if len(bedded) <= 4:
            place = (start + (end - start) / 5, 0, 0, ground + 1)
            sketch.label(place, f"k={short(modulus)}", "s", SUPPORT, optional=True)


def _draw_loads(
    sketch: Sketch, loads: Sequence[Model], length: float, x: Array, halves: Array
) -> float:
    """Gives about the height that they take, in dots."""
    spreads = [load for load in loads if isinstance(load, Distributed)]
    heaviest = max((abs(q) for load in spreads for q in load.intensities), default=0.0) or 1.0
    tiers = _tiers(symbols.legible(spreads, lambda load: load.start, length), length)
    height, labelled = _SPREAD_HEIGHT * (1 if len(tiers) < 2 else 0.6), len(spreads) <= 8
    pitch = height + (20 if labelled else 3)
    for level, tier in enumerate(tiers):
        for spread in tier:
            _draw_spread(
                sketch, spread, length, height / max(heaviest, TINIEST), labelled, level * pitch
            )
    singles = [load for load in loads if isinstance(load, Point | Couple)]
    for load in symbols.legible(singles, lambda load: load.x, length):
        if isinstance(load, Couple):
            symbols.draw_couple(sketch, (load.x, 0), load.M >= 0, f"M={short(load.M)}")
        else:
            surface = (load.x, 0, 0, float(np.interp(load.x, x, halves)))
            rise = _HALF_DEPTH - surface[3] + max(len(tiers) * pitch + 14, 28)
            symbols.draw_force(sketch, surface, load.P >= 0, f"P={short(load.P)}", rise)
    heated = [load for load in loads if isinstance(load, Thermal)]
    for heat in symbols.legible(heated, lambda load: load.start, length):
        start, end = heat.reach(length)
        under = -_HALF_DEPTH - 3
        sketch.line([(start, 0, 0, under), (end, 0, 0, under)], Colour.MAGENTA, Dash.DASHED)
        words: Words = f"dT={short(heat.dT)}"
        sketch.label(
            ((start + end) / 2, 0, 0, under), words, "s se sw", Colour.MAGENTA, optional=True
        )
    if any(isinstance(load, SelfWeight) for load in loads):
        words = join("", ["+ ", SelfWeight.caption])
        sketch.label((0, 0, 0, _HALF_DEPTH + 30), words, "e ne", LOAD, optional=True)
    return max(len(tiers) * pitch, 32 * bool(singles))


def _tiers(spreads: Sequence[Distributed], length: float) -> list[list[Distributed]]:
    """Loads that overlap stand one above another, as far as there is room."""
    tiers: list[list[Distributed]] = []
    for spread in sorted(spreads, key=lambda load: load.start):
        free = [tier for tier in tiers if tier[-1].reach(length)[1] <= spread.start]
        if not free and len(tiers) < _MOST_TIERS:
            tiers.append([])
        (free[0] if free else tiers[-1]).append(spread)
    return tiers


def _draw_spread(
    sketch: Sketch,
    load: Distributed,
    length: float,
    dots_per_unit: float,
    labelled: bool,
    lift: float = 0,
) -> None:
    (start, end), (first, last) = load.reach(length), load.intensities
    count = int(np.clip(_ARROWS_ACROSS * (end - start) / length, 1, _ARROWS_ACROSS)) + 1
    x, q = np.linspace(start, end, count), np.linspace(first, last, count)
    base, heights = _HALF_DEPTH + 1 + lift, np.abs(q) * dots_per_unit
    sketch.line(np.column_stack([x, 0 * x, 0 * x, base + heights]), LOAD)
    for position, intensity, height in zip(x, q, heights, strict=True):
        if height >= 3:
            down = intensity > 0
            sketch.arrow(
                (position, 0, 0, base), (0, -height if down else height), from_point=not down
            )
    if labelled:
        words = f"q={short(first)}" + ("" if first == last else f"→{short(last)}")
        top = ((start + end) / 2, 0, 0, base + (heights.max() + heights.mean()) / 2)
        sketch.label(top, words, "n ne nw", LOAD, optional=True)


def load_picture(model: type[Model]) -> Sketch:
    """A stub of beam under the kind of load, for the gallery."""
    sketch = Sketch("stretch")
    outline = [(0, 0, 0, -_HALF_DEPTH), (1, 0, 0, -_HALF_DEPTH), (1, 0, 0, _HALF_DEPTH)]
    sketch.polygon([*outline, (0, 0, 0, _HALF_DEPTH)])
    load = model.model_validate(offered(model, {"x": 0.5}))
    if isinstance(load, Point):
        symbols.draw_force(sketch, (0.5, 0, 0, _HALF_DEPTH), True, "P", 28)
    elif isinstance(load, Couple):
        symbols.draw_couple(sketch, (0.5, 0), True, "M")
    elif isinstance(load, Distributed):
        _draw_spread(sketch, load.model_copy(update={"end": 1, "q": 1, "q_end": 2}), 4, 11, False)
    elif isinstance(load, Thermal):
        sketch.label((0.5, 0, 0, _HALF_DEPTH), "T", "n", Colour.CYAN)
        sketch.label((0.5, 0, 0, -_HALF_DEPTH), "T + dT", "s", Colour.MAGENTA)
    else:
        for x in np.linspace(0.1, 0.9, 5):
            sketch.arrow((x, 0), (0, -20), from_point=True)
        sketch.label((0.5, 0, 0, _HALF_DEPTH), "ρgA", "n", LOAD)
    return sketch


def shear_picture(case: BeamCase) -> Sketch:
    """A slice of beam, before and after its faces slide."""
    sketch = Sketch()
    sketch.polygon([(0, 0), (4, 0), (4, 3), (0, 3)], Colour.GREEN, Dash.DASHED)
    sketch.polygon([(0, 0), (4, -1), (4, 2), (0, 3)])
    sketch.label(sketch.arrow((0, 1.5, -8, 16), (0, 32)), "Q", "w", LOAD)
    sketch.label(sketch.arrow((4, 0.5, 8, -16), (0, -32)), "Q", "e", LOAD)
    sketch.label((2, 3), "γ = Q/(G·As)", "n", Colour.CYAN)
    return sketch


def modes_picture(case: BeamCase) -> Sketch:
    """What a mode's number means, on a simple span."""
    sketch, x = Sketch("stretch"), np.linspace(0, 1, 61)
    for number in (1, 2, 3):
        level = -3 * number
        sketch.centre_line((0, level), (1, level))
        sketch.line(np.column_stack([x, level + np.sin(number * np.pi * x)]), Colour.CYAN)
        sketch.label((0, level, -8, 0), str(number), "w")
    return sketch


def lightest_picture(case: BeamCase) -> Sketch:
    """A section from the middle of the family."""
    names = in_family(case.lightest.family if case.lightest else "H")
    return Rolled(shape="rolled", name=names[len(names) // 2]).sketch(dimensioned=False)
