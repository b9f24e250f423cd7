"""Six-node triangles on a mesh: strains from displacements, and the equations of equilibrium.

Strains and stresses are (xx, yy, zz, √2·xy). Node n moves by entries 2n and 2n + 1.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from hipet86.calc.fem.mesh import CannotMesh, Mesh, sides_along
from hipet86.core.numbers import Array, Indices

_NODES = np.array([(0, 1, 0, 0.5, 0.5, 0), (0, 0, 1, 0, 0.5, 0.5)])
_QUARTERED = [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)]


class Space:
    """If `round`, the part is a body of revolution about y = 0."""

    def __init__(self, mesh: Mesh, round: bool = False) -> None:
        import skfem

        straight = skfem.MeshTri(mesh.points.T.copy(), mesh.triangles.T.copy())
        self.round = round
        self.points: Array = np.concatenate([mesh.points, mesh.points[straight.facets].mean(0)])
        self.chains: dict[str, Indices] = {}
        lookup = {pair: n for n, pair in enumerate(map(tuple, straight.facets.T.tolist()))}
        for name, chain in mesh.chains.items():
            pairs = np.sort(sides_along(chain), axis=1).tolist()
            facets = np.array([lookup[a, b] for a, b in pairs])
            self.points[len(mesh.points) + facets] = mesh.middles[name]
            self.chains[name] = np.insert(
                chain, np.arange(1, len(chain)), len(mesh.points) + facets
            )
        curved = skfem.MeshTri2(self.points.T.copy(), straight.t)
        basis = skfem.Basis(curved, skfem.ElementTriP2(), intorder=4 if round else 2)
        self.elements: Indices = basis.element_dofs.T.astype(np.intp)
        self._dofs = (2 * self.elements[:, :, None] + np.arange(2)).reshape(-1, 12)
        self._gauss = self._operator(basis)
        self._weights: Array = basis.dx * (basis.global_coordinates()[1] if round else 1)
        turns = basis.mapping.detDF(_NODES)
        if (turns.min(axis=1) * turns.max(axis=1) <= 0).any():  # a curved side folds its element
            raise CannotMesh
        rule = _NODES, np.ones(6)
        self._nodal = self._operator(skfem.Basis(curved, skfem.ElementTriP2(), quadrature=rule))

    def _operator(self, basis: Any) -> Array:
        """[element, point, strain, displacement]"""
        shapes = np.stack([np.asarray(field) for (field,) in basis.basis], axis=-1)
        dx, dy = np.stack([field.grad for (field,) in basis.basis], axis=-1)
        operator = np.zeros((*dx.shape[:2], 4, 12))
        operator[..., 0, ::2], operator[..., 1, 1::2] = dx, dy
        operator[..., 3, ::2], operator[..., 3, 1::2] = dy / np.sqrt(2), dx / np.sqrt(2)
        if self.round:
            radius = np.asarray(basis.global_coordinates())[1][..., None]
            off_axis = radius > 1e-12 * radius.max()
            operator[..., 2, 1::2] = np.divide(shapes, radius, out=dy.copy(), where=off_axis)
        return operator

    @property
    def triangles(self) -> Indices:
        """Four flat ones to an element, for drawing."""
        return self.elements[:, _QUARTERED].reshape(-1, 3)

    def _turned(self, operator: Array, moved: Array | None) -> Array:
        """The rate of Green's strain at these displacements, in the plane; None keeps it linear."""
        if moved is None:
            return operator
        slopes = np.stack([operator[..., 0, ::2], operator[..., 1, 1::2]], axis=2)
        gradient = slopes @ moved[self._dofs].reshape(-1, 1, 6, 2)
        both = slopes[:, :, :, None, :, None] * gradient[:, :, None, :, None, :]
        extra = both.reshape(*both.shape[:2], 4, 12)
        turned = operator.copy()
        turned[:, :, :2] += extra[:, :, ::3]
        turned[:, :, 3] += (extra[:, :, 1] + extra[:, :, 2]) / np.sqrt(2)
        return turned

    def _strained(self, operator: Array, moved: Array, turning: bool) -> Array:
        midway = self._turned(operator, moved / 2 if turning else None)
        return np.asarray(np.einsum("eqsd,ed->eqs", midway, moved[self._dofs]))

    def strains(self, moved: Array, turning: bool = False) -> Array:
        """The strains at the Gauss points. With `turning`, rotations need not be small."""
        return self._strained(self._gauss, moved, turning)

    def nodal_strains(self, moved: Array, turning: bool = False) -> Array:
        """The strains at the nodes: the mean over the elements that meet at each node."""
        strains = self._strained(self._nodal, moved, turning).reshape(-1, 4).T
        nodes = self.elements.ravel()
        return np.column_stack([np.bincount(nodes, s) / np.bincount(nodes) for s in strains])

    def forces(self, stresses: Array, moved: Array | None = None) -> Array:
        """The nodal forces that balance the stresses, in the shape that `moved` gives, if any."""
        operator = self._turned(self._gauss, moved)
        each = np.einsum("eqsd,eqs->ed", operator, stresses * self._weights[..., None])
        return np.bincount(self._dofs.ravel(), each.ravel()).astype(float)

    def stiffness(self, tangents: Array, turned: tuple[Array, Array] | None = None) -> Any:
        """`turned` holds the displacements and stresses, if rotations are not small."""
        from scipy.sparse import coo_array

        operator = self._turned(self._gauss, turned[0] if turned else None)
        blocks = (
            operator.swapaxes(2, 3) @ (tangents @ operator * self._weights[..., None, None])
        ).sum(axis=1)
        if turned:  # tension stiffens, as in a string
            slopes = np.stack([self._gauss[..., 0, ::2], self._gauss[..., 1, 1::2]], axis=2)
            plane = (turned[1] * (1, 1, 0, 0.5**0.5))[..., [[0, 3], [3, 1]]]
            pull = slopes.swapaxes(2, 3) @ (plane * self._weights[..., None, None]) @ slopes
            blocks += np.kron(pull.sum(axis=1), np.eye(2))
        rows, columns = self._dofs.repeat(12, axis=1), np.tile(self._dofs, 12)
        return coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsr()

    def pull(self, curve: str, traction: Callable[[Array], Array]) -> Array:
        """The forces of a stress along x, given against y, on a straight end."""
        chain, (places, weights) = self.chains[curve], np.polynomial.legendre.leggauss(3)
        sides = np.column_stack([chain[:-1:2], chain[1::2], chain[2::2]])
        shapes = np.array([places * (places - 1) / 2, 1 - places**2, places * (places + 1) / 2])
        levels = self.points[sides, 1]
        y, halves = levels @ shapes, np.ptp(levels, axis=1, keepdims=True) / 2
        shares = (traction(y) * (y if self.round else 1) * halves * weights) @ shapes.T
        return np.bincount(2 * sides.ravel(), shares.ravel(), self.points.size).astype(float)

    def freedoms(self, held: Sequence[Indices], tied: Indices | None = None) -> Any:
        """The matrix from the unknowns to all the displacements. The `tied` ones move as one."""
        from scipy.sparse import coo_array

        leader = np.arange(2 * len(self.points))
        free = np.setdiff1d(leader, np.concatenate(held))
        if tied is not None:
            leader[tied] = tied[0]
        columns = np.unique(leader[free], return_inverse=True)[1]
        shape = len(leader), int(columns.max()) + 1
        return coo_array((np.ones(len(free)), (free, columns)), shape).tocsr()

    def surface_difference(self, curve: str, tensors: Array) -> tuple[Array, Array]:
        """A tensor's component along a free curve, at each node; and that, less the one across.

        For stress the second is the better value, since the true one across is zero.
        """
        chain = self.chains[curve]
        tangents = np.gradient(self.points[chain], axis=0, edge_order=2)
        c, s = (tangents / np.hypot(*tangents.T)[:, None]).T
        xx, yy, _, shear = tensors[chain].T
        along = xx * c * c + yy * s * s + np.sqrt(2) * shear * c * s
        return along, 2 * along - xx - yy


def solve(stiffness: Any, forces: Array, freedoms: Any) -> Array:
    from scipy.sparse.linalg import splu

    reduced = (freedoms.T @ stiffness @ freedoms).tocsc()
    try:
        factors = splu(reduced, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    except RuntimeError:
        raise CannotMesh from None
    return np.asarray(freedoms @ factors.solve(freedoms.T @ forces))


def principal(stresses: Array) -> Array:
    """The larger one in the plane."""
    xx, yy, _, shear = stresses.T
    return np.asarray((xx + yy) / 2 + np.hypot((xx - yy) / 2, shear / np.sqrt(2)))


def von_mises(stresses: Array) -> Array:
    deviator = stresses - stresses[:, :3].mean(axis=1, keepdims=True) * (1, 1, 1, 0)
    return np.asarray(np.sqrt(1.5) * np.linalg.norm(deviator, axis=1))
