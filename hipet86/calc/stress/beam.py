"""Euler-Bernoulli beams by transfer matrices. Units: N, mm, MPa, °C.

Loads and deflection are positive downward, reactions upward, moments sagging, couples clockwise;
shear = dM/dx. A prismatic piece is integrated in closed form. A tapered span is cut into pieces
over which 1/EI is a polynomial to about 1e-12, and then integrated in the same way.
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
from hipet86.calc.stress.sections import Properties, Shape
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
_TAPER_RATIO = 1.15  # of any dimension, from one end of a piece to the other


class Span(NamedTuple):
    """The dimensions, in the order that `shape` takes them, vary linearly from start to end."""

    length: float
    shape: Shape
    start: tuple[float, ...]
    end: tuple[float, ...]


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


@dataclass(frozen=True)
class BeamSolution:
    breaks: Array  # every joint, support and end of a load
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


def solve_beam(beam: Beam) -> BeamSolution:
    spreads = [*beam.distributed, *beam.thermal_strains]
    marks = [item.x for item in beam.restraints] + [load.x for load in beam.point_loads]
    marks += [x for spread in spreads for x in spread[:2]]
    breaks = poly.distinct(np.concatenate([beam.joints, np.clip(marks, 0, beam.joints[-1])]))
    profile = _Profile(beam)
    edges = poly.refined(breaks, profile.excess) if profile.tapered else breaks
    nodes = Nodes.gather(edges, beam.restraints, beam.point_loads)
    _refuse_mechanism(nodes)

    section = profile.properties(edges, poly.gauss_points(_TAPER_TERMS if profile.tapered else 1))
    curves = _unit_curves(beam, edges, section)
    fields = np.stack([curve.sum(axis=2) for curve in curves], axis=1)
    reach = edges[-1] / max(len(beam.restraints) - 1, 1)
    rigidity = beam.modulus * section.inertia[:, :1]
    scale = reach ** -np.arange(4.0) * rigidity ** np.array([0, 0, 1, 1])
    states = transfer.solve_states(fields, nodes, scale)

    deflection, slope, moment, shear = (np.einsum("nj,njp->np", states, c) for c in curves)
    top = -poly.times(moment, poly.through_gauss_points(1 / section.modulus_top))
    bottom = poly.times(moment, poly.through_gauss_points(1 / section.modulus_bottom))
    force, couple = transfer.reactions(fields, nodes, states)
    at = poly.nearest_edge(edges, np.array([restraint.x for restraint in beam.restraints]))
    w, theta, m, v, upper, lower = (
        Piecewise(edges, c) for c in (deflection, slope, moment, shear, top, bottom)
    )
    middles = Properties(*np.array(section)[..., section.area.shape[1] // 2])
    return BeamSolution(breaks, w, theta, m, v, upper, lower, force[at], couple[at], nodes, middles)


class _Profile:
    """The section at any place along the beam."""

    def __init__(self, beam: Beam) -> None:
        self.joints = beam.joints
        self.tapered = any(span.start != span.end for span in beam.spans)
        self.shapes = list(dict.fromkeys((span.shape, len(span.start)) for span in beam.spans))
        self.kind = np.array([self.shapes.index((s.shape, len(s.start))) for s in beam.spans])
        width = max(count for _, count in self.shapes)
        filler = (1.0,) * width
        self.start = np.array([(span.start + filler)[:width] for span in beam.spans], dtype=float)
        self.end = self.start
        if self.tapered:
            self.end = np.array([(span.end + filler)[:width] for span in beam.spans], dtype=float)

    def _dimensions(self, edges: Array, t: Array) -> Array:
        """[dimension, piece, t]"""
        span, along = poly.along_spans(self.joints, edges, t)
        start, end = self.start[span].T[..., None], self.end[span].T[..., None]
        return np.asarray(start * (1 - along) + end * along)

    def excess(self, edges: Array) -> Array:
        ends = self._dimensions(edges, np.array([0.0, 1.0]))
        change = np.abs(np.log(ends[..., 1] / ends[..., 0])).max(axis=0)
        return np.asarray(change / np.log(_TAPER_RATIO))

    def properties(self, edges: Array, t: Array) -> Properties:
        dimensions = self._dimensions(edges, t)
        table = np.empty((len(Properties._fields), *dimensions.shape[1:]))
        kind = self.kind[poly.along_spans(self.joints, edges, t)[0]]
        for index, (shape, count) in enumerate(self.shapes):
            pieces = np.flatnonzero(kind == index) if len(self.shapes) > 1 else slice(None)
            for row, values in zip(table, shape(*dimensions[:count, pieces]), strict=True):
                row[pieces] = values
        return Properties(*table)


def _summed(spreads: Sequence[Spread], edges: Array) -> Array:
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


def _unit_curves(beam: Beam, edges: Array, section: Properties) -> list[Array]:
    """Deflection, slope, moment and shear along each piece, as [piece, cause, power].

    The causes are a unit of each part of the state at the left end, and the load.
    """
    length = np.diff(edges)[:, None, None]
    weight = beam.specific_weight * poly.through_gauss_points(section.area)
    load = np.zeros((len(length), 5, max(weight.shape[1], 2)))
    load[:, LOAD, : weight.shape[1]] = weight
    load[:, LOAD, :2] += _summed(beam.distributed, edges)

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
        thermal = poly.times(per_depth, _summed(beam.thermal_strains, edges))
        curvature[:, LOAD, : thermal.shape[1]] += thermal
    slope = integrated(-curvature, SLOPE)
    return [integrated(slope, DEFLECTION), slope, moment, shear]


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
