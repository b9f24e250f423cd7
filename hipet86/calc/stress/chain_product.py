"""The paper's own way of joining transfer matrices: multiply them out (eqs. 4, 5 and 10 to 13)."""

import numpy as np

from hipet86.calc.stress import transfer
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE, Nodes
from hipet86.core.numbers import Array
from hipet86.core.progress import report_progress

_LOST = 1e-4  # rounding error, as a share of the answer, at which the chain is refused
_PROGRESS_EVERY = 5000


def chained_states(fields: Array, nodes: Nodes, scale: Array) -> Array | None:
    """As `transfer.solve_states`, or None if rounding has swamped the product of eq. 11."""
    # The same equations solved stably tell how many digits the chain has left.
    stable = transfer.solve_states(fields, nodes, scale)[:, :LOAD] / scale
    with np.errstate(all="ignore"):
        states = _multiply_out(fields, nodes)
        error = np.abs(states[:, :LOAD] / scale - stable).max()
    return states if error <= _LOST * np.abs(stable).max() else None


def cross_node(carried: Array, nodes: Nodes, node: int) -> None:
    """Eqs. 4 and 5: a node's springs and loads change the shear and the moment, in place."""
    squeeze = carried[DEFLECTION] - nodes.settlement[node] * carried[LOAD]
    carried[SHEAR] += nodes.stiffness[node] * squeeze - nodes.force[node] * carried[LOAD]
    carried[MOMENT] -= nodes.rotational_stiffness[node] * carried[SLOPE]
    carried[MOMENT] += nodes.couple[node] * carried[LOAD]


def _multiply_out(fields: Array, nodes: Nodes) -> Array:
    """Eqs. 10 to 13. The state is carried as a matrix on two unknowns and a constant.

    Where a support fixes one part of the state, one unknown is eliminated and the jump that the
    support causes takes its place.
    """
    # Eq. 12: before the left end, only the deflection and the slope are unknown.
    carried = np.zeros((5, 3))
    carried[DEFLECTION, 0] = carried[SLOPE, 1] = carried[LOAD, 2] = 1
    starts = np.empty((len(fields), 5, 3))
    swaps: list[tuple[int, Array]] = []  # at a node: old unknowns = matrix @ new unknowns

    def impose(node: int, part: int, value: float, jumping: int) -> None:
        condition = carried[part] - (0, 0, value)
        gone = int(np.abs(condition[:2]).argmax())
        swap = np.eye(3)
        swap[gone] = -condition / condition[gone]
        swap[gone, gone] = 0
        carried[:] = carried @ swap
        carried[jumping, gone] = 1
        swaps.append((node, swap))

    for node in range(len(nodes.x)):
        if node % _PROGRESS_EVERY == 0:
            report_progress(node / len(nodes.x))
        if nodes.held[node]:
            impose(node, DEFLECTION, nodes.settlement[node], SHEAR)
        if nodes.clamped[node]:
            impose(node, SLOPE, 0.0, MOMENT)
        if nodes.hinge[node] and 0 < node < len(fields):
            impose(node, MOMENT, 0.0, SLOPE)
        cross_node(carried, nodes, node)
        if node < len(fields):
            starts[node] = carried
            carried[:LOAD] = fields[node] @ carried  # eq. 10

    # Eq. 13: beyond the right end there is no moment and no shear.
    unknowns = np.cross(carried[MOMENT], carried[SHEAR])
    unknowns /= unknowns[2]
    states, end = np.empty((len(fields), 5)), len(fields)
    for node, swap in [*reversed(swaps), (0, np.eye(3))]:
        states[node:end] = starts[node:end] @ unknowns
        unknowns, end = swap @ unknowns, node
    return states
