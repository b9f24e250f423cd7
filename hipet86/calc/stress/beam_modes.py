"""Natural frequencies and mode shapes of a beam, from the field matrices of `beam`.

At the circular frequency ω the beam's mass acts as a foundation of modulus -ρAω². A search for the
zeros of a determinant can step over a close pair, so the frequencies are counted instead (Wittrick
and Williams, 1971). The beam is cut into segments too short to resonate by themselves, and their
field matrices are rearranged as one symmetric dynamic stiffness. That has as many negative
eigenvalues as the beam has frequencies below ω, so its n-th eigenvalue crosses zero at the n-th.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Piecewise
from hipet86.calc.stress.beam import (
    Beam,
    field_matrices,
    sections_along,
    series_excess,
    unit_curves,
)
from hipet86.calc.stress.beam_limits import E_OVER_G
from hipet86.calc.stress.sections import Profile
from hipet86.calc.stress.transfer import DEFLECTION, LOAD, SHEAR, SLOPE, Nodes
from hipet86.core.numbers import Array, Indices
from hipet86.core.progress import report_progress

MAX_SEGMENTS = 2000
_TONNES_PER_MM3 = 1e-12  # in a kg/m³; the tonne is the mass that goes with N and mm
_REPEATED = 1e-7  # frequencies that differ by less than this share are one, with several shapes
_LEAST_EIGENVALUE = 1e-11  # at rest; rounding then moves a frequency by about 1e-5
_BAND = 3
_END_FORCES = np.array([[0.0, -1.0], [1.0, 0.0]])  # (moment, shear) to a left end's force, couple


class TooLarge(ArithmeticError):
    """The beam would need more than `MAX_SEGMENTS`."""


class LostToRounding(ArithmeticError):
    """Some part is so much stiffer than the whole that the count cannot be trusted."""


class Mode(NamedTuple):
    frequency: float  # Hz
    shape: Piecewise  # the deflection, with its peak at 1
    with_shear: float  # Rayleigh's estimate of the frequency with shear and rotary inertia


def natural_modes(beam: Beam, density: float, count: int) -> list[Mode]:
    """The lowest modes of a beam that is no mechanism. Its loads have no mass."""
    from scipy.optimize import brentq

    bare = replace(beam, point_loads=(), distributed=(), thermal_strains=(), specific_weight=0.0)
    mesh = _Mesh(bare, density * _TONNES_PER_MM3, 0.0)
    ceiling = mesh.first_guess
    modes: list[Mode] = []
    while len(modes) < count:
        report_progress(len(modes) / count)
        index = len(modes)
        while mesh.size <= index or mesh.eigenvalue(mesh.ceiling, index) > -_LEAST_EIGENVALUE:
            ceiling *= 4
            mesh = _Mesh(bare, density * _TONNES_PER_MM3, ceiling)
        if mesh.eigenvalue(0.0, index) < _LEAST_EIGENVALUE:
            raise LostToRounding
        square = brentq(mesh.eigenvalue, 0.0, ceiling, (index,), xtol=1e-300, rtol=1e-12)
        last = index
        while last + 1 < mesh.size and mesh.eigenvalue(square * (1 + 2 * _REPEATED), last + 1) < 0:
            last += 1
        modes += mesh.modes(square, index, min(last, count - 1))
    return modes


class _Mesh:
    """Segments that are short enough for any ω² up to `ceiling`, each of one or more pieces."""

    def __init__(self, beam: Beam, density: float, ceiling: float) -> None:
        self.beam, self.density, self.ceiling = beam, density, ceiling
        self.profile = Profile(beam.spans, beam.joints)
        self.breaks = poly.refined(beam.breaks, self.profile.excess)
        supports = np.clip([restraint.x for restraint in beam.restraints], 0, beam.joints[-1])
        ends = poly.refined(poly.distinct(np.append(supports, beam.joints[[0, -1]])), self._excess)
        self.edges, self.firsts = self._pieces(ends)
        self.section = sections_along(self.profile, self.edges)
        self.foundation = self.profile.foundation_under(self.edges)[:, None]
        self.nodes = Nodes.gather(ends, beam.restraints, ())
        self._number_freedoms()
        self.scale = np.ones(self.size)
        self.scale = self._stiffness(0.0)[0] ** -0.5

    @property
    def first_guess(self) -> float:
        """An ω² near that of the weakest cantilever of the whole length."""
        gyration = (self.section.inertia / self.section.area).min()
        return float(self.beam.modulus * gyration / (self.density * self.edges[-1] ** 4))

    def _pieces(self, ends: Array) -> tuple[Array, Indices]:
        """The edges of the pieces, and the number of each segment's first."""
        edges = poly.distinct(np.concatenate([ends, self.breaks]))
        return edges, poly.nearest_edge(edges, ends[:-1])

    def _excess(self, ends: Array) -> Array:
        """Each segment is judged as if its weakest section and heaviest load held throughout."""
        if len(ends) > MAX_SEGMENTS + 1:
            raise TooLarge
        edges, firsts = self._pieces(ends)
        section = sections_along(self.profile, edges)

        def most(values: Array) -> Array:
            return np.asarray(np.maximum.reduceat(values.max(axis=1), firsts))

        bed = np.maximum(
            most(self.density * self.ceiling * section.area),
            most(self.profile.foundation_under(edges)[:, None]),
        )
        inertia, lengths = -most(-section.inertia), np.diff(ends)
        excess = series_excess(self.beam, lengths, bed, inertia, -most(-section.shear_area))
        if self.beam.shear_modulus:
            rotary = self.density * self.ceiling * most(section.inertia)
            excess = np.maximum(excess, lengths * np.sqrt(rotary / (self.beam.modulus * inertia)))
        return excess

    def _number_freedoms(self) -> None:
        """Each node has a deflection and a slope; a hinge, a slope before too. -1 means held."""
        nodes = self.nodes
        hinge = nodes.hinge.copy()
        hinge[[0, -1]] = False
        free = np.column_stack([hinge, ~nodes.held, ~nodes.clamped])
        self.size = int(free.sum())
        before, self.moves, self.turns = np.where(free, free.cumsum().reshape(-1, 3) - 1, -1).T
        before = np.where(hinge, before, self.turns)
        self.hinges = np.column_stack([before, self.turns])
        self.freedoms = np.column_stack(
            [self.moves[:-1], self.turns[:-1], self.moves[1:], before[1:]]
        )

    def _carried(self, square: float) -> tuple[list[Array], Array]:
        """The unit curves, and the matrix from its segment's left end to each piece's right."""
        inertial = self.density * square
        rotary = inertial * self.section.inertia if self.beam.shear_modulus else None
        bed = self.foundation - inertial * self.section.area
        curves = unit_curves(self.beam, self.edges, self.section, bed, rotary)
        carried = field_matrices(curves)[..., :LOAD]
        for piece in np.setdiff1d(np.arange(len(carried)), self.firsts):
            carried[piece] = carried[piece] @ carried[piece - 1]  # eq. 11
        return curves, carried

    def _end_forces(self, carried: Array) -> tuple[Array, Array]:
        """Moment and shear at each segment's left and right, per unit of its four freedoms."""
        whole = carried[np.append(self.firsts[1:], len(carried)) - 1]
        inverse = np.linalg.inv(whole[:, :2, 2:])
        left = np.concatenate([-inverse @ whole[:, :2, :2], inverse], axis=2)
        right = whole[:, 2:, 2:] @ left
        right[..., :2] += whole[:, 2:, :2]
        return left, right

    def _stiffness(self, square: float) -> Array:
        """The lower band of the dynamic stiffness, scaled to a diagonal of ones at rest."""
        band, nodes = np.zeros((_BAND + 1, self.size)), self.nodes

        def add(freedoms: Indices, matrices: Array) -> None:
            row, column = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
            lower = (column >= 0) & (row >= column)
            row, column = row[lower], column[lower]
            terms = matrices[lower] * self.scale[row] * self.scale[column]
            np.add.at(band, (row - column, column), terms)

        left, right = self._end_forces(self._carried(square)[1])
        add(self.freedoms, np.concatenate([_END_FORCES @ left, -_END_FORCES @ right], axis=1))
        add(self.moves[:, None], nodes.stiffness[:, None, None])
        add(self.turns[:, None], nodes.rotational_stiffness[:, None, None])
        add(self.hinges, nodes.joint_stiffness[:, None, None] * np.array([[1, -1], [-1, 1]]))
        return band[: max(self.size, 1)]

    def eigenvalue(self, square: float, index: int) -> float:
        """It is negative if ω² = `square` lies above the frequency of that index."""
        from scipy.linalg import eigvals_banded

        band = self._stiffness(square)
        return float(eigvals_banded(band, True, select="i", select_range=(index, index))[0])

    def modes(self, square: float, first: int, last: int) -> list[Mode]:
        """Those that share this ω²."""
        from scipy.linalg import eig_banded

        vectors = eig_banded(self._stiffness(square), True, select="i", select_range=(first, last))
        curves, carried = self._carried(square)
        left, _ = self._end_forces(carried)
        found = []
        for vector in vectors[1].T:
            moved = np.append(vector * self.scale, 0.0)[self.freedoms]
            starts = np.column_stack([moved[:, :2], np.einsum("nij,nj->ni", left, moved)])
            states = np.empty((len(carried), LOAD))
            for start, (a, b) in zip(starts, pairwise([*self.firsts, len(carried)]), strict=True):
                states[a], states[a + 1 : b] = start, carried[a : b - 1] @ start
            parts = [np.einsum("nj,njp->np", states, curve[:, :LOAD]) for curve in curves]
            peak = Piecewise(self.edges, parts[DEFLECTION]).largest.value or 1.0
            shape = Piecewise(self.edges, parts[DEFLECTION] / peak)
            frequency = float(np.sqrt(square) / (2 * np.pi))
            found.append(Mode(frequency, shape, frequency * self._shear_factor(square, parts)))
        return found

    def _shear_factor(self, square: float, parts: list[Array]) -> float:
        """Shear's flexibility and the rotary inertia, each as a share of the mode's energy."""
        if self.beam.shear_modulus:
            return 1.0
        section, lengths = self.section, np.diff(self.edges)

        def total(part: int, weight: Array) -> float:
            squares = poly.integral(poly.times(parts[part], parts[part])).sum(axis=1)
            return float(squares @ (lengths * weight.mean(axis=1)))

        moving = total(DEFLECTION, section.area)
        slip = total(SHEAR, E_OVER_G / (self.beam.modulus * section.shear_area))
        added = slip / (self.density * square) + total(SLOPE, section.inertia)
        return float((1 + added / moving) ** -0.5)
