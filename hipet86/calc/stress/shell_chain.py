"""A shell cut into pieces: axial force, nodes and stresses (Kojima et al., eqs. 4 to 7).

The state is (w, χ, r·M, r·H): radial displacement, rotation, and the meridional moment and radial
force per radian. The axial force r·V follows from statics, given the tension in a tie between each
two axial holds. The exact method and the paper's own share all of this.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress import transfer
from hipet86.calc.stress.shell_model import HeadResponse, Response, Shell, ShellSolution, Tie, Wall
from hipet86.calc.stress.transfer import (
    DEFLECTION,
    SLOPE,
    Nodes,
)
from hipet86.core.numbers import Array

TERMS = 9  # of the polynomials within a piece
ENDS = np.array([0.0, 1.0])  # t at the ends of a piece


@dataclass(frozen=True)
class Chain:
    shell: Shell
    edges: Array
    ends: Wall  # at both ends of each piece
    points: Wall  # at the TERMS Gauss points of each piece
    ties: Sequence[Tie] = ()

    @cached_property
    def axial(self) -> Array:
        """r·V along each piece, as polynomials (eqs. 6 and 7)."""
        axial, shell = self._axial_from_right.copy(), self.shell
        axial[: self._edge(shell.holds[0]), 0] -= axial[0, 0]
        for tie in self.ties:
            axial[self._edge(tie.start) : self._edge(tie.end), 0] += tie.force / (2 * np.pi)
        return axial

    def _edge(self, x: float) -> int:
        return int(poly.nearest_edge(self.edges, np.array([x]))[0])

    @cached_property
    def _axial_from_right(self) -> Array:
        """The axial loads summed from the right end, without their reaction."""
        shell, wall, ends = self.shell, self.points, self.ends
        rate = wall.r * (wall.pressure * wall.sin + shell.specific_weight * wall.h) * wall.pace
        axial = np.diff(self.edges)[:, None] * poly.integral(poly.through_gauss_points(rate))
        before, after = ends.r[:-1, 1], ends.r[1:, 0]
        capped = shell.closed or shell.poles[1]
        cap = capped * ends.pressure[-1, 1] * ends.r[-1, 1] ** 2 / 2
        steps = self._step_pressure * (after**2 - before**2) / 2
        gain = axial.sum(axis=1) + np.append(steps, 0.0)
        axial[:, 0] = cap - np.cumsum(gain[::-1])[::-1]
        axial[: self._edge(shell.joints[-1]), 0] += shell.axial_force / (2 * np.pi)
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
        """Eq. 5's loads and springs, per radian, with the axial force's moment at each step."""
        nodes = Nodes.gather(self.edges, self.shell.restraints, self.shell.ring_loads)
        for quantity in (nodes.stiffness, nodes.rotational_stiffness, nodes.force, nodes.couple):
            quantity *= self.node_radius
        before = self.ends.r[:-1, 1]
        step = self.ends.r[1:, 0] - before
        from_pressure = self._step_pressure * step * (3 * before + step) / 6
        nodes.couple[1:-1] -= step * (self.axial[:-1].sum(axis=1) + from_pressure)
        for end in (0, -1):
            if self.shell.poles[end]:
                self._close_pole(nodes, end)
        return nodes

    def _close_pole(self, nodes: Nodes, end: int) -> None:
        """At a pole every direction is alike: N = Nθ and M = Mθ. Springs and loads say so.

        A free or clamped hole would keep its stress concentration, however small it was.
        """
        wall = Wall(*(item[end, end] for item in self.ends))
        nu, side = self.shell.poisson, 1 if end == 0 else -1
        stretch, bend = self.shell.modulus * wall.h / (1 - nu), wall.rigidity * (1 + nu)
        axial = self.axial[0, 0] if end == 0 else self.axial[-1].sum()
        nodes.stiffness[end] = side * stretch / wall.sin
        nodes.force[end] = (
            side * (stretch * wall.r * wall.free_strain + axial * wall.cos) / wall.sin
        )
        nodes.rotational_stiffness[end] = side * bend * wall.sin
        nodes.couple[end] = -side * bend * wall.r * wall.free_curvature

    @cached_property
    def scale(self) -> Array:
        """A typical size for each part of each piece's state."""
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
        hoop = shell.modulus * (w / wall.r - wall.free_strain) + nu * meridional
        stretch = (meridional - nu * hoop) / shell.modulus + wall.free_strain
        hoop_curvature = -turn * wall.sin / wall.r - wall.free_curvature
        hoop_moment = wall.rigidity * (1 - nu**2) * hoop_curvature + nu * moment
        bending, hoop_bending = 6 * moment / wall.h**2, 6 * hoop_moment / wall.h**2

        def fitted(values: Array) -> Piecewise:
            return Piecewise(self.edges, poly.through_gauss_points(values))

        whole = Response(
            radial_displacement=Piecewise(self.edges, state[DEFLECTION]),
            axial_displacement=self._axial_displacement(stretch, turn, states[:, SLOPE]),
            slope=Piecewise(self.edges, state[SLOPE]),
            moment=fitted(moment),
            shear=fitted(radial * wall.cos - axial * wall.sin),
            meridional_stress_inner=fitted(meridional - bending),
            meridional_stress_outer=fitted(meridional + bending),
            hoop_stress_inner=fitted(hoop - hoop_bending),
            hoop_stress_outer=fitted(hoop + hoop_bending),
        )
        fields, rigidity = curves.sum(axis=3), (wall.r * wall.rigidity)[:, TERMS // 2]
        force, couple = transfer.reactions(fields, self.nodes, states)
        at = poly.nearest_edge(self.edges, np.array([item.x for item in shell.restraints]))
        length = float(shell.joints[-1])
        junction, head = self._edge(length), None
        if shell.head:
            head = HeadResponse(**whole.part(junction, len(fields)), shape=shell.head, start=length)
        return ShellSolution(
            **whole.part(0, junction),
            head=head,
            reaction_force=(force / self.node_radius)[at],
            reaction_couple=(couple / self.node_radius)[at],
            hold_force=self._hold_force,
            ties=self.ties,
            transfers=transfer.Transfers(fields, self.nodes, states, rigidity),
        )

    @property
    def _hold_force(self) -> Array:
        """The first hold takes all the axial load, and each tie passes some on to the next."""
        force = -np.diff([0.0, *(tie.force for tie in self.ties), 0.0])
        force[0] -= 2 * np.pi * self._axial_from_right[0, 0]
        return force

    def _axial_displacement(self, stretch: Array, turn: Array, turn_at_left: Array) -> Piecewise:
        """du/ds = ε·cos - χ·sin; the flat ring at a step in radius turns as a whole."""
        wall = self.points
        rate = (stretch * wall.cos - turn * wall.sin) * wall.pace
        moved = np.diff(self.edges)[:, None] * poly.integral(poly.through_gauss_points(rate))
        gain = moved.sum(axis=1)
        step = np.append(0.0, self.ends.r[1:, 0] - self.ends.r[:-1, 1])
        right = np.cumsum(gain - turn_at_left * step)
        at_edges = np.append(right - gain, right[-1])
        moved[:, 0] = at_edges[:-1] - at_edges[self._edge(self.shell.holds[0])]
        return Piecewise(self.edges, moved)
