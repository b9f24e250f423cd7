"""The cross-section along a beam (Kojima et al., Fig. 4). Dimensions are in mm."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.core.numbers import Array, Indices

_TAPER_RATIO = 1.15  # of any dimension, from one end of a piece to the other


class Properties(NamedTuple):
    """The first five give the result. The rest serve its checks, and are 0 where none is made."""

    area: Array
    inertia: Array
    modulus_top: Array
    modulus_bottom: Array
    depth: Array
    shear_area: Array  # the shear strain is V/(G·shear_area)
    web_area: Array  # the highest shear stress is V/web_area
    wall_strain: Array | float = 0.0  # at which a thin wall buckles
    lateral_inertia: Array | float = 0.0
    torsion: Array | float = 0.0  # Saint-Venant's J
    warping: Array | float = 0.0


class Span(NamedTuple):
    """The dimensions, in the order that `formula` takes them, vary linearly from start to end."""

    length: float
    formula: Callable[..., Properties]
    start: tuple[float, ...]
    end: tuple[float, ...]
    foundation: float = 0.0  # N/mm of length, per mm of deflection


class Profile:
    """The section at any place along the beam."""

    def __init__(self, spans: Sequence[Span], joints: Array) -> None:
        self.joints = joints
        self.tapered = any(span.start != span.end for span in spans)
        self.foundation = np.array([span.foundation for span in spans])
        self.formulas = list(dict.fromkeys((span.formula, len(span.start)) for span in spans))
        self.kind = np.array([self.formulas.index((s.formula, len(s.start))) for s in spans])
        width = max(count for _, count in self.formulas)
        filler = (1.0,) * width
        self.start = np.array([(span.start + filler)[:width] for span in spans], dtype=float)
        self.end = self.start
        if self.tapered:
            self.end = np.array([(span.end + filler)[:width] for span in spans], dtype=float)

    def _dimensions(self, span: Indices, along: Array) -> Array:
        """The dimensions at shares `along` of these spans: [dimension, piece, point]."""
        start, end = self.start[span].T[..., None], self.end[span].T[..., None]
        return np.asarray(start * (1 - along) + end * along)

    def excess(self, edges: Array) -> Array:
        """How many times too long each piece is for its taper."""
        ends = self._dimensions(*poly.along_spans(self.joints, edges, np.array([0.0, 1.0])))
        change = np.abs(np.log(ends[..., 1] / ends[..., 0])).max(axis=0)
        return np.asarray(change / np.log(_TAPER_RATIO))

    def foundation_under(self, edges: Array) -> Array:
        """The foundation's modulus under each piece."""
        return self.foundation[np.searchsorted(self.joints[1:-1], (edges[:-1] + edges[1:]) / 2)]

    def properties(self, edges: Array, t: Array) -> Properties:
        """The section at each t along each piece: [piece, t]."""
        span, along = poly.along_spans(self.joints, edges, t)
        dimensions, kind = self._dimensions(span, along), self.kind[span]
        table = np.empty((len(Properties._fields), *dimensions.shape[1:]))
        for index, (formula, count) in enumerate(self.formulas):
            pieces = np.flatnonzero(kind == index) if len(self.formulas) > 1 else slice(None)
            for row, values in zip(table, formula(*dimensions[:count, pieces]), strict=True):
                row[pieces] = values
        return Properties(*table)
