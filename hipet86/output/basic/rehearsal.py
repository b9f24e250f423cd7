"""How many digits the chain of eq. 11 loses in single precision, found by trying it.

This only measures rounding. It leaves out a shell's axial force, which changes the load a little
and the rounding not at all.
"""

from typing import Any

import numpy as np

from hipet86.calc.stress.transfer import Nodes
from hipet86.core.numbers import Array
from hipet86.output.basic.stretches import Stretch, specific_weight


def rounding_error(case: Any, stretches: list[Stretch], nodes: Nodes) -> float:
    """The worst error in deflection or curvature, as a share of the largest; NaN on overflow."""
    steps = _steps(case, stretches, nodes)
    with np.errstate(all="ignore"):
        double, single = (_states(steps, nodes, kind) for kind in (np.float64, np.float32))
        largest = np.abs(double).max(axis=0)
        # A structure that moves without bending has only noise for a curvature.
        largest[1] = max(largest[1], 1e-3 * largest[0] / nodes.x[-1] ** 2)
        return float((np.abs(single - double).max(axis=0) / np.maximum(largest, 1e-30)).max())


def _steps(case: Any, stretches: list[Stretch], nodes: Nodes) -> list[tuple[int | None, Array]]:
    """For each element and then the right end: the node before it, if any, and T·B."""
    steps: list[tuple[int | None, Array]] = []
    modulus, weight, radius, before = case.material.E, specific_weight(case), 1.0, 0.0

    def point_matrix(node: int | None, rigidity: float) -> Array:
        point = np.diag([1, 1, 1, *[(before or rigidity) / rigidity] * 2])
        if node is not None:
            spring, per = nodes.stiffness[node], radius / rigidity
            point[3, [0, 2]] = -per * nodes.couple[node], per * nodes.rotational_stiffness[node]
            point[4, :2] = (
                per * (nodes.force[node] + spring * nodes.settlement[node]),
                -per * spring,
            )
        return point

    for index, stretch in enumerate(stretches):
        x = stretch.length / stretch.elements
        for element, (sizes, load) in enumerate(stretch.middles()):
            if stretch.section is None:
                (radius, h), nu = sizes, case.material.nu
                rigidity = radius * modulus * h**3 / (12 * (1 - nu**2))
                load -= nu * case.axial_force / (2 * np.pi * radius**2)
                hoop, heat = (
                    modulus * h / (radius * rigidity),
                    -(1 + nu) * stretch.thermal_strain / h,
                )
            else:
                section = stretch.section.formula(*sizes)
                rigidity, load = modulus * section.inertia, load + weight * section.area
                hoop, heat = 0.0, stretch.thermal_strain / section.depth
            powers = np.array([x**4 / 24, x**3 / 6, x**2 / 2, x])
            field = np.eye(5)
            field[1, 2:], field[2, 3:], field[3, 4] = powers[:0:-1], powers[:1:-1], x
            field[1:, 0] = radius * load / rigidity * powers - heat * np.array([x**2 / 2, x, 0, 0])
            field[1:, 1] -= hoop * powers
            node = None if element else index
            steps.append((node, field @ point_matrix(node, rigidity)))
            before = rigidity
    return [*steps, (len(stretches), point_matrix(len(stretches), before))]


def _states(steps: list[tuple[int | None, Array]], nodes: Nodes, kind: Any) -> Array:
    """w and w'' after every element, in the arithmetic of `kind`."""
    carried = np.eye(5, 3, dtype=kind)
    history = []
    for node, matrix in steps:
        swap = np.eye(3, dtype=kind)
        if node is not None:
            for holds, part, jumping in (
                (nodes.held, 1, 4),
                (nodes.clamped, 2, 3),
                (nodes.hinge, 3, 2),
            ):
                if holds[node]:
                    condition = carried[part].copy()
                    condition[0] -= nodes.settlement[node] * (part == 1)
                    gone, step = 1 + int(np.abs(condition[1:]).argmax()), np.eye(3, dtype=kind)
                    step[gone] = -condition / condition[gone]
                    step[gone, gone] = 0
                    carried, swap = carried @ step, swap @ step
                    carried[jumping, gone] = 1
        carried = matrix.astype(kind) @ carried
        history.append((carried, swap))
    unknowns = np.cross(carried[3], carried[4])
    unknowns /= unknowns[0]
    states = []
    for carried, swap in reversed(history):
        states.append(carried[[1, 3]] @ unknowns)
        unknowns = swap @ unknowns
    return np.array(states, dtype=float)
