"""Beams by transfer matrices (Kojima et al., section 3.1, with β = N = 0 and EI for D).

Units are N, mm, MPa and °C. Loads and deflection are positive downward, reactions upward, moments
sagging, couples clockwise; shear = dM/dx. A prismatic piece is integrated in closed form. A tapered
span is cut into pieces over which 1/EI is a polynomial to about 1e-12, and integrated likewise.
On a foundation the pieces are short, and the integration is repeated until its series has settled.
With shear deformation, the slope is the section's rotation: dw/dx = slope + shear/(G·As).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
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
_SERIES_TERMS = 24  # on a piece within `series_excess`, the rest are below rounding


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
    shear_modulus: float | None = None  # without it there is no shear deformation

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
    shear_stress: Piecewise  # the highest in each section
    foundation: Array  # its modulus under each piece

    @property
    def foundation_force(self) -> float:
        """Upward, in all."""
        mean_deflections = poly.integral(self.deflection.coefficients).sum(axis=1)
        return float(mean_deflections @ (self.foundation * np.diff(self.nodes.x)))


def solve_beam(beam: Beam) -> BeamSolution:
    """Raises `Mechanism` if the supports leave any part free to move."""
    # Fig. 3: the pieces, and the nodes between them.
    profile = Profile(beam.spans, beam.joints)
    edges = poly.refined(beam.breaks, profile.excess) if profile.tapered else beam.breaks
    if profile.foundation.any():
        edges = poly.refined(edges, partial(_foundation_excess, beam, profile))
    section, foundation = sections_along(profile, edges), profile.foundation_under(edges)
    # Eqs. 1 to 3: the general solution along each piece.
    curves = unit_curves(beam, edges, section, foundation[:, None])
    # Eqs. 4 and 5: the supports and loads at the nodes.
    nodes = Nodes.gather(edges, beam.restraints, beam.point_loads)
    _refuse_mechanism(nodes, foundation)
    # Eqs. 8 and 9: the field matrices are the curves at t = 1.
    fields = field_matrices(curves)
    # Eqs. 10 to 13: the state at the left end of every piece.
    states = transfer.solve_states(fields, nodes, state_scale(beam, section, foundation))
    # Section 3.2: the results.
    return beam_solution(beam, section, curves, nodes, states, fields, foundation)


def sections_along(profile: Profile, edges: Array) -> Properties:
    """The section at each piece's Gauss points: one, unless the beam tapers."""
    return profile.properties(edges, poly.gauss_points(_TAPER_TERMS if profile.tapered else 1))


def field_matrices(curves: Sequence[Array]) -> Array:
    return np.stack([np.einsum("ncp->nc", curve) for curve in curves], axis=1)


def series_excess(beam: Beam, lengths: Array, bed: Array, inertia: Array, shear: Array) -> Array:
    """How many times too long a piece of this inertia and shear area is, on a bed so stiff."""
    waves = (bed / (beam.modulus * inertia)) ** 0.25 / 2
    if beam.shear_modulus:
        waves = np.maximum(waves, np.sqrt(bed / (beam.shear_modulus * shear)))
    return np.asarray(lengths * waves)


def _foundation_excess(beam: Beam, profile: Profile, edges: Array) -> Array:
    section = sections_along(profile, edges)
    weakest = section.inertia.min(axis=1), section.shear_area.min(axis=1)
    return series_excess(beam, np.diff(edges), profile.foundation_under(edges), *weakest)


def state_scale(beam: Beam, section: Properties, foundation: Array | None = None) -> Array:
    """A typical size for each part of each piece's state."""
    reach = beam.joints[-1] / max(len(beam.restraints) - 1, 1)
    rigidity = beam.modulus * section.inertia[:, :1]
    if foundation is not None and foundation.any():
        reach = 1 / np.maximum(1 / reach, (foundation[:, None] / rigidity) ** 0.25)
    return np.asarray(reach ** -np.arange(4.0) * rigidity ** np.array([0, 0, 1, 1]))


def beam_solution(
    beam: Beam,
    section: Properties,
    curves: Sequence[Array],
    nodes: Nodes,
    states: Array,
    fields: Array,
    foundation: Array,
) -> BeamSolution:
    """From the unit curves of the pieces, and the states at their left ends."""
    edges = nodes.x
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
    tau = Piecewise(edges, poly.times(shear, poly.through_gauss_points(1 / section.web_area)))
    return BeamSolution(
        w, theta, m, v, upper, lower, force[at], couple[at], nodes, middles, used, tau, foundation
    )


def unit_curves(
    beam: Beam, edges: Array, section: Properties, bed: Array, rotary: Array | None = None
) -> list[Array]:
    """Deflection, slope, moment and shear along each piece, as [piece, cause, power].

    The causes are a unit of each part of the state at the left end, and the load. EI·w'''' = q is
    integrated four times. A force of bed·w resists the deflection, and a couple of rotary·slope
    adds to the rotation, both per unit length and given at the Gauss points.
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

    flexibility = poly.through_gauss_points(1 / (beam.modulus * section.inertia))[:, None]
    thermal = None
    if beam.thermal_strains:
        per_depth = poly.through_gauss_points(1 / section.depth)
        thermal = poly.times(per_depth, summed_spreads(beam.thermal_strains, edges))

    def under(force: Array, couple: Array | None = None) -> list[Array]:
        shear = integrated(-force, SHEAR)
        moment = integrated(_plus(shear, couple), MOMENT)
        curvature = poly.times(moment, flexibility)
        if thermal is not None:
            curvature[:, LOAD, : thermal.shape[1]] += thermal
        slope, slip = integrated(-curvature, SLOPE), None
        if beam.shear_modulus:
            slip = _scaled(shear, 1 / (beam.shear_modulus * section.shear_area))
        return [integrated(_plus(slope, slip), DEFLECTION), slope, moment, shear]

    curves = under(load)
    if bed.any() or rotary is not None:
        # Each round makes four more powers of the series right; with shear deformation, two.
        for _ in range(_SERIES_TERMS // (2 if beam.shear_modulus else 4)):
            turning = None if rotary is None else _scaled(curves[SLOPE], rotary)
            curves = under(_plus(load, _scaled(curves[DEFLECTION], -bed)), turning)
            curves = [curve[..., :_SERIES_TERMS] for curve in curves]
    return curves


def _scaled(curves: Array, factor: Array) -> Array:
    """The curves times a factor that is given at the Gauss points."""
    return poly.times(curves, poly.through_gauss_points(factor)[:, None])


def _plus(a: Array, b: Array | None) -> Array:
    if b is None:
        return a
    total = np.zeros((*a.shape[:-1], max(a.shape[-1], b.shape[-1])))
    total[..., : a.shape[-1]] = a
    total[..., : b.shape[-1]] += b
    return total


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


def _refuse_mechanism(nodes: Nodes, foundation: Array) -> None:
    """Count the restraints on each rigid part between hinges, from the left.

    A part needs two. With one, it must borrow the second through the hinge on its right.
    A foundation gives both, and a hinge with a spring across it divides nothing.
    """
    last = len(nodes.x) - 1
    supported = nodes.held | (nodes.stiffness > 0)
    restrained = nodes.clamped | (nodes.rotational_stiffness > 0)
    free_hinge = nodes.hinge & (nodes.joint_stiffness == 0)
    loose_from, left_is_held = 0, False
    for left, right in pairwise([0, *(np.flatnonzero(free_hinge[1:-1]) + 1), last]):
        points = int(left_is_held or supported[left]) + int(supported[left + 1 : right + 1].sum())
        count = points + int(restrained[left : right + 1].any())
        left_is_held = count >= 2 or bool(foundation[left:right].any())
        if left_is_held:
            loose_from = right
        elif count == 0 or right == last or supported[right]:
            raise Mechanism(float(nodes.x[loose_from]), float(nodes.x[right]))
