"""Cylinders, cones and heads by transfer matrices (Kojima et al., section 3.1), to full accuracy.

The steps are the paper's, with Love's thin-shell equations for its eq. 1, so that cones and tapers
need no staircase, and without the approximation of eq. 2; `shell_original` keeps both. Each piece
is short (βl ≤ 0.75) and is crossed by eight-point Gauss collocation, good to rounding at its ends
and to about 1e-10 within. Units and signs are in `shell_model`, the state in `shell_chain`.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress import transfer
from hipet86.calc.stress.shell_chain import ENDS, TERMS, Chain
from hipet86.calc.stress.shell_membrane import membrane_curves, membrane_stretches
from hipet86.calc.stress.shell_model import Shell, ShellSolution, Tie, Wall
from hipet86.calc.stress.transfer import (
    DEFLECTION,
    LOAD,
    MOMENT,
    SHEAR,
    SLOPE,
)
from hipet86.core.numbers import Array, Mask
from hipet86.core.progress import report_progress

_TAPER_RATIO = 1.15  # of radius, thickness or cos, from one end of a piece to the other
_LONGEST_PIECE = 0.75  # βl
_BATCH = 2000  # pieces between reports of progress


def solve_shell(shell: Shell) -> ShellSolution:
    # Fig. 3: the pieces. Their chain knows the nodes and the axial force of eqs. 4 to 7.
    edges, membrane = _pieces(shell)
    chain = Chain(
        shell, edges, shell.wall(edges, ENDS), shell.wall(edges, poly.gauss_points(TERMS))
    )
    if len(shell.holds) > 1:
        chain = replace(chain, ties=_ties(chain, membrane))
    return _solved(chain, membrane)


def slides(solution: ShellSolution, places: Array) -> Array:
    """How far each two neighbouring supports move apart along the axis."""
    moved = solution.axial_displacement
    at_edges = np.append(moved.coefficients[:, 0], moved.coefficients[-1].sum())
    return np.diff(at_edges[poly.nearest_edge(moved.edges, places)])


def _ties(chain: Chain, membrane: Mask) -> list[Tie]:
    """The force method: the tension between each two axial holds that keeps their distance."""
    shell, holds = chain.shell, np.array(chain.shell.holds)
    trial = 1e-3 * shell.modulus * float(np.max(chain.ends.r * chain.ends.h))

    def gaps(*ties: Tie) -> Array:
        return slides(_solved(replace(chain, ties=ties), membrane), holds)

    bays, free = list(pairwise(shell.holds)), gaps()
    flexibility = np.column_stack([(gaps(Tie(*bay, trial)) - free) / trial for bay in bays])
    forces = np.linalg.solve(flexibility, -free)
    return [Tie(*bay, float(force)) for bay, force in zip(bays, forces, strict=True)]


def _solved(chain: Chain, membrane: Mask) -> ShellSolution:
    # Eqs. 1 to 3: the general solution along each piece.
    curves = _unit_curves(chain, membrane)
    # Eqs. 8 and 9: the field matrices are the curves at t = 1.
    fields = curves.sum(axis=3)
    # Eqs. 10 to 13: the state at the left end of every piece.
    states = transfer.solve_states(fields, chain.nodes, chain.scale)
    # Section 3.2: the results.
    return chain.solution(curves, states)


def _pieces(shell: Shell) -> tuple[Array, Mask]:
    """The edges of the pieces, and which pieces are in the membrane state."""
    starts, ends = membrane_stretches(shell)

    def excess(edges: Array) -> Array:
        wall = shell.wall(edges, ENDS)
        waves = shell.decay_rate(wall).max(axis=1) * np.diff(edges) / _LONGEST_PIECE
        lean = np.broadcast_to(np.where(wall.cos > 0, wall.cos, 1.0), wall.r.shape)
        taper = np.abs(np.diff(np.log([wall.r, wall.h, lean]))).max(axis=0)[:, 0] / np.log(
            _TAPER_RATIO
        )
        return np.where(np.isin(edges[:-1], starts), 0.0, np.maximum(waves, taper))

    on_head = shell.joints[-1] + poly.distinct(shell.head.breaks)[1:] if shell.head else np.empty(0)
    edges = poly.refined(np.sort(np.concatenate([shell.breaks, starts, ends, on_head])), excess)
    return edges, np.isin(edges[:-1], starts)


def _rates(shell: Shell, wall: Wall, axial: Array) -> Array:
    """Eq. 1, as d(state)/ds = rates @ (state, 1) along the meridian: [piece, point, 4, 5]."""
    nu, r, sin, cos = shell.poisson, wall.r, wall.sin, wall.cos
    stretch = shell.modulus * wall.h
    softness = (1 - nu**2) * sin / (stretch * r)
    hoop_rigidity = wall.rigidity * (1 - nu**2)
    spread = nu * sin / r
    rates = np.zeros((*r.shape, 4, 5))
    rates[..., DEFLECTION, DEFLECTION] = -spread
    rates[..., DEFLECTION, SLOPE] = cos
    rates[..., DEFLECTION, SHEAR] = softness * sin
    rates[..., DEFLECTION, LOAD] = softness * cos * axial + (1 + nu) * sin * wall.free_strain
    rates[..., SLOPE, SLOPE] = -spread
    rates[..., SLOPE, MOMENT] = -1 / (wall.rigidity * r)
    rates[..., SLOPE, LOAD] = -(1 + nu) * wall.free_curvature
    rates[..., MOMENT, SLOPE] = -hoop_rigidity * sin**2 / r
    rates[..., MOMENT, MOMENT] = spread
    rates[..., MOMENT, SHEAR] = cos
    rates[..., MOMENT, LOAD] = -sin * (hoop_rigidity * wall.free_curvature + axial)
    rates[..., SHEAR, DEFLECTION] = stretch / r
    rates[..., SHEAR, SHEAR] = spread
    rates[..., SHEAR, LOAD] = (
        cos * (nu * axial / r - r * wall.pressure) - stretch * wall.free_strain
    )
    return rates


def _unit_curves(chain: Chain, membrane: Mask) -> Array:
    """Eq. 3: each part of the state along each piece, as [piece, part, cause, power].

    The causes are a unit of each part of the state at the left end, and the load.
    """
    shell, edges = chain.shell, chain.edges
    curves = np.empty((len(membrane), 4, 5, TERMS))
    curves[membrane] = membrane_curves(chain, membrane)
    bent = np.flatnonzero(~membrane)
    t = poly.gauss_points(TERMS - 1)
    wall, axial = shell.wall(edges, t), chain.axial @ poly.powers(t, TERMS + 1).T
    length = np.diff(edges)[:, None] * wall.pace
    for first in range(0, len(bent), _BATCH):
        report_progress(first / len(bent))
        batch = bent[first : first + _BATCH]
        rates = _rates(shell, Wall(*(item[batch] for item in wall)), axial[batch])
        curves[batch] = _collocate(rates * length[batch, :, None, None], chain.scale[batch])
    return curves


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
