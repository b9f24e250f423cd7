"""The figures of a life: the paper's Figs. 14 to 17, K on the way, and an ellipse's fronts."""

from collections.abc import Sequence
from itertools import cycle
from math import inf

import numpy as np

from hipet86.calc.crack.intensity import Elliptical
from hipet86.calc.crack.stages import Integrated
from hipet86.core.numbers import Array, compact, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import (
    Axis,
    Beside,
    Graph,
    Grid,
    Mark,
    Marker,
    Notes,
    Page,
    Panel,
    Series,
    Stack,
)
from hipet86.drawing.scene import Colour, Dash
from hipet86.drawing.shapes import arc
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.forms.result import Value, value_grid
from hipet86.handbook.cracks.crack import EllipticalCrack
from hipet86.handbook.cracks.field_steps import field_pages
from hipet86.programs.life.course import Course
from hipet86.programs.life.growth import (
    BLOCK,
    CYCLES,
    K_UNIT,
    RESIDUAL_K,
    SIZE,
    STRESS_RANGE,
    Growth,
)
from hipet86.programs.life.pattern import COLOURS, pattern_graph

_STEPS = 200
_DASHES = (Dash.SOLID, Dash.DASHED, Dash.CENTRE, Dash.DOTTED)
_MOST_LISTED = 6  # blocks
_MOST_RULED = 30  # changes of block
_MOST_INTERVALS = 200
_FRONTS = 5


def pages(course: Course, values: Sequence[Value], allowable: Array | None) -> list[Page]:
    growth = course.first
    cycles, sizes = growth.points(_STEPS)
    if growth.span:
        cycles = np.union1d(cycles, np.linspace(0, growth.span, _STEPS))
        sizes = growth.life.sizes_at(cycles)
    side = Stack([growth.case.crack.sketch("tall"), Notes([""]), value_grid(values)])
    critical = next(item.value for item in values if item.quantity.name == "a_critical")
    by_k = isinstance(critical, float) and not growth.case.fad
    intensity = _intensity(course.last, sizes, float(critical or 0) if by_k else None)
    whole = growth.case.retardation or course.breakthrough is not None
    curve = _whole_curve(course) if whole else _curve(growth, cycles, sizes)
    bodies: list[tuple[Words, Panel | None]] = [
        (
            Text("き裂進展曲線", "Crack growth curve"),
            Beside([curve, side], [3, 2]),
        ),
        (Text("応力パターン", "Stress pattern"), _pattern(growth)),
        (Text("被積分関数と積分区間", "The integrand and its intervals"), _integrand(growth)),
        (Text("き裂前縁の変化", "The crack's front as it grows"), _fronts(growth)),
        (Text("Kmax と限界寸法", "Kmax and the critical size"), Beside([intensity, side], [3, 2])),
        (Text("許容応力線図", "Allowable stress diagram"), _allowable(growth, allowable)),
    ]
    field = field_pages(growth.placed, growth.case.crack.a, float(growth.life.end[0]))
    return [*(Page(title, body) for title, body in bodies if body), *field]


def _upright(x: Array, low: Array | float, high: Array | float, colour: Colour) -> Series:
    """Separate vertical lines."""
    y = np.column_stack(np.broadcast_arrays(low, high, np.full(len(x), np.nan)))
    return Series(
        np.repeat(x, 3),
        y.ravel(),
        colour=colour,
        dash=Dash.DOTTED if len(x) <= _MOST_RULED else Dash.SOLID,
    )


def _curve(growth: Growth, cycles: Array, sizes: Array) -> Graph:
    """Fig. 16. Each block has the colour that it has in the stress pattern."""
    changes, count = growth.changes, len(growth.loading)
    names = ["a", "c"] if growth.elliptical else [""]
    series = []
    for size, name, dash in zip(sizes, names, _DASHES, strict=False):
        if changes is None:
            series.append(Series(cycles, size, name, dash=dash))
            continue
        shades = growth.loading.block_at((cycles[1:] + cycles[:-1]) / 2) % len(COLOURS)
        for shade in np.unique(shades):
            # Each step is drawn from its start to its end, and a gap follows the last of a run.
            own = np.flatnonzero(shades == shade)
            runs = np.split(own, np.flatnonzero(np.diff(own) > 1) + 1)
            index = np.concatenate([[*run, run[-1] + 1, -1] for run in runs])
            label = str(shade + 1) if count <= len(COLOURS) and not name else name * (not shade)
            y = np.where(index < 0, np.nan, size[index])
            series.append(Series(cycles[index], y, label, COLOURS[shade], dash))
    if changes is not None and 1 < len(changes) <= _MOST_RULED:
        tops = growth.life.sizes_at(changes[1:]).max(axis=0)
        series.insert(0, _upright(changes[1:], 0.0, tops, Colour.WHITE))
    marks = [Mark(cycles[-1], size[-1], short(size[-1], 4)) for size in sizes]
    upward = Axis(Text("き裂寸法", "Size") if growth.elliptical else SIZE.label, "mm", low=0.0)
    return Graph(Axis(CYCLES.label, low=0.0), upward, series, marks)


def _whole_curve(course: Course) -> Graph:
    """Through any breakthrough, and beside the growth that there would be with no retardation."""
    cycles, sizes = course.curve(_STEPS)
    retarded, elliptical = course.case.retardation, course.first.elliptical
    names: list[Words] = ["a", "c"] if elliptical else [Text("遅延あり", "retarded")]
    styles = zip(sizes, names, _DASHES, strict=False)
    series = [Series(cycles, size, name, dash=dash) for size, name, dash in styles]
    marks = [Mark(cycles[-1], sizes[0, -1], short(sizes[0, -1], 4))]
    if retarded:
        plain, (a, *_) = course.unretarded.curve(_STEPS)
        series.append(Series(plain, a, Text("遅延なし", "unretarded"), Colour.RED, Dash.CENTRE))
    if (through := course.breakthrough) is not None:
        label = Text("貫通", "breaks through")
        marks.append(Mark(through, float(course.last.life.start[0]), label))
    upward = Axis(Text("き裂寸法", "Size") if elliptical else SIZE.label, "mm", low=0.0)
    return Graph(Axis(CYCLES.label, low=0.0), upward, series, marks)


def _pattern(growth: Growth) -> Panel:
    loading, spectrum = growth.loading, growth.spectrum
    header: list[Words] = [BLOCK.label, "σmax (MPa)", "σmin (MPa)", "Δσ (MPa)", "R", CYCLES.label]
    rows: list[list[Words]] = [
        [
            str(index + 1),
            *(short(column[index]) for column in (loading.maxima, loading.minima, spectrum.ranges)),
            short(spectrum.ratios[index], 3) if spectrum.ranges[index] else "-",
            "-" if loading.constant else short(loading.cycles[index], 7),
        ]
        for index in range(len(loading) if len(loading) <= _MOST_LISTED else 0)
    ]
    if loading.constant:
        note = Text("一定振幅", "Constant amplitude")
    elif loading.repeat:
        note = Text(
            "{n} ブロック、{total} 回を繰り返します", "{n} blocks, {total} cycles, repeated"
        )
    else:
        note = Text("{n} ブロック、{total} 回で終わります", "{n} blocks, {total} cycles, once")
    note = note.format(n=len(loading), total=short(loading.period, 7))
    graph = pattern_graph(loading)
    if history := growth.case.history:
        samples, reading = history.read()
        graph, rows = history.graph((growth.sign * samples, reading)), []
        note = Text("レインフロー法で {total} サイクル", "{total} rainflow cycles in a pass")
        note = note.format(total=short(loading.period, 9))
    if growth.case.ignore_compression:
        note += Text("。圧縮側は無視します", "; the compressive part is ignored")
    far = Text(
        "負の荷重で開く側の応力です。入力とは符号が逆です",
        "As felt by the side that a negative load opens: the given signs are reversed.",
    )
    table = [Grid(rows, [header], "r")] if rows else []
    return Stack([graph, *table, Notes([note, far] if growth.sign < 0 else [note], Colour.CYAN)])


def _integrand(growth: Growth) -> Panel | None:
    """Fig. 15. An ellipse has none: its two sizes grow together."""
    if growth.case.retardation:  # its cycles are summed one by one
        return None
    if growth.elliptical or not isinstance(curve := growth.steady().curve, Integrated):
        return None
    edges = curve.intervals.edges
    shown = edges[:: len(edges) // _MOST_INTERVALS + 1]
    sizes = np.interp(np.linspace(0, len(edges) - 1, 4 * _STEPS), np.arange(len(edges)), edges)

    def integrand(a: Array) -> Array:
        with np.errstate(all="ignore"):
            return 1 / growth.crack.mean_rate(growth.spectrum.mean, a)

    heights = integrand(sizes)
    steep = heights.max() > 1000 * np.median(heights[sizes >= (edges[0] + edges[-1]) / 2])
    floor = 10 ** np.floor(np.log10(np.quantile(heights[heights > 0], 0.02))) if steep else 0.0
    series = [
        _upright(shown, floor, np.maximum(integrand(shown), floor), Colour.YELLOW),
        Series(sizes, heights),
    ]
    upward = Axis("dN/da = 1/f(ΔK)", "cycle/mm", log=bool(steep), low=float(floor))
    note = Text(
        "面積 {area} 回。区間 {n} 個 (幅 {least}〜{most} mm)、関数評価 {count} 回",
        "Area {area} cycles. {n} intervals, {least} to {most} mm wide; {count} evaluations",
    )
    widths = np.diff(edges)
    found = {"least": short(widths.min(), 2), "most": short(widths.max(), 2), "n": len(widths)}
    lines = [
        note.format(
            area=short(curve.intervals.cycles[-1]), count=curve.intervals.evaluations, **found
        )
    ]
    if not growth.loading.constant:
        lines.append(
            Text(
                "f は全ブロックの平均です。寿命は順序を追って求めるので、面積とは異なります",
                "f is the mean over the blocks. The life follows their order, and so differs.",
            )
        )
    graph = Graph(Axis(SIZE.label, "mm", low=0.0), upward, series)
    return Stack([graph, Notes(lines, Colour.CYAN)])


def _fronts(growth: Growth) -> Panel | None:
    shape, life = growth.shape, growth.life
    if not isinstance(shape, Elliptical) or (life.end == life.start).all():
        return None
    cycles = np.linspace(0, growth.span, _FRONTS + 1)
    a, c = life.sizes_at(cycles)
    sketch, crack = Sketch(), growth.case.crack
    assert isinstance(crack, EllipticalCrack)
    front, whole, corner = arc(0, 0, 1, *crack.front), crack.front[0] == 0, crack.front[0] == 270
    for index, sizes in enumerate(zip(c, a, strict=True)):
        sketch.line(front * sizes, Colour.YELLOW if index in (0, _FRONTS) else Colour.CYAN)
    faces = [shape.t if whole else 0.0, -shape.t]
    for y in (y for y in faces if abs(y) < 3 * c[-1]):
        sketch.line([(0 if corner else -1.25 * c[-1], y), (1.25 * c[-1], y)], OUTLINE)
    if corner:
        sketch.line([(0, 0), (0, -shape.t if shape.t < 3 * c[-1] else -1.25 * a[-1])], OUTLINE)
    named: list[tuple[Words, Array]] = [("N", cycles), ("a (mm)", a), ("c (mm)", c), ("a/c", a / c)]
    rows = [[name, *(short(value, 4) for value in row)] for name, row in named]
    return Stack([sketch, Grid(rows)])


def _intensity(growth: Growth, sizes: Array, critical: float | None) -> Graph:
    """Kmax against a under the highest stress, as far as the critical size."""
    peak, crack = max(float(growth.loading.maxima.max()), 0.0), growth.case.crack
    marks = []
    if not growth.elliptical:
        ends = [crack.a, float(growth.life.end[0]), critical or crack.a]
        end = max(ends)
        if growth.life.stop == "geometry_limit" and critical is None:
            end -= 0.02 * (end - crack.a)  # F may be infinite at the very end
        sizes = np.linspace(min(ends), end, _STEPS)[None]
    if growth.has_residual:  # which may open the crack under compression
        peak = float(growth.loading.maxima.max())

    def k_max(at: Array) -> Array:
        return peak * growth.crack.intensities(at) + growth.crack.residual(at)

    levels = k_max(sizes)
    styles = zip(levels, crack.tip_names, COLOURS, _DASHES, strict=False)
    series = [Series(sizes[0], k, name, colour, dash) for k, name, colour, dash in styles]
    limit = peak * float(growth.spectrum.k_fracture.min())
    if growth.has_residual:
        series.append(
            Series(
                sizes[0],
                growth.crack.residual(sizes)[0],
                RESIDUAL_K.label,
                Colour.MAGENTA,
                Dash.DOTTED,
            )
        )
        limit = growth.spectrum.levels.toughness
    if limit < inf:
        across = np.array([0.0, max(sizes[0, -1], critical or 0.0)])
        series.append(Series(across, np.full(2, limit), "Kc", Colour.RED, Dash.CENTRE))
        if critical:
            marks.append(Mark(critical, limit, short(critical, 4)))
    if not growth.elliptical:
        marks.append(Mark(crack.a, float(k_max(growth.life.start)[0])))
    upward = Axis("Kmax", K_UNIT, low=None if min(line.y.min() for line in series) < 0 else 0.0)
    return Graph(Axis(SIZE.label, "mm", low=0.0), upward, series, marks)


def _allowable(growth: Growth, stresses: Array | None) -> Panel | None:
    """Fig. 17."""
    if stresses is None or growth.case.allowable is None:
        return None
    sizes = growth.case.allowable_sizes()
    order = np.argsort(sizes)
    styles = zip(stresses, growth.case.allowable.cycles, cycle(COLOURS), cycle(_DASHES))
    marker: Marker | None = "circle" if len(sizes) < 10 else None
    series = [
        Series(sizes[order], row[order], f"N={compact(life)}", c, d, marker)
        for row, life, c, d in styles
    ]
    along = Axis(Text("初期き裂寸法 a", "Initial crack size a"), "mm", log=True)
    graph = Graph(along, Axis(STRESS_RANGE.label, "MPa", low=0.0), series)
    note = Text(
        "全ブロックを同じ倍率で変えたときの、最大の応力範囲です",
        "All the blocks are scaled together; the largest range is shown.",
    )
    return graph if len(growth.loading) == 1 else Stack([graph, Notes([note], Colour.CYAN)])
