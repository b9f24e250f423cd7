"""A solved beam or shell, restated in the paper's own symbols (Kojima et al., eqs. 4 to 13).

The state is W = [1 w w' w'' w''']. Here w'' and w''' stand for the moment and the shear over the
element's rigidity, as they do in the paper, and a shell's w points inward. Nothing is solved
again: the matrices and states are the calculation's, with their rows reordered and scaled.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hipet86.calc.stress.chain_product import cross_node
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, MOMENT, SHEAR, SLOPE, Transfers
from hipet86.core.numbers import Array

ONE, W, W1, W2, W3 = range(5)  # the rows of the paper's state
_ORDER = [LOAD, DEFLECTION, SLOPE, MOMENT, SHEAR]
_ROUNDING = 1e-11  # of a state's typical size


class Jump(NamedTuple):
    """At a support or hinge between the ends, one part of the state jumps so that one is fixed."""

    node: int
    jumping: int
    fixed: int
    fixed_at: float
    size: float


@dataclass(frozen=True)
class PaperForm:
    """Elements and nodes count from 0; node i is the left end of element i."""

    used: Transfers
    sign: int  # of the paper's w against the calculation's deflection
    reach: float  # a length over which the state changes, to tell rounding from a value

    def __len__(self) -> int:
        return len(self.used.fields)

    @cached_property
    def _units(self) -> Array:
        """The paper's state over the calculation's, in each element."""
        units = np.ones((len(self), 5))
        units[:, W:] *= self.sign
        units[:, W2:] /= -self.used.rigidity[:, None]
        return units

    @cached_property
    def _rounding(self) -> Array:
        lengths = self.reach ** np.arange(4.0)
        states = np.vstack([self.used.states[:, _ORDER] * self._units, self._ends])
        return np.append(0.0, _ROUNDING * np.abs(states[:, W:] * lengths).max() / lengths)

    @cached_property
    def _ends(self) -> Array:
        carried = np.einsum("nij,nj->ni", self.used.fields, self.used.states)
        return np.asarray(np.column_stack([np.ones(len(self)), carried]) * self._units)

    def _clean(self, state: Array) -> Array:
        return np.where(np.abs(state) <= self._rounding, 0.0, state)

    def start(self, element: int) -> Array:
        """W(0)."""
        return self._clean(self.used.states[element, _ORDER] * self._units[element])

    def end(self, element: int) -> Array:
        """W(l)."""
        return self._clean(self._ends[element])

    def field(self, element: int) -> Array:
        """T of eq. 9."""
        matrix = np.vstack([np.eye(5)[ONE], self.used.fields[element][:, _ORDER]])
        return np.asarray(matrix * self._units[element, :, None] / self._units[element])

    def _crossing(self, node: int) -> Array:
        """Eq. 5, with the springs and loads but no reaction."""
        matrix = np.eye(5)
        cross_node(matrix, self.used.nodes, node)
        before, after = self._units[max(node - 1, 0)], self._units[min(node, len(self) - 1)]
        return np.asarray(matrix[_ORDER][:, _ORDER] * after[:, None] / before)

    def jumps(self, node: int) -> list[Jump]:
        nodes = self.used.nodes
        sizes = self._clean(self.start(node) - self._crossing(node) @ self.end(node - 1))
        kinds = [
            (nodes.held[node], W3, W, self.sign * nodes.settlement[node]),
            (nodes.clamped[node], W2, W1, 0.0),
            (nodes.hinge[node], W1, W2, 0.0),
        ]
        return [Jump(node, part, fixed, at, sizes[part]) for acts, part, fixed, at in kinds if acts]

    @cached_property
    def all_jumps(self) -> list[Jump]:
        nodes = self.used.nodes
        inner = np.flatnonzero((nodes.held | nodes.clamped | nodes.hinge)[1:-1]) + 1
        return [jump for node in inner.tolist() for jump in self.jumps(node)]

    def point(self, node: int) -> Array:
        """B of eq. 5, with the jumps that were found there in its first column."""
        matrix = self._crossing(node)
        for jump in self.jumps(node):
            matrix[jump.jumping, ONE] += jump.size
        return matrix

    @property
    def free_parts(self) -> list[int]:
        """The two parts of W(0) that the left end leaves unknown: V of eq. 12."""
        nodes = self.used.nodes
        return sorted([W3 if nodes.held[0] else W, W2 if nodes.clamped[0] else W1])

    @property
    def left_boundary(self) -> Array:
        """R of eq. 12, which acts on 1 and the two free parts."""
        outside = np.zeros((5, 5))  # before the left end there is no moment and no shear
        outside[ONE, ONE] = 1
        for part in set(self.free_parts) & {W, W1}:
            outside[part, part] = 1
        outside[W, ONE] = self.sign * self.used.nodes.settlement[0] * self.used.nodes.held[0]
        matrix = self._crossing(0) @ outside
        matrix[self.free_parts] = np.eye(5)[self.free_parts]
        return np.asarray(matrix[:, [ONE, *self.free_parts]])

    @property
    def right_boundary(self) -> tuple[Array, Array]:
        """R' and A of eq. 12."""
        nodes, beyond = self.used.nodes, self._crossing(len(self))
        held = np.eye(5)[W] - self.sign * nodes.settlement[-1] * np.eye(5)[ONE]
        rows = np.array(
            [
                held if nodes.held[-1] else beyond[W3],
                np.eye(5)[W1] if nodes.clamped[-1] else beyond[W2],
            ]
        )
        return rows * (np.arange(5) != ONE), -rows[:, ONE]

    @property
    def unknowns(self) -> Array:
        """The free parts at the left end, then the jumps, as the calculation found them."""
        return np.append(self.start(0)[self.free_parts], [jump.size for jump in self.all_jumps])

    def equations(self) -> tuple[Array, Array] | None:
        """Eq. 13, as coefficients of the unknowns and right sides. None if it has lost its digits.

        A row for each jump's condition comes before the two of the right end.
        """
        carried = np.zeros((5, 3 + len(self.all_jumps)))
        carried[:, :3], rows = self.left_boundary, []
        with np.errstate(all="ignore"):
            for element in range(len(self)):
                here = [(k, jump) for k, jump in enumerate(self.all_jumps) if jump.node == element]
                rows += [carried[jump.fixed] - jump.fixed_at * carried[ONE] for _, jump in here]
                if element:
                    carried = self._crossing(element) @ carried
                for k, jump in here:
                    carried[jump.jumping, 3 + k] = 1
                carried = self.field(element) @ carried
            boundary, known = self.right_boundary
            system = np.vstack([*rows, boundary @ carried - np.outer(known, carried[ONE])])
            try:
                solved = np.linalg.solve(system[:, 1:], -system[:, 0])
            except np.linalg.LinAlgError:
                return None
        parts = [*self.free_parts, *(jump.jumping for jump in self.all_jumps)]
        sound = np.abs(solved - self.unknowns) <= 1e-4 / _ROUNDING * self._rounding[parts]
        return (system[:, 1:], -system[:, 0]) if sound.all() else None
