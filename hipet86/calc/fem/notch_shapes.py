"""The symmetric part of each notched shape, loaded for a nominal stress of 1.

The left side, x = 0, is a plane of symmetry, and the right one is pulled. The curve "notch" is
where the peak is sought. Its root faces up, and a crack would run down from there.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import acos, pi
from typing import Literal

import numpy as np

from hipet86.calc.fem.outline import Curve, Outline, Place, ellipse, ends, line, radii_along
from hipet86.calc.stress.concentration import Sizes, eccentric_net_ratio
from hipet86.core.numbers import Array

_LENGTH = 2.0  # widths from the notch to the load
_HALF_PLANE = 100  # depths of its notch
_LONG_SHOULDER = 6  # widths


@dataclass(frozen=True)
class NotchProblem:
    outline: Outline
    traction: Callable[[Array], Array]  # against y
    floor: Literal["symmetric", "antisymmetric", "free"]  # the side y = 0
    root: Array  # where the crack path starts; on a fillet, near there
    radius: float
    round: bool = False
    moves: bool = False  # the path starts at the peak, wherever that is


def _outline(
    notch: Curve, corners: Sequence[Place], thickness: float, *narrows: Sequence[float]
) -> Outline:
    """Straight sides lead from the notch's end, through the corners, to its start."""
    start, end = ends(notch)
    curves, ring = {"notch": notch}, np.array([end, *corners, start])
    for number, (a, b) in enumerate(pairwise(ring)):
        if np.hypot(*(a - b)) > 1e-9 * thickness:
            on = {"left": (0, 0.0), "floor": (1, 0.0), "right": (0, ring[:, 0].max())}
            side = next(
                (
                    name
                    for name, (k, at) in on.items()
                    if abs(a[k] - at) + abs(b[k] - at) < 1e-9 * thickness
                ),
                "free",
            )
            curves[f"{side} {number}"] = line(a, b)
    features = radii_along(notch)
    features[:, 2] = np.minimum(
        features[:, 2], np.hypot(*(end - start)) + features[:, 2].min() / 50
    )
    return Outline(curves, [list(curves)], np.vstack([features, *narrows]), thickness)


def _cut(x: float, top: float, depth: float, radius: float, start: float) -> tuple[Curve, Array]:
    """An arc from its lowest point, and where the flank above its end meets the edge."""
    arc = ellipse(
        (x, top - depth + radius),
        (radius, radius),
        start,
        acos(max(1 - depth / radius, 0)) - pi / 2,
    )
    return arc, np.array([ends(arc)[1, 0], top])


def _linear(width: float, net: float, load: str, round: bool = False) -> Callable[[Array], Array]:
    """The traction on a symmetric end section that gives a nominal stress of 1 on the net one."""
    if load == "bending":
        return lambda y: 2 * y / width * (net / width) ** 2
    return lambda y: 0 * y + (net / width) ** (1 + round)


def _floor(load: str) -> Literal["symmetric", "antisymmetric"]:
    return "antisymmetric" if load == "bending" else "symmetric"


def _u_notch(top: float, depth: float, radius: float, length: float) -> Outline:
    arc, lip = _cut(0, top, depth, radius, -pi / 2)
    corners: list[Place] = [lip, (length + lip[0], top), (length + lip[0], 0), (0, 0)]
    return _outline(arc, corners, top, (0, top - depth, top - depth))


def two_notches(s: Sizes, load: str, round: bool = False) -> NotchProblem:
    outline = _u_notch(s["D"] / 2, s["h"], s["r"], _LENGTH * s["D"])
    traction, root = _linear(s["D"], s["d"], load, round), np.array([0, s["d"] / 2])
    return NotchProblem(outline, traction, _floor(load), root, s["r"], round)


def half_plane(s: Sizes, _load: str) -> NotchProblem:
    top = _HALF_PLANE * max(s["h"], (s["h"] * s["r"]) ** 0.5)
    outline, root = _u_notch(top, s["h"], s["r"], 2 * top), np.array([0, top - s["h"]])
    return NotchProblem(outline, np.ones_like, "symmetric", root, s["r"])


def one_notch(s: Sizes, load: str) -> NotchProblem:
    width, net = s["D"], s["d"]
    # In tension the force passes through the middle of the net section.
    force, moment = (net, -net * s["h"] / 2) if load == "tension" else (0, net**2 / 6)
    return NotchProblem(
        _u_notch(width, s["h"], s["r"], _LENGTH * width),
        lambda y: force / width + 12 * moment * (y - width / 2) / width**3,
        "free",
        np.array([0, net]),
        s["r"],
    )


def shoulder(s: Sizes, load: str, round: bool = False) -> NotchProblem:
    top, neck, radius = s["D"] / 2, s["d"] / 2, s["r"]
    turn = acos(max(1 - s["h"] / radius, 0))
    step = s.get("L", _LONG_SHOULDER * s["D"]) / 2
    toe = step + radius * np.sin(turn)
    fillet = ellipse((toe, neck + radius), (radius, radius), -pi / 2, -pi / 2 - turn)
    end = toe + _LENGTH * s["d"]
    corners: list[Place] = [(step, top), (0, top), (0, 0), (end, 0), (end, neck)]
    outline = _outline(fillet, corners, top, (toe, neck, neck), (end, neck, 2 * neck))
    traction = _linear(s["d"], s["d"], load)
    return NotchProblem(outline, traction, _floor(load), np.array([toe, neck]), radius, round, True)


def hole(s: Sizes, load: str) -> NotchProblem:
    """The model is the quarter below the hole, so that the path runs down; y = 0 is its middle."""
    across, along = (s["a"], s["b"]) if "a" in s else (s["d"] / 2, s["d"] / 2)
    half, length = s["D"] / 2, along + _LENGTH * s["D"]
    rim = ellipse((0, 0), (along, across), -pi / 2, 0)
    corners: list[Place] = [(length, 0), (length, -half), (0, -half)]
    outline = _outline(rim, corners, half, (0, -across, half - across), (0, -half, half - across))
    share = across / half

    def traction(y: Array) -> Array:
        return -y / across * (1 - share**3) if load == "bending" else 0 * y + 1 - share

    return NotchProblem(outline, traction, _floor(load), np.array([0, -across]), along**2 / across)


def eccentric_hole(s: Sizes, _load: str) -> NotchProblem:
    width, centre, radius = s["D"], s["c"], s["r"]
    rim, length = ellipse((0, centre), (radius, radius), -pi / 2, pi / 2), radius + _LENGTH * width
    corners: list[Place] = [(0, width), (length, width), (length, 0), (0, 0)]
    web, gross = centre - radius, 1 / eccentric_net_ratio(radius / centre, centre / width)
    outline = _outline(rim, corners, width, (0, web, web), (0, 0, web))
    return NotchProblem(outline, lambda y: 0 * y + gross, "free", np.array([0, web]), radius)


def gusset(
    length: float, width: float, size: tuple[float, float], notch: tuple[float, float]
) -> NotchProblem:
    """A gusset (length, height) on each edge, with a U-notch (width, depth) at each toe."""
    top, toe, radius, depth = width / 2, size[0] / 2, notch[0] / 2, notch[1]
    root = ellipse((toe + radius, top - depth + radius), (radius, radius), -pi, 0)
    corners: list[Place] = [(toe + 2 * radius, top), (length / 2, top), (length / 2, 0), (0, 0)]
    outline = _outline(
        root,
        [*corners, (0, top + size[1]), (toe, top + size[1])],
        top / 2,
        (toe, top + size[1], 4 * size[1]),
    )
    return NotchProblem(
        outline, np.ones_like, "symmetric", np.array([toe + radius, top - depth]), radius
    )
