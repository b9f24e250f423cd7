"""Estimates of what linear shell theory leaves out.

The buckling loads are elastic, and grounds for a warning: they are not allowable loads.
"""

from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress.shell_model import Shell, ShellSolution, Wall
from hipet86.core.numbers import Array

_POINTS = poly.gauss_points(3)
_WEIGHTS = np.array([5, 8, 5]) / 18
_STIFF_RING = 0.25  # of the wall's own stiffness under a ring load
_REAL_SPHERE = 0.2  # of a perfect sphere's collapse pressure: the customary figure


class Buckling(NamedTuple):
    start: float
    end: float
    load: float
    usage: float  # the load over that which buckles it

    @property
    def critical(self) -> float:
        return float(self.load / self.usage)


class Dishing(NamedTuple):
    """The part of a cone whose slope changes much."""

    start: float
    end: float
    rise: float  # its axial length
    gain: float  # in that
    thickness: float


def _rings(shell: Shell, *others: float) -> Array:
    """Where the shell stays round: at a rigid support, a stiff spring, or the `others`."""
    x = np.array([item.x for item in shell.restraints])
    piece = np.minimum(poly.nearest_edge(shell.breaks, x), len(shell.breaks) - 2)
    wall = shell.wall(shell.breaks, np.zeros(1))
    own = (8 * shell.decay_rate(wall) ** 3 * wall.rigidity)[piece, 0]
    stiff = [
        item.x
        for item, stiffness in zip(shell.restraints, own, strict=True)
        if item.held or item.stiffness >= _STIFF_RING * stiffness
    ]
    rings = np.array([*stiff, *others])
    return np.unique(shell.breaks[poly.nearest_edge(shell.breaks, rings)])


def _collapse_pressure(shell: Shell, wall: Wall, length: Array) -> Array:
    """Windenburg and Trilling's, and no less than a long tube's. A cone counts with r/cos."""
    slim, squeeze = wall.h * wall.cos / (2 * wall.r), 1 - shell.poisson**2
    # The formula fails as its bracket nears zero, on a bay so short that it yields first.
    bracket = np.maximum(length * wall.cos / (2 * wall.r) - 0.45 * np.sqrt(slim), 1e-9)
    short = 2.42 * slim**2.5 / (squeeze**0.75 * bracket)
    return np.asarray(shell.modulus * np.maximum(short, 2 * slim**3 / squeeze))


def collapse(shell: Shell) -> Buckling | None:
    """Under external pressure: the worst bay between rings, or the worst stretch within one."""
    if min(min(span.pressure) for span in shell.spans) >= 0:
        return None
    left, right = shell.poles
    edges = shell.breaks
    rings = _rings(shell, *[0.0] * left, *[edges[-1]] * (right or shell.closed))
    wall = shell.wall(edges, _POINTS)
    outside, slant = np.maximum(-wall.pressure, 0), np.diff(edges) / wall.cos[:, 0]
    bay = np.searchsorted(rings, (edges[:-1] + edges[1:]) / 2)
    length = np.bincount(bay, slant)[bay]
    between = np.where((bay == 0) | (bay == len(rings)), np.inf, length)
    if shell.head and _rings(shell).max(initial=0.0) < edges[-1]:
        between[bay == bay[-1]] += shell.head.depth / 3  # as pressure vessel codes count it
    share = (outside / _collapse_pressure(shell, wall, between[:, None])) @ _WEIGHTS
    whole = np.bincount(bay, share * slant / length)
    alone = (outside / _collapse_pressure(shell, wall, slant[:, None])) @ _WEIGHTS
    by_bay = whole.max() >= alone.max()
    pieces = np.flatnonzero(bay == whole.argmax()) if by_bay else np.array([alone.argmax()])
    load = -shell.wall(edges, np.array([0.0, 1.0])).pressure[pieces].min()
    return Buckling(edges[pieces[0]], edges[pieces[-1] + 1], load, max(whole.max(), alone.max()))


def head_collapse(shell: Shell) -> Buckling | None:
    """A dished head under external pressure, as a real sphere of its crown's radius."""
    head, load, start = shell.head, -shell.spans[-1].pressure[1], shell.joints[-1]
    if not head or load <= 0 or np.isinf(head.buckling_radius):
        return None
    slim = head.thickness / head.buckling_radius
    perfect = 2 * shell.modulus * slim**2 / np.sqrt(3 * (1 - shell.poisson**2))
    return Buckling(start, start + head.depth, load, load / (_REAL_SPHERE * perfect))


def wrinkling(shell: Shell, solution: ShellSolution) -> Buckling:
    """Under meridional compression: the classical stress, lowered for a real cylinder's flaws."""
    edges, t = solution.moment.edges, np.array([0.0, 0.5, 1.0])
    faces = solution.meridional_stress_inner, solution.meridional_stress_outer
    mean = (faces[0].coefficients + faces[1].coefficients) / 2
    compression = -mean @ poly.powers(t, mean.shape[1]).T
    wall = shell.wall(edges, t)
    slenderness = wall.r / (wall.h * wall.cos)
    classical = shell.modulus / (slenderness * np.sqrt(3 * (1 - shell.poisson**2)))
    usage = compression / (classical * (1 - 0.901 * (1 - np.exp(-np.sqrt(slenderness) / 16))))
    piece, point = np.unravel_index(usage.argmax(), usage.shape)
    x = edges[piece] + t[point] * (edges[piece + 1] - edges[piece])
    return Buckling(x, x, float(compression[piece, point]), float(usage[piece, point]))


def bowing(shell: Shell, solution: ShellSolution) -> Buckling | None:
    """As Euler's column: pinned at each ring, or built in at an overhang.

    The load is the end force, with what the axial holds add between them.
    """
    edges = shell.breaks
    middles = (edges[:-1] + edges[1:]) / 2
    thrust = -shell.axial_force * (middles > shell.holds[0])
    for tie in solution.ties:
        thrust[(middles > tie.start) & (middles < tie.end)] -= tie.force
    if thrust.max() <= 0:
        return None
    rings = _rings(shell)
    wall = shell.wall(edges, _POINTS)
    bay = np.searchsorted(rings, (edges[:-1] + edges[1:]) / 2)
    length = np.bincount(bay, np.diff(edges))
    give = (1 / (shell.modulus * np.pi * wall.r**3 * wall.h)) @ _WEIGHTS
    usage = length * np.bincount(bay, thrust * give * np.diff(edges)) / np.pi**2
    if len(rings):
        usage[0] *= 4
        usage[len(rings) :] *= 4
    pieces = np.flatnonzero(bay == usage.argmax())
    return Buckling(edges[pieces[0]], edges[pieces[-1] + 1], thrust[pieces].max(), usage.max())


def dishing(shell: Shell, solution: ShellSolution, share: float) -> Dishing | None:
    """Where the rise of a cone changes by over `share` of itself, and by half a thickness."""
    edges = solution.moment.edges
    rise, gain = np.diff(edges), solution.axial_displacement.coefficients[:, 1:].sum(axis=1)
    wall = shell.wall(edges, np.array([0.5]))
    changed = (np.abs(gain) > share * rise) & (wall.sin[:, 0] != 0)
    # A plate between two supports goes out and comes back: take the way that it goes farther.
    ways = (np.flatnonzero(changed & (way * gain > 0)) for way in (1, -1))
    pieces = max(ways, key=lambda way: abs(gain[way].sum()))
    if not pieces.size or abs(gain[pieces].sum()) <= (thickness := wall.h[pieces].min()) / 2:
        return None
    start, end = edges[pieces[0]], edges[pieces[-1] + 1]
    return Dishing(start, end, rise[pieces].sum(), gain[pieces].sum(), thickness)
