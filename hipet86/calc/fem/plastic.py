"""J2 flow plasticity on the cyclic curve, in plane strain.

The metal is a bundle of elastic, perfectly plastic strands that strain together (Besseling's
overlay). In sum they follow the curve on loading, and Masing's doubled curve on the way back.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from hipet86.calc.fatigue.strain_life import Metal
from hipet86.calc.fem.space import Space, solve
from hipet86.core.numbers import Array
from hipet86.core.progress import check_cancelled

MOST_STRAIN = 0.3  # plastic; where the bundle's curve ends
_STRANDS, _ITERATIONS, _HALVINGS = 28, 25, 4
_TRACE = np.array([1.0, 1.0, 1.0, 0.0])
_DEVIATOR = np.eye(4) - np.outer(_TRACE, _TRACE) / 3


class NoConvergence(ArithmeticError):
    """No equilibrium was found, or only one beyond the end of the curve."""


class Response(NamedTuple):
    strains: Array
    stresses: Array
    strands: Array  # [..., strand, component]: the elastic deviatoric strain of each


class Overlay:
    def __init__(self, metal: Metal, nu: float) -> None:
        shear, self._bulk = metal.E / (2 + 2 * nu), metal.E / (3 - 6 * nu)
        plastic = np.geomspace(1e-5, MOST_STRAIN, _STRANDS)
        stresses = np.append(0, metal.K * plastic**metal.n)
        strains = stresses / (3 * shear) + np.append(0, plastic)
        slopes = np.diff(stresses) / np.diff(strains)
        self._moduli = 2 / 3 * -np.diff(slopes, append=0)
        self._limits = np.sqrt(1.5) * np.append(strains[1:-1], np.inf)
        self.reach = float(np.sqrt(1.5) * strains[-1])

    def at_rest(self, shape: tuple[int, ...]) -> Response:
        return Response(
            np.zeros((*shape, 4)), np.zeros((*shape, 4)), np.zeros((*shape, _STRANDS, 4))
        )

    def respond(self, before: Response, strains: Array) -> tuple[Response, Array]:
        """By radial return. Also gives the consistent tangent."""
        strands = before.strands + ((strains - before.strains) @ _DEVIATOR)[..., None, :]
        sizes = np.sqrt(np.einsum("...i,...i", strands, strands)) + 1e-30
        kept = np.minimum(self._limits / sizes, 1)
        flowing = strands * (self._moduli * kept * (kept < 1) / sizes**2)[..., None]
        tangents = (kept @ self._moduli)[..., None, None] * _DEVIATOR
        tangents += self._bulk * np.outer(_TRACE, _TRACE) - flowing.swapaxes(-1, -2) @ strands
        strands *= kept[..., None]
        stresses = self._moduli @ strands + self._bulk * (strains @ _TRACE)[..., None] * _TRACE
        return Response(strains, stresses, strands), tangents


class State(NamedTuple):
    load: float
    displacements: Array
    inner: Response  # at the Gauss points
    nodes: Response  # carried along, for the results


@dataclass(frozen=True)
class Body:
    space: Space
    material: Overlay
    forces: Array  # for a load of 1
    freedoms: Any
    turning: bool = False  # equilibrium is taken in the deformed shape

    def at_rest(self) -> State:
        still = np.zeros(len(self.forces))
        shapes = self.space.strains(still).shape[:2], (len(self.space.points),)
        return State(0.0, still, *map(self.material.at_rest, shapes))

    def loaded(self, state: State, load: float, halvings: int = _HALVINGS) -> State:
        """One increment; or smaller ones, if Newton's method fails."""
        if found := self._newton(state, load):
            if np.linalg.norm(found.inner.strains @ _DEVIATOR, axis=-1).max() > self.material.reach:
                raise NoConvergence
            return found
        if not halvings:
            raise NoConvergence
        midway = self.loaded(state, (state.load + load) / 2, halvings - 1)
        return self.loaded(midway, load, halvings - 1)

    def _newton(self, state: State, load: float) -> State | None:
        space, moved = self.space, state.displacements
        scale = np.linalg.norm(self.freedoms.T @ self.forces) * max(abs(load), abs(state.load))
        # Shrinking the strands a little starts from the elastic tangent, which unloading needs.
        before = state.inner._replace(strands=state.inner.strands * (1 - 1e-9))
        for _ in range(_ITERATIONS):
            check_cancelled()
            inner, tangents = self.material.respond(before, space.strains(moved, self.turning))
            left = load * self.forces - space.forces(
                inner.stresses, moved if self.turning else None
            )
            error = np.linalg.norm(self.freedoms.T @ left)
            if error <= 1e-6 * scale:
                nodes = self.material.respond(
                    state.nodes, space.nodal_strains(moved, self.turning)
                )[0]
                return State(load, moved, inner, nodes)
            if error > 1e5 * scale:
                break
            stiffness = space.stiffness(tangents, (moved, inner.stresses) if self.turning else None)
            moved = moved + solve(stiffness, left, self.freedoms)
        return None
