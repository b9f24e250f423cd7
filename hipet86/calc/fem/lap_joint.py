"""A friction-stir lap joint (Lei, Wang and Mi), in plane strain.

The weld is at x = 0. The lower sheet runs left, past the advancing side, to a clamp; the upper one
runs right, past the retreating side, to a clamp that slides. Between them, to each side of the
weld, lies a slit that ends in a hook. Its faces may pass through each other: there is no contact.
The tool's shoulder may leave a flat dent in the top of the upper sheet.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, pi
from typing import NamedTuple

import numpy as np

from hipet86.calc.fatigue.strain_life import Metal
from hipet86.calc.fem.mesh import mesh_of
from hipet86.calc.fem.outline import Curve, Outline, ellipse, line, radii_along
from hipet86.calc.fem.plastic import Body, Overlay
from hipet86.calc.fem.space import Space
from hipet86.core.numbers import Array

SIDES = {"advancing": -1, "retreating": 1}
_STEP = 0.25  # of a load: the largest increment on the way up to it


class Hook(NamedTuple):
    """Distances from the weld's middle, start > crest ≥ tip; heights above the interface.

    Half a cosine wave leads from each to the next.
    """

    start: float
    crest: float
    tip: float
    height: float
    tip_height: float

    @property
    def stretches(self) -> list[tuple[tuple[float, float], tuple[float, float]]]:
        knots = [(self.start, 0.0), (self.crest, self.height), (self.tip, self.tip_height)]
        return list(pairwise(knots[: 3 if self.tip < self.crest else 2]))

    @property
    def sharpest(self) -> float:
        """Its greatest curvature."""
        return max(pi**2 / 2 * abs(b[1] - a[1]) / (a[0] - b[0]) ** 2 for a, b in self.stretches)


@dataclass(frozen=True)
class LapJoint:
    thickness: float
    width: float
    overlap: float
    free_length: float  # from the overlap to each clamp
    radius: float  # of the tips; the slit is twice as wide
    advancing: Hook
    retreating: Hook
    straightens: bool  # as it turns into line with the load
    plunge: float = 0.0  # the dent's depth
    shoulder: float = 0.0  # the width of its floor

    def dent(self) -> dict[str, Curve]:
        """The upper sheet's outer face. Each bank is half a cosine wave, half a thickness wide."""
        top, half, floor = self.radius + self.thickness, self.overlap / 2, self.shoulder / 2
        rim, low = floor + self.thickness / 2, top - self.plunge
        return {
            "upper outside": line((half + self.free_length, top), (rim, top)),
            "upper bank right": _face((rim, top), (floor, low), 1, 0),
            "upper floor": line((floor, low), (-floor, low)),
            "upper bank left": _face((rim, top), (floor, low), -1, 0),
            "upper overhang": line((-rim, top), (-half, top)),
        }

    def outline(self) -> Outline:
        r, t, half = self.radius, self.thickness, self.overlap / 2
        curves: dict[str, Curve] = {}
        features, apexes = [], []
        for name, way in SIDES.items():
            hook: Hook = getattr(self, name)
            tip = np.array([way * hook.tip, hook.stretches[-1][1][1]])
            for face, up in (("upper", 1), ("lower", -1)):
                curves[f"{face} flat {name}"] = line(
                    (way * half, up * r), (way * hook.start, up * r)
                )
                for number, stretch in enumerate(hook.stretches):
                    wave = curves[f"{face} hook{number} {name}"] = _face(*stretch, way, up * r)
                    features.append(np.minimum(radii_along(wave, 12), (np.inf, np.inf, t / 2)))
                end = ellipse(tip, (r, r), up * pi / 2, up * pi * (way + 1) / 2)
                curves[f"{face} tip {name}"] = end
                features.append(radii_along(end, 4))
            apexes.append(tip - (way * r, 0))
        for face, up in (("upper", 1), ("lower", -1)):
            far, inner, outer = up * (half + self.free_length), up * r, up * (r + t)
            ring = [
                (up * half, inner),
                (far, inner),
                (far, outer),
                (-up * half, outer),
                (-up * half, inner),
            ]
            for part, (a, b) in zip(
                ("inside", "clamp", "outside", "end"), pairwise(ring), strict=True
            ):
                curves[f"{face} {part}"] = line(a, b)
        if self.plunge:
            curves |= self.dent()
            for bank in ("upper bank left", "upper bank right"):
                features.append(np.minimum(radii_along(curves[bank], 4), (np.inf, np.inf, t)))
        regions = [
            [name for name in curves if name.startswith(face)] for face in ("upper", "lower")
        ]
        curves["weld"] = line(*apexes)
        return Outline(curves, [[*names, "weld"] for names in regions], np.vstack(features), t)


def _face(start: tuple[float, float], end: tuple[float, float], way: int, offset: float) -> Curve:
    run, rise = way * (end[0] - start[0]), end[1] - start[1]

    def points(t: Array) -> Array:
        angle = np.arctan(rise * pi / 2 * np.sin(pi * t) / run)
        x, y = way * start[0] + run * t, start[1] + rise * (1 - np.cos(pi * t)) / 2
        return np.column_stack([x - offset * np.sin(angle), y + offset * np.cos(angle)])

    return points


class Outcome(NamedTuple):
    """[state, node, component], at the highest load and then at the lowest."""

    stresses: Array
    strains: Array


def joint_body(joint: LapJoint, metal: Metal, nu: float, fineness: float) -> Body:
    space = Space(mesh_of(joint.outline(), fineness))
    fixed, sliding = space.chains["lower clamp"], space.chains["upper clamp"]
    freedoms = space.freedoms([2 * fixed, 2 * fixed + 1, 2 * sliding + 1], tied=2 * sliding)
    forces = space.pull("upper clamp", lambda y: 0 * y + 1 / (joint.thickness * joint.width))
    return Body(space, Overlay(metal, nu), forces, freedoms, joint.straightens)


def cycled(body: Body, loads: Sequence[float], ratio: float) -> Iterator[Outcome]:
    """The outcome of each rising load, as on a new specimen: the way up to one passes the last."""
    top = body.at_rest()
    for load in loads:
        steps = ceil((1 - top.load / load) / _STEP - 1e-9)
        for level in np.linspace(top.load, load, steps + 1)[1:].tolist():
            top = body.loaded(top, level)
        foot = top
        for level in np.linspace(load, ratio * load, 3)[1:].tolist():
            foot = body.loaded(foot, level)
        states = top.nodes, foot.nodes
        yield Outcome(
            np.array([state.stresses for state in states]),
            np.array([state.strains for state in states]),
        )
