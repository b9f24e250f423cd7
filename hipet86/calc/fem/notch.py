"""The linear elastic stress at a notch."""

from dataclasses import dataclass

import numpy as np

from hipet86.calc.fem.contours import cut_at
from hipet86.calc.fem.mesh import mesh_of
from hipet86.calc.fem.notch_shapes import NotchProblem
from hipet86.calc.fem.space import Space, solve
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

REFINEMENT = 1.6


@dataclass(frozen=True)
class NotchField:
    space: Space
    stresses: Array  # at the nodes, over the nominal stress
    factor: float
    root: Array
    profile: Array  # [point, (depth, σx)], down from the root


def elasticity(nu: float, plane_stress: bool) -> Array:
    """The matrix that takes strains to stresses, for a modulus of 1."""
    shear = 1 / (1 + nu)
    lame = nu / (1 - nu * nu) if plane_stress else nu * shear / (1 - 2 * nu)
    normal = np.array([1.0, 1.0, not plane_stress, 0.0])
    return np.asarray(lame * np.outer(normal, normal) + shear * np.eye(4))


def nodes_on(space: Space, side: str) -> Indices:
    return np.concatenate([nodes for name, nodes in space.chains.items() if name.startswith(side)])


def supports(space: Space, problem: NotchProblem) -> list[Indices]:
    left, floor = nodes_on(space, "left"), nodes_on(space, "floor")
    if problem.floor == "symmetric":
        return [2 * left, 2 * floor + 1]
    return [2 * left, 2 * floor[:1] + 1, *([2 * floor] if problem.floor == "antisymmetric" else [])]


def end_forces(space: Space, problem: NotchProblem) -> Array:
    return space.pull(
        next(name for name in space.chains if name.startswith("right")), problem.traction
    )


def solve_notch(
    problem: NotchProblem, fineness: float, nu: float, plane_stress: bool
) -> NotchField:
    space = Space(mesh_of(problem.outline, fineness), problem.round)
    report_progress(0.5)
    moduli = elasticity(nu, plane_stress and not problem.round)
    freedoms = space.freedoms(supports(space, problem))
    displacements = solve(space.stiffness(moduli), end_forces(space, problem), freedoms)
    stresses = space.nodal_strains(displacements) @ moduli
    surface = space.surface_difference("notch", stresses)[1]
    peak = space.points[space.chains["notch"][surface.argmax()]]
    root = peak if problem.moves else problem.root
    y, values = cut_at(space.points, space.triangles, stresses[:, 0], float(root[0]))
    below = y <= root[1] + 1e-4 * problem.radius
    depths = y[below].max() - y[below]
    profile = np.column_stack([depths, values[below]])[::-1]
    return NotchField(space, stresses, float(surface.max()), root, profile)
