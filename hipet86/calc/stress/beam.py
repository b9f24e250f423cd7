"""Beams by transfer matrices (Kojima et al., section 3.1, with β = N = 0 and EI for D).

Units are N, mm, MPa and °C. Loads and deflection are positive downward, reactions upward, moments
sagging, couples clockwise; shear = dM/dx. A prismatic piece is integrated in closed form. A tapered
span is cut into pieces over which 1/EI is a polynomial to about 1e-12, and integrated likewise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress import transfer
from hipet86.calc.stress.sections import Profile, Properties, Span
from hipet86.calc.stress.transfer import (
    DEFLECTION,
    LOAD,
    MOMENT,
    SHEAR,
    SLOPE,
    Mechanism,
    Nodes,
    PointLoad,
    Restraint,
)
from hipet86.core.numbers import Array

_TAPER_TERMS = 9


class Spread(NamedTuple):
    """A quantity that varies linearly between two positions and is zero elsewhere."""

    start: float
    end: float
    first: float
    last: float


@dataclass(frozen=True)
class Beam:
    modulus: float
    spans: Sequence[Span]
    restraints: Sequence[Restraint]
    point_loads: Sequence[PointLoad] = ()
    distributed: Sequence[Spread] = ()
    thermal_strains: Sequence[Spread] = ()  # α·dT, bottom minus top
    specific_weight: float = 0.0  # N/mm³

    @cached_property
    def joints(self) -> Array:
        return np.cumsum([0.0, *(span.length for span in self.spans)])

    @cached_property
    def breaks(self) -> Array:
        """Every joint, support and end of a load."""
        marks = [item.x for item in self.restraints] + [load.x for load in self.point_loads]
        marks += [x for spread in (*self.distributed, *self.thermal_strains) for x in spread[:2]]
        return poly.distinct(np.concatenate([self.joints, np.clip(marks, 0, self.joints[-1])]))


@dataclass(frozen=True)
class BeamSolution:
    deflection: Piecewise
    slope: Piecewise
    moment: Piecewise
    shear: Piecewise
    stress_top: Piecewise
    stress_bottom: Piecewise
    reaction_force: Array  # one for each restraint
    reaction_couple: Array
    nodes: Nodes
    sections: Properties  # at the middle of each piece
    transfers: transfer.Transfers


def solve_beam(beam: Beam) -> BeamSolution:
    """Raises `Mechanism` if the supports leave any part free to move."""
    # Fig. 3: the pieces, and the nodes between them.
    profile = Profile(beam.spans, beam.joints)
    edges = poly.refined(beam.breaks, profile.excess) if profile.tapered else beam.breaks
    section = profile.properties(edges, poly.gauss_points(_TAPER_TERMS if profile.tapered else 1))
    # Eqs. 1 to 3: the general solution along each piece.
    curves = _unit_curves(beam, edges, section)
    # Eqs. 4 and 5: the supports and loads at the nodes.
    nodes = Nodes.gather(edges, beam.restraints, beam.point_loads)
    _refuse_mechanism(nodes)
    # Eqs. 8 and 9: the field matrices are the curves at t = 1.
    fields = np.stack([curve.sum(axis=2) for curve in curves], axis=1)
    # Eqs. 10 to 13: the state at the left end of every piece.
    states = transfer.solve_states(fields, nodes, state_scale(beam, section))
    # Section 3.2: the results.
    return beam_solution(beam, section, curves, nodes, states)


def state_scale(beam: Beam, section: Properties) -> Array:
    """A typical size for each part of each piece's state."""
    reach = beam.joints[-1] / max(len(beam.restraints) - 1, 1)
    rigidity = beam.modulus * section.inertia[:, :1]
    return np.asarray(reach ** -np.arange(4.0) * rigidity ** np.array([0, 0, 1, 1]))


def beam_solution(
    beam: Beam, section: Properties, curves: Sequence[Array], nodes: Nodes, states: Array
) -> BeamSolution:
    """From the unit curves of the pieces, and the states at their left ends."""
    edges, fields = nodes.x, np.stack([curve.sum(axis=2) for curve in curves], axis=1)
    deflection, slope, moment, shear = (np.einsum("nj,njp->np", states, c) for c in curves)
    top = -poly.times(moment, poly.through_gauss_points(1 / section.modulus_top))
    bottom = poly.times(moment, poly.through_gauss_points(1 / section.modulus_bottom))
    force, couple = transfer.reactions(fields, nodes, states)
    at = poly.nearest_edge(edges, np.array([restraint.x for restraint in beam.restraints]))
    w, theta, m, v, upper, lower = (
        Piecewise(edges, c) for c in (deflection, slope, moment, shear, top, bottom)
    )
    middles = Properties(*np.array(section)[..., section.area.shape[1] // 2])
    used = transfer.Transfers(fields, nodes, states, beam.modulus * middles.inertia)
    return BeamSolution(w, theta, m, v, upper, lower, force[at], couple[at], nodes, middles, used)


def _unit_curves(beam: Beam, edges: Array, section: Properties) -> list[Array]:
    """Deflection, slope, moment and shear along each piece, as [piece, cause, power].

    The causes are a unit of each part of the state at the left end, and the load. EI·w'''' = q is
    integrated four times.
    """
    length = np.diff(edges)[:, None, None]
    weight = beam.specific_weight * poly.through_gauss_points(section.area)
    load = np.zeros((len(length), 5, max(weight.shape[1], 2)))
    load[:, LOAD, : weight.shape[1]] = weight
    load[:, LOAD, :2] += summed_spreads(beam.distributed, edges)

    def integrated(rate: Array, part: int) -> Array:
        curve = length * poly.integral(rate)
        curve[:, part, 0] = 1
        return curve

    shear = integrated(-load, SHEAR)
    moment = integrated(shear, MOMENT)
    flexibility = poly.through_gauss_points(1 / (beam.modulus * section.inertia))
    curvature = poly.times(moment, flexibility[:, None])
    if beam.thermal_strains:
        per_depth = poly.through_gauss_points(1 / section.depth)
        thermal = poly.times(per_depth, summed_spreads(beam.thermal_strains, edges))
        curvature[:, LOAD, : thermal.shape[1]] += thermal
    slope = integrated(-curvature, SLOPE)
    return [integrated(slope, DEFLECTION), slope, moment, shear]


def summed_spreads(spreads: Sequence[Spread], edges: Array) -> Array:
    """The sum of the spreads as a straight line in each piece: [piece, 2]."""
    total = np.zeros((len(edges) - 1, 2))
    if not spreads:
        return total
    start, end, first, last = np.array(spreads, dtype=float).T
    begin, stop = poly.nearest_edge(edges, start), poly.nearest_edge(edges, end)
    count = stop - begin
    spread = np.repeat(np.arange(len(spreads)), count)
    piece = np.arange(len(spread)) + (begin - np.cumsum(count) + count)[spread]
    gradient = ((last - first) / (end - start))[spread]
    level = first[spread] + gradient * (edges[piece] - start[spread])
    np.add.at(total, piece, np.column_stack([level, gradient * np.diff(edges)[piece]]))
    return total


def _refuse_mechanism(nodes: Nodes) -> None:
    """Count the restraints on each rigid part between hinges, from the left.

    A part needs two. With one, it must borrow the second through the hinge on its right.
    """
    last = len(nodes.x) - 1
    supported = nodes.held | (nodes.stiffness > 0)
    restrained = nodes.clamped | (nodes.rotational_stiffness > 0)
    loose_from, left_is_held = 0, False
    for left, right in pairwise([0, *(np.flatnonzero(nodes.hinge[1:-1]) + 1), last]):
        points = int(left_is_held or supported[left]) + int(supported[left + 1 : right + 1].sum())
        count = points + int(restrained[left : right + 1].any())
        left_is_held = count >= 2
        if left_is_held:
            loose_from = right
        elif count == 0 or right == last or supported[right]:
            raise Mechanism(float(nodes.x[loose_from]), float(nodes.x[right]))
