"""The paper's own shell method (Kojima et al., eqs. 1 to 13), kept for history and teaching.

Every element is a short uniform cylinder, so a cone is a staircase, and its hoop force is frozen
at the value at its left end, so the method is only of first order. The matrices are multiplied
along the chain as the paper does. Signs are those of `shell_model`, and the thermal terms of
eq. 9 carry the factor (1 + ν) that a shell needs.
"""

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress.chain_product import chained_states
from hipet86.calc.stress.shell_chain import TERMS, Chain
from hipet86.calc.stress.shell_model import Shell, ShellSolution, Wall
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE
from hipet86.core.numbers import Array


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
        return shell.wall(edges, np.full(points, 0.5)).as_cylinders()

    chain = Chain(shell, edges, staircase(2), staircase(TERMS))  # Fig. 3, eqs. 6 and 7
    curves = _element_curves(chain)  # eqs. 1 to 3
    fields = curves.sum(axis=3)  # eqs. 8 and 9
    states = chained_states(fields, chain.nodes, chain.scale)  # eqs. 4, 5 and 10 to 13
    if states is None:
        raise LostDigits(float(shell.decay_rate(chain.ends)[:, 0] @ np.diff(edges)))
    return chain.solution(curves, states)


def _element_curves(chain: Chain) -> Array:
    """Eq. 3 and its derivatives, as [element, part, cause, power]; at t = 1 they are eq. 9."""
    shell, nu = chain.shell, chain.shell.poisson
    r, h, pressure, _, _, rigidity, free_curvature, *_ = (item[:, 0] for item in chain.ends)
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
