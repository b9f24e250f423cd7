"""Cylinders and cones by Love's thin-shell theory and transfer matrices. Units: N, mm, MPa, °C.

x runs along the axis. Displacement is positive outward, pressure internal, and a positive moment
stretches the outer face. The state is (w, χ, r·M, r·H): radial displacement, rotation, and the
meridional moment and radial force per radian. The axial force r·V follows from statics alone,
since the shell is held axially at one place.

Each piece is short (βl ≤ 0.75) and is crossed by eight-point Gauss collocation, good to rounding
at its ends and to about 1e-10 within. Far from any disturbance a uniform cylinder is in its
membrane state, which one piece of any length carries in closed form.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress import transfer
from hipet86.calc.stress.transfer import (
    DEFLECTION,
    LOAD,
    MOMENT,
    SHEAR,
    SLOPE,
    Nodes,
    PointLoad,
    Restraint,
)
from hipet86.core.numbers import Array, Mask
from hipet86.core.progress import report_progress

TERMS = 9  # of the polynomials within a piece
_TAPER_RATIO = 1.15  # of radius or thickness, from one end of a piece to the other
_DECAY_LENGTHS = 40.0  # βx at which an edge disturbance has fallen below rounding
_LONGEST_PIECE = 0.75  # βl
_BATCH = 2000
_ENDS = np.array([0.0, 1.0])


class Span(NamedTuple):
    """Each pair is the value at the left and right end, with a straight line between."""

    length: float
    radius: tuple[float, float]
    thickness: tuple[float, float]
    pressure: tuple[float, float] = (0.0, 0.0)
    thermal_strain: float = 0.0  # α·dT, inside minus outside


class Tie(NamedTuple):
    """A total axial tension added between two supports, which take its two ends."""

    start: float
    end: float
    force: float


@dataclass(frozen=True)
class Shell:
    modulus: float
    poisson: float
    spans: Sequence[Span]
    restraints: Sequence[Restraint] = ()  # springs and loads are per mm of circumference
    ring_loads: Sequence[PointLoad] = ()
    axial_force: float = 0.0  # total tension at the right end
    closed: bool = False
    specific_weight: float = 0.0  # N/mm³, positive when it pulls towards the left end
    held_at: float = 0.0  # where the axial reaction acts
    tie: Tie | None = None

    @cached_property
    def joints(self) -> Array:
        return np.cumsum([0.0, *(span.length for span in self.spans)])

    @cached_property
    def breaks(self) -> Array:
        """Every joint, support and ring load."""
        marks = [item.x for item in self.restraints] + [load.x for load in self.ring_loads]
        return poly.distinct(np.concatenate([self.joints, np.clip(marks, 0, self.joints[-1])]))

    @cached_property
    def _table(self) -> Array:
        rows = [(*s.radius, *s.thickness, *s.pressure, s.thermal_strain) for s in self.spans]
        return np.array(rows, dtype=float)

    def wall(self, edges: Array, t: Array) -> "Wall":
        span, along = poly.along_spans(self.joints, edges, t)
        row = self._table[span].T[..., None]
        r, h, p = (row[i] + (row[i + 1] - row[i]) * along for i in (0, 2, 4))
        angle = np.arctan2(row[1] - row[0], np.diff(self.joints)[span, None])
        rigidity = self.modulus * h**3 / (12 * (1 - self.poisson**2))
        return Wall(r, h, p, np.sin(angle), np.cos(angle), rigidity, -row[6] / h)

    def decay_rate(self, wall: "Wall") -> Array:
        """β, per mm of the axis."""
        return np.asarray((3 * (1 - self.poisson**2)) ** 0.25 / np.sqrt(wall.r * wall.h * wall.cos))


class Wall(NamedTuple):
    """The shell at chosen points of every piece: [piece, point]."""

    r: Array
    h: Array
    pressure: Array
    sin: Array  # of the angle between meridian and axis
    cos: Array
    rigidity: Array
    free_curvature: Array  # what the temperature difference would bend it to


@dataclass(frozen=True)
class ShellSolution:
    radial_displacement: Piecewise
    axial_displacement: Array  # to the right, from the left end's: [piece, both ends]
    slope: Piecewise
    moment: Piecewise
    shear: Piecewise
    meridional_stress_inner: Piecewise
    meridional_stress_outer: Piecewise
    hoop_stress_inner: Piecewise
    hoop_stress_outer: Piecewise
    reaction_force: Array  # inward, per mm of circumference; one for each restraint
    reaction_couple: Array
    axial_reaction: float  # the total, positive when it pulls to the left

    @property
    def largest_stress(self) -> poly.Extreme:
        stresses = (
            self.meridional_stress_inner,
            self.meridional_stress_outer,
            self.hoop_stress_inner,
            self.hoop_stress_outer,
        )
        return poly.largest_of(stresses)


@dataclass(frozen=True)
class Chain:
    """A shell cut into pieces: all that the exact and the original method have in common."""

    shell: Shell
    edges: Array
    ends: Wall  # at both ends of each piece
    points: Wall  # at the TERMS Gauss points of each piece

    @cached_property
    def axial(self) -> Array:
        """r·V along each piece, as polynomials."""
        axial, shell = self._axial_from_right.copy(), self.shell
        axial[: self._edge(shell.held_at), 0] -= axial[0, 0]
        if tie := shell.tie:
            axial[self._edge(tie.start) : self._edge(tie.end), 0] += tie.force / (2 * np.pi)
        return axial

    def _edge(self, x: float) -> int:
        return int(poly.nearest_edge(self.edges, np.array([x]))[0])

    @cached_property
    def _axial_from_right(self) -> Array:
        """The axial loads summed from the right end, without their reaction."""
        shell, wall, ends = self.shell, self.points, self.ends
        rate = wall.r * (wall.pressure * wall.sin + shell.specific_weight * wall.h) / wall.cos
        axial = np.diff(self.edges)[:, None] * poly.integral(poly.through_gauss_points(rate))
        before, after = ends.r[:-1, 1], ends.r[1:, 0]
        cap = shell.closed * ends.pressure[-1, 1] * ends.r[-1, 1] ** 2 / 2
        steps = self._step_pressure * (after**2 - before**2) / 2
        gain = axial.sum(axis=1) + np.append(steps, 0.0)
        axial[:, 0] = shell.axial_force / (2 * np.pi) + cap - np.cumsum(gain[::-1])[::-1]
        return axial

    @property
    def _step_pressure(self) -> Array:
        """On the flat ring at a step in radius: that of the wider side, which touches it."""
        r, pressure = self.ends.r, self.ends.pressure
        return np.where(r[1:, 0] > r[:-1, 1], pressure[1:, 0], pressure[:-1, 1])

    @cached_property
    def node_radius(self) -> Array:
        return np.append(self.ends.r[:, 0], self.ends.r[-1, 1])

    @cached_property
    def nodes(self) -> Nodes:
        """Per radian, and with the moment of the axial force about each step in radius (eq. 5)."""
        nodes = Nodes.gather(self.edges, self.shell.restraints, self.shell.ring_loads)
        for quantity in (nodes.stiffness, nodes.rotational_stiffness, nodes.force, nodes.couple):
            quantity *= self.node_radius
        before = self.ends.r[:-1, 1]
        step = self.ends.r[1:, 0] - before
        from_pressure = self._step_pressure * step * (3 * before + step) / 6
        nodes.couple[1:-1] -= step * (self.axial[:-1].sum(axis=1) + from_pressure)
        return nodes

    @cached_property
    def scale(self) -> Array:
        beta = self.shell.decay_rate(self.ends)[:, :1]
        stiffness = (self.ends.r * self.ends.rigidity)[:, :1]
        return np.asarray(beta ** np.arange(4) * stiffness ** np.array([0, 0, 1, 1]))

    def solution(self, curves: Array, states: Array) -> ShellSolution:
        """From unit curves [piece, part, cause, power] and the states at the pieces' left ends."""
        shell, wall, nu = self.shell, self.points, self.shell.poisson
        t = poly.gauss_points(TERMS)
        state = np.einsum("nijp,nj->inp", curves, states)
        w, turn, moment, radial = state @ poly.powers(t, state.shape[2]).T
        moment, radial = moment / wall.r, radial / wall.r
        axial = self.axial @ poly.powers(t, self.axial.shape[1]).T / wall.r
        meridional = (axial * wall.cos + radial * wall.sin) / wall.h
        hoop = shell.modulus * w / wall.r + nu * meridional
        stretch = (meridional - nu * hoop) / shell.modulus
        hoop_curvature = -turn * wall.sin / wall.r - wall.free_curvature
        hoop_moment = wall.rigidity * (1 - nu**2) * hoop_curvature + nu * moment
        bending, hoop_bending = 6 * moment / wall.h**2, 6 * hoop_moment / wall.h**2

        def fitted(values: Array) -> Piecewise:
            return Piecewise(self.edges, poly.through_gauss_points(values))

        force, couple = transfer.reactions(curves.sum(axis=3), self.nodes, states)
        at = poly.nearest_edge(self.edges, np.array([item.x for item in shell.restraints]))
        return ShellSolution(
            radial_displacement=Piecewise(self.edges, state[DEFLECTION]),
            axial_displacement=self._axial_displacement(stretch, turn, states[:, SLOPE]),
            slope=Piecewise(self.edges, state[SLOPE]),
            moment=fitted(moment),
            shear=fitted(radial * wall.cos - axial * wall.sin),
            meridional_stress_inner=fitted(meridional - bending),
            meridional_stress_outer=fitted(meridional + bending),
            hoop_stress_inner=fitted(hoop - hoop_bending),
            hoop_stress_outer=fitted(hoop + hoop_bending),
            reaction_force=(force / self.node_radius)[at],
            reaction_couple=(couple / self.node_radius)[at],
            axial_reaction=float(2 * np.pi * self._axial_from_right[0, 0]),
        )

    def _axial_displacement(self, stretch: Array, turn: Array, turn_at_left: Array) -> Array:
        """du/ds = ε·cos - χ·sin; the flat ring at a step in radius turns as a whole."""
        rate = stretch - turn * self.points.sin / self.points.cos
        gain = np.diff(self.edges) * poly.integral(poly.through_gauss_points(rate)).sum(axis=1)
        step = np.append(0.0, self.ends.r[1:, 0] - self.ends.r[:-1, 1])
        right = np.cumsum(gain - turn_at_left * step)
        return np.column_stack([right - gain, right])


def solve_shell(shell: Shell) -> ShellSolution:
    edges, calm = _mesh(shell)
    chain = Chain(
        shell, edges, shell.wall(edges, _ENDS), shell.wall(edges, poly.gauss_points(TERMS))
    )
    curves = np.empty((len(calm), 4, 5, TERMS))
    curves[calm] = _membrane_curves(chain, calm)
    bent = np.flatnonzero(~calm)
    t = poly.gauss_points(TERMS - 1)
    wall, axial = shell.wall(edges, t), chain.axial @ poly.powers(t, TERMS + 1).T
    length = np.diff(edges)[:, None] / wall.cos
    for first in range(0, len(bent), _BATCH):
        report_progress(first / len(bent))
        batch = bent[first : first + _BATCH]
        rates = _rates(shell, Wall(*(item[batch] for item in wall)), axial[batch])
        curves[batch] = _collocate(rates * length[batch, :, None, None], chain.scale[batch])
    states = transfer.solve_states(curves.sum(axis=3), chain.nodes, chain.scale)
    return chain.solution(curves, states)


def _mesh(shell: Shell) -> tuple[Array, Mask]:
    """The edges of the pieces, and which pieces are in the membrane state."""
    breaks = shell.breaks
    ends = shell.wall(breaks, _ENDS)
    fringe = _DECAY_LENGTHS / shell.decay_rate(ends)[:, 0]
    uniform = (np.ptp(ends.r, axis=1) == 0) & (np.ptp(ends.h, axis=1) == 0)
    long = uniform & (np.diff(breaks) > 3 * fringe)
    calm_start, calm_end = (breaks[:-1] + fringe)[long], (breaks[1:] - fringe)[long]

    def excess(edges: Array) -> Array:
        wall = shell.wall(edges, _ENDS)
        waves = shell.decay_rate(wall).max(axis=1) * np.diff(edges) / _LONGEST_PIECE
        taper = np.abs(np.diff(np.log([wall.r, wall.h]))).max(axis=0)[:, 0] / np.log(_TAPER_RATIO)
        return np.where(np.isin(edges[:-1], calm_start), 0.0, np.maximum(waves, taper))

    edges = poly.refined(np.sort(np.concatenate([breaks, calm_start, calm_end])), excess)
    return edges, np.isin(edges[:-1], calm_start)


def _membrane_curves(chain: Chain, calm: Mask) -> Array:
    """Only the displacement changes: w = r(p·r − ν·N)/Eh, a straight line."""
    shell, ends = chain.shell, chain.ends
    r, h = ends.r[calm, 0], ends.h[calm, 0]
    hoop_rise = np.diff(ends.pressure[calm])[:, 0] * r**2
    axial_rise = chain.axial[calm, 1:].sum(axis=1)
    curves = np.zeros((len(r), 4, 5, TERMS))
    curves[:, :, :LOAD, 0] = np.eye(4)
    curves[:, DEFLECTION, LOAD, 1] = (hoop_rise - shell.poisson * axial_rise) / (shell.modulus * h)
    return curves


def _rates(shell: Shell, wall: Wall, axial: Array) -> Array:
    """d(state)/ds = rates @ (state, 1) along the meridian: [piece, point, 4, 5]."""
    nu, r, sin, cos = shell.poisson, wall.r, wall.sin, wall.cos
    stretch = shell.modulus * wall.h
    softness = (1 - nu**2) * sin / (stretch * r)
    hoop_rigidity = wall.rigidity * (1 - nu**2)
    spread = nu * sin / r
    rates = np.zeros((*r.shape, 4, 5))
    rates[..., DEFLECTION, DEFLECTION] = -spread
    rates[..., DEFLECTION, SLOPE] = cos
    rates[..., DEFLECTION, SHEAR] = softness * sin
    rates[..., DEFLECTION, LOAD] = softness * cos * axial
    rates[..., SLOPE, SLOPE] = -spread
    rates[..., SLOPE, MOMENT] = -1 / (wall.rigidity * r)
    rates[..., SLOPE, LOAD] = -(1 + nu) * wall.free_curvature
    rates[..., MOMENT, SLOPE] = -hoop_rigidity * sin**2 / r
    rates[..., MOMENT, MOMENT] = spread
    rates[..., MOMENT, SHEAR] = cos
    rates[..., MOMENT, LOAD] = -sin * (hoop_rigidity * wall.free_curvature + axial)
    rates[..., SHEAR, DEFLECTION] = stretch / r
    rates[..., SHEAR, SHEAR] = spread
    rates[..., SHEAR, LOAD] = cos * (nu * axial / r - r * wall.pressure)
    return rates


def _collocate(rates: Array, scale: Array) -> Array:
    """Unit curves [piece, part, cause, power] for d(state)/dt = rates @ (state, 1)."""
    pieces, stages = rates.shape[:2]
    units = np.column_stack([scale, np.ones(pieces)])[:, None, :] / scale[:, :, None]
    rates = rates * units[:, None]
    basis = poly.integral(poly.through_gauss_points(np.eye(stages)))
    weights = poly.powers(poly.gauss_points(stages), stages + 1) @ basis.T
    coupling = np.einsum("ab,naij->naibj", weights, rates[..., :LOAD])
    system = np.eye(4 * stages) - coupling.reshape(pieces, 4 * stages, 4 * stages)
    slopes = np.linalg.solve(system, rates.reshape(pieces, 4 * stages, 5))
    by_stage = slopes.reshape(pieces, stages, 4, 5).transpose(0, 2, 3, 1)
    curves = poly.integral(poly.through_gauss_points(by_stage))
    curves[:, :, :LOAD, 0] = np.eye(4)
    return np.asarray(curves / units[..., None])
