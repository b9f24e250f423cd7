"""What the finite-element programs share: the optional package, failures, and pictures."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any, Literal, TypeAlias

import numpy as np

from hipet86.calc.fem.contours import level_lines, rim_above, sides_of
from hipet86.calc.fem.mesh import CannotMesh
from hipet86.calc.fem.plastic import MOST_STRAIN, NoConvergence
from hipet86.calc.fem.space import Space
from hipet86.core.errors import InputError, KeyPath
from hipet86.core.numbers import Array, short
from hipet86.core.text import Text, Words
from hipet86.drawing.page import Beside, ByMedium, Panel
from hipet86.drawing.scene import Box, Colour, crossing
from hipet86.drawing.sketch import OUTLINE, Sketch
from hipet86.programs.case import choice, number

MeshName: TypeAlias = Literal["coarse", "normal", "fine"]
# From the lowest band up. Black is the screen itself.
_BANDS = [Colour[name] for name in ("BLUE", "CYAN", "GREEN", "YELLOW", "RED", "MAGENTA", "WHITE")]


def has_fem() -> bool:
    return find_spec("skfem") is not None


def need_fem() -> None:
    if not has_fem():
        problem = Text(
            "有限要素法には scikit-fem が必要です: ",
            "finite elements need scikit-fem; install it: ",
        )
        raise InputError(problem + "python -m pip install scikit-fem")


def mesh_choice() -> Any:
    names: dict[str, Words] = {
        "coarse": Text("粗い", "coarse"),
        "normal": Text("標準", "normal"),
        "fine": Text("細かい", "fine"),
    }
    return choice(Text("分割", "Mesh"), names, default="normal")


def poisson(default: float) -> Any:
    return number(Text("ポアソン比", "Poisson's ratio"), default=default, least=0, most=0.48)


@contextmanager
def explained(geometry: KeyPath, load: KeyPath = ()) -> Iterator[None]:
    need_fem()
    try:
        yield
    except CannotMesh:
        problem = Text(
            "要素に分割できません。全体に比べて細すぎる部分か、小さすぎる半径があります",
            "cannot be meshed: some part is too slender, or some radius too small, beside the "
            "whole",
        )
        raise InputError(problem, geometry) from None
    except NoConvergence:
        problem = Text(
            "塑性ひずみ {most:.0%} 以内につり合いが見つかりません。荷重が大きすぎます",
            "no equilibrium is found within {most:.0%} plastic strain; the load is too high",
        )
        raise InputError(problem.format(most=MOST_STRAIN), load) from None


def around_point(space: Space, point: Array, reach: float) -> Box:
    """A window in the part's own millimetres, no larger than the part."""
    low = np.maximum(point - reach, space.points.min(axis=0))
    return Box(*low, *np.minimum(point + reach, space.points.max(axis=0)))


def _within(segments: Array, window: Box) -> Array:
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    slack = -1e-6 * window.width
    enter, leave = crossing(start, segments[:, 1], window.inset(slack, slack))
    shares = np.column_stack([enter, leave])[..., None]
    return np.asarray((start[:, None] + run[:, None] * shares)[enter < leave])


def _outlined(sketch: Sketch, space: Space, window: Box, scale: bool = True) -> Sketch:
    sketch.segments(_within(space.points[sides_of(space.triangles)[1]], window), OUTLINE)
    if scale:
        left, foot, right, _ = window
        sketch.dimension((left, foot), (right, foot), f"{short(window.width, 3)} mm", "s", 8)
    return sketch


def mesh_picture(space: Space, window: Box) -> Sketch:
    sketch, corners = Sketch(), space.elements[:, :3]
    sides, rim = sides_of(corners)
    inner = sides[~np.isin(sides @ [1 << 32, 1], rim @ [1 << 32, 1])]
    sketch.segments(_within(space.points[inner], window), Colour.CYAN, shortest=3)
    return _outlined(sketch, space, window)


def contour_picture(space: Space, values: Array, windows: list[Box], unit: Words) -> Panel:
    """Eight bands of colour on the screen; numbered lines on paper."""
    levels = values.max() * np.arange(1, 8) / 8
    rim = sides_of(space.triangles)[1]
    lines = [level_lines(space.points, space.triangles, values - level) for level in levels]
    views: list[Panel] = []
    for window in windows:
        filled, drawn = Sketch(), Sketch()
        for band, (level, own, colour) in enumerate(zip(levels, lines, _BANDS, strict=True), 1):
            edges = np.concatenate([own, rim_above(space.points, rim, values - level)])
            filled.shade(edges, colour, window)
            if len(shown := _within(own, window)):
                drawn.segments(shown, colour if band > 1 else Colour.CYAN)
                furthest = np.abs(shown[:, 0] - space.points[values.argmax()]).sum(axis=1).argmax()
                if np.ptp(shown[..., 0]) > window.width / 12:
                    drawn.label(shown[furthest, 0], str(band), "s se sw e w", optional=True)
        views.append(ByMedium(*(_outlined(sketch, space, window) for sketch in (filled, drawn))))
    return Beside([*views, _legend(levels, unit)], [*[10 / len(views)] * len(views), 2])


def _legend(levels: Array, unit: Words) -> Panel:
    bar, key = Sketch(), Sketch()
    for band, (level, colour) in enumerate(zip(levels, _BANDS, strict=True), start=1):
        cell = Box(0, 26 * band, 14, 26 * band + 26)
        box = np.column_stack([np.zeros((5, 2)), cell.outline])
        bar.hatch(box, colour=colour, spacing=1, angle=0)
        bar.label((0, 0, 16, cell.top), short(level, 3), "e")
        key.label(
            (0, 0, 0, cell.top),
            f"{band}: {short(level, 3)}",
            "e",
            colour if band > 1 else Colour.CYAN,
        )
    bar.line(np.column_stack([np.zeros((5, 2)), Box(0, 0, 14, 208).outline]))
    bar.label((0, 0, 16, 208), short(levels[-1] * 8 / 7, 3), "e")
    for sketch in (bar, key):
        sketch.label((0, 0, 0, 228), unit, "e")
    return ByMedium(bar, key)
