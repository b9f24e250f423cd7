"""The paper's own shell method (Kojima et al., eqs. 1 to 13), kept for history and teaching.

Every element is a short uniform cylinder, so a cone is a staircase, and its hoop force is frozen
at the value at its left end, so the method is only of first order. The matrices are multiplied
along the chain as the paper does. Signs are those of `shell_model`, and the thermal terms of
eq. 9 carry the factor (1 + ν) that a shell needs.
"""

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress import transfer
from hipet86.calc.stress.shell_chain import TERMS, Chain
from hipet86.calc.stress.shell_model import Shell, ShellSolution, Wall
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE, Nodes
from hipet86.core.numbers import Array
from hipet86.core.progress import report_progress

_LOST = 1e-4  # rounding error, as a share of the answer, at which the chain is refused
_PROGRESS_EVERY = 5000


class LostDigits(ArithmeticError):
    """Rounding has swamped the product of eq. 11. `decay_lengths` is βL."""

    def __init__(self, decay_lengths: float) -> None:
        super().__init__(decay_lengths)
        self.decay_lengths = decay_lengths


def solve_original(shell: Shell, elements: int) -> ShellSolution:
    if elements * len(shell.spans) > poly.MAX_PIECES:
        raise poly.TooManyPieces
    even = poly.evenly_divided(shell.joints, elements)
    edges = poly.distinct(np.concatenate([even, shell.breaks]))

    def staircase(points: int) -> Wall:
        wall = shell.wall(edges, np.full(points, 0.5))
        return wall._replace(sin=np.zeros_like(wall.sin), cos=np.ones_like(wall.cos))

    chain = Chain(shell, edges, staircase(2), staircase(TERMS))  # Fig. 3, eqs. 6 and 7
    curves = _element_curves(chain)  # eqs. 1 to 3
    fields = curves.sum(axis=3)  # eqs. 8 and 9
    # The same equations solved stably tell how many digits the chain has left.
    stable = transfer.solve_states(fields, chain.nodes, chain.scale)[:, :LOAD] / chain.scale
    with np.errstate(all="ignore"):
        states = _multiply_out(fields, chain.nodes)  # eqs. 4, 5 and 10 to 13
        error = np.abs(states[:, :LOAD] / chain.scale - stable).max()
    if not error <= _LOST * np.abs(stable).max():
        raise LostDigits(float(shell.decay_rate(chain.ends)[:, 0] @ np.diff(edges)))
    return chain.solution(curves, states)


def _element_curves(chain: Chain) -> Array:
    """Eq. 3 and its derivatives, as [element, part, cause, power]; at t = 1 they are eq. 9."""
    shell, nu = chain.shell, chain.shell.poisson
    r, h, pressure, _, _, rigidity, free_curvature = (item[:, 0] for item in chain.ends)
    axial = chain.axial @ 0.5 ** np.arange(chain.axial.shape[1])
    length = np.diff(chain.edges)[:, None, None]
    curves = np.zeros((len(r), 4, 5, 5))

    def integrate(part: int, rate: Array) -> Array:
        curves[:, part] = length * poly.integral(rate[..., :-1])
        curves[:, part, part, 0] = 1
        return curves[:, part]

    # Eq. 2: the hoop force of eq. 1, taken at the left end, loads the element as it would a beam.
    hoop = np.zeros((len(r), 5, 5))
    hoop[:, DEFLECTION, 0] = shell.modulus * h / r
    hoop[:, LOAD, 0] = nu * axial / r - r * pressure
    moment = integrate(MOMENT, integrate(SHEAR, hoop))
    curvature = moment / (r * rigidity)[:, None, None]
    curvature[:, LOAD, 0] += (1 + nu) * free_curvature
    integrate(DEFLECTION, integrate(SLOPE, -curvature))
    return curves


def _cross_node(carried: Array, nodes: Nodes, node: int) -> None:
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
        _cross_node(carried, nodes, node)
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
