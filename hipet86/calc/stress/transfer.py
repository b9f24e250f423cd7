"""Transfer matrices, joined stably (Kojima et al., eqs. 4 to 13).

The state is (deflection, slope, moment, shear), with shear = d(moment)/dx. A field matrix, 4 x 5,
carries it along one piece; its last column is the load's part. Instead of multiplying the chain
out as eq. 11 does, which loses every digit on a long shell, the conditions at all the nodes are
solved at once as a banded system. The cost is linear in the number of pieces.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from hipet86.calc.piecewise import nearest_edge, row_magnitudes
from hipet86.core.numbers import Array, Mask

DEFLECTION, SLOPE, MOMENT, SHEAR, LOAD = range(5)
_BAND = 5


class Mechanism(ArithmeticError):
    """The supports leave the part between `start` and `end` free to move."""

    def __init__(self, start: float, end: float) -> None:
        super().__init__(start, end)
        self.start, self.end = start, end


class Restraint(NamedTuple):
    x: float
    held: bool = False  # against deflection
    clamped: bool = False  # against rotation
    hinge: bool = False
    stiffness: float = 0.0
    rotational_stiffness: float = 0.0
    settlement: float = 0.0
    joint_stiffness: float = 0.0  # of a rotational spring across a hinge


class PointLoad(NamedTuple):
    """The force acts towards positive deflection, the couple towards positive slope."""

    x: float
    force: float = 0.0
    couple: float = 0.0


@dataclass
class Nodes:
    """What acts at each edge of the pieces: the content of the point matrix of eq. 5."""

    x: Array
    held: Mask
    clamped: Mask
    hinge: Mask
    stiffness: Array
    rotational_stiffness: Array
    settlement: Array
    force: Array
    couple: Array
    joint_stiffness: Array

    @classmethod
    def gather(
        cls, edges: Array, restraints: Sequence[Restraint], loads: Sequence[PointLoad]
    ) -> "Nodes":
        def summed(items: Sequence[Sequence[float]], width: int) -> list[Array]:
            table = np.fromiter(chain.from_iterable(items), float).reshape(-1, width)
            totals = np.zeros((len(edges), width - 1))
            np.add.at(totals, nearest_edge(edges, table[:, 0]), table[:, 1:])
            return list(totals.T)

        held, clamped, hinge, spring, coil, settlement, joint = summed(restraints, 8)
        force, couple = summed(loads, 3)
        released = hinge > 0
        coil[released] = 0.0
        rigid = (clamped > 0) & ~released
        return cls(edges, held > 0, rigid, released, spring, coil, settlement, force, couple, joint)


class Transfers(NamedTuple):
    """What a solution was found from, kept so that its working can be shown."""

    fields: Array  # [piece, 4, 5]
    nodes: Nodes
    states: Array  # at the left end of each piece: [piece, 5]
    rigidity: Array  # at each piece's middle: EI, or a shell's r·D


def _node_equations(nodes: Nodes) -> tuple[Array, Array, Array]:
    """Eqs. 4, 5 and 12: on_left @ (state just left) + on_right @ (state just right) = known.

    Of a node's four equations, the first two are continuity, which the ends lack. The last two are
    equilibrium, or the restraint that takes its place.
    """
    count = len(nodes.x)
    on_left, on_right = np.zeros((2, count, 4, 4))
    known = np.zeros((count, 4))
    joined, loose, turning = ~nodes.hinge, ~nodes.held, ~nodes.clamped
    on_left[:, 0, DEFLECTION], on_right[:, 0, DEFLECTION] = -1, 1
    kink = joined + nodes.joint_stiffness  # at a hinge, moment + stiffness·kink = 0
    on_left[:, 1, SLOPE], on_right[:, 1, SLOPE] = -kink, kink
    on_left[:, 1, MOMENT] = nodes.hinge
    on_left[:, 2, SHEAR], on_right[:, 2, SHEAR] = -1.0 * loose, loose
    on_left[:, 3, MOMENT], on_right[:, 3, MOMENT] = -1.0 * turning, turning
    on_right[:, 2, DEFLECTION] = np.where(loose, -nodes.stiffness, 1)
    on_right[:, 3, SLOPE] = np.where(turning, nodes.rotational_stiffness, 1)
    on_left[-1, 2:, :2] = on_right[-1, 2:, :2]
    known[:, 2] = on_right[:, 2, DEFLECTION] * nodes.settlement - loose * nodes.force
    known[:, 3] = turning * nodes.couple
    return on_left, on_right, known


def solve_states(fields: Array, nodes: Nodes, scale: Array) -> Array:
    """Eqs. 10 to 13: the state at the left end of every piece, with a 1 appended: [piece, 5].

    `scale` holds a typical size for each part of each piece's state; it guides the pivoting.
    """
    pieces = len(fields)
    on_left, on_right, known = _node_equations(nodes)
    carried = on_left[1:] @ fields  # eq. 10
    known[1:] -= carried[..., LOAD]
    rows = np.zeros((pieces + 1, 4, 8))
    rows[1:, :, :4] = carried[..., :LOAD] * scale[:, None, :]
    rows[:-1, :, 4:] = on_right[:-1] * scale[:, None, :]
    # The ends have no continuity equations: number the right end's equilibrium in their place.
    rows[-1, :2], known[-1, :2] = rows[-1, 2:], known[-1, 2:]
    try:
        states = _solve_banded(rows, known)
    except np.linalg.LinAlgError:
        raise Mechanism(nodes.x[0], nodes.x[-1]) from None
    return np.column_stack([states * scale, np.ones(pieces)])


def _solve_banded(rows: Array, known: Array) -> Array:
    """Solve rows[node] @ (the states of the two pieces at the node) = known[node].

    The first two equations of the first node, and the last two of the last, are left out.
    """
    from scipy.linalg import lapack

    pieces = len(rows) - 1
    size = row_magnitudes(rows)
    size[0, :2] = 1
    rows /= size[..., None]
    right_side = (known / size).ravel()[2:-2]

    band = np.zeros((3 * _BAND + 1, pieces, 4))
    equation, part = np.indices((4, 4)).reshape(2, -1)
    band[2 * _BAND + 2 + equation - part, :, part] = rows[1:, equation, part].T
    band[2 * _BAND - 2 + equation - part, :, part] = rows[:-1, equation, 4 + part].T
    factors, pivots, singular = lapack.dgbtrf(band.reshape(len(band), -1), _BAND, _BAND)
    if singular:
        raise np.linalg.LinAlgError

    def solved(values: Array) -> Array:
        return np.asarray(lapack.dgbtrs(factors, _BAND, _BAND, values, pivots)[0]).reshape(-1, 4)

    # One round of refinement wins back what very unequal spans and springs cost.
    states = solved(right_side)
    padded = np.concatenate([np.zeros((1, 4)), states, np.zeros((1, 4))])
    achieved = np.einsum("nij,nj->ni", rows, np.hstack([padded[:-1], padded[1:]]))
    return states + solved(right_side - achieved.ravel()[2:-2])


def reactions(fields: Array, nodes: Nodes, states: Array) -> tuple[Array, Array]:
    """At every node, the force against positive deflection and the couple with positive slope."""
    jump = np.zeros((len(nodes.x), 4))
    jump[:-1] = states[:, :LOAD]
    jump[1:] -= np.einsum("nij,nj->ni", fields, states)
    supported = nodes.held | (nodes.stiffness > 0)
    restrained = nodes.clamped | (nodes.rotational_stiffness > 0)
    return (
        np.where(supported, jump[:, SHEAR] + nodes.force, 0.0),
        np.where(restrained, jump[:, MOMENT] - nodes.couple, 0.0),
    )
