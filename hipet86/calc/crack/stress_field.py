"""A crack in a real stress field: tension with bending, any profile, or the toe of a weld.

All of these rise and fall with the nominal stress, so they only change the crack's F. A residual
stress does not, and has a K of its own; residual_growth.py grows a crack through it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import TypeAlias

import numpy as np

from hipet86.calc.crack import weld_toe
from hipet86.calc.crack.intensity import Elliptical, Geometry, Range, Real, root_pi_a
from hipet86.calc.crack.weight_functions import Profile
from hipet86.core.numbers import Array

Factor: TypeAlias = Callable[..., Real]  # of a, or of a and c: F at the tip, or at the two points


@dataclass(frozen=True)
class Wall:
    """What is known of a crack in a section whose stress varies with depth. Sizes are in mm."""

    thickness: float  # how far the section goes, the way that a grows
    tension: Factor
    reference: Callable[..., Real]  # of the membrane and bending stresses, and then the sizes
    bending: Factor | None = None
    weighted: Factor | None = None  # of a Profile, and then the sizes
    deepest: float = inf  # the a to which `weighted` holds
    aspect: Range | None = None  # of an ellipse, if wider than its own: a peak flattens it


@dataclass(frozen=True)
class StressField:
    """The stress at a depth x is σ·[membrane·profile(x) + bending·(1 - 2x/t)] + residual(x)."""

    wall: Wall
    membrane: float = 1.0
    bending: float = 0.0
    profile: Profile | None = None
    attachment: float | None = None  # mm from toe to toe
    residual: Profile | None = None  # MPa

    @property
    def profiles(self) -> list[Profile]:
        return [profile for profile in (self.profile, self.residual) if profile]

    @property
    def deepest(self) -> float:
        """The a to which K is known."""
        return min((min(p.reach, self.wall.deepest) for p in self.profiles), default=inf)

    def ratio(self, depth: Array) -> Array:
        """The applied stress over the nominal, without the toe's own concentration."""
        level = self.profile.at(depth) if self.profile else 1.0
        return self.membrane * level + self.bending * (1 - 2 * depth / self.wall.thickness)

    def toes(self) -> list[weld_toe.Toe]:
        """In tension and in bending; none without an attachment."""
        if not self.attachment:
            return []
        span = self.attachment / self.wall.thickness
        return [weld_toe.in_tension(span), weld_toe.in_bending(span)]

    def factors(self, *sizes: Real) -> Real:
        """F of the applied stress: at the tip, or [point, ...] for an ellipse."""
        wall, a = self.wall, sizes[0]
        membrane, bending = self.membrane, self.bending
        if toes := self.toes():
            depths = a if len(sizes) == 1 else np.array([a, np.minimum(a, weld_toe.SURFACE_DEPTH)])
            in_tension, in_bending = (toe.factor(depths / wall.thickness) for toe in toes)
            membrane, bending = membrane * in_tension, bending * in_bending
        if self.profile and wall.weighted:
            total = np.multiply(membrane, wall.weighted(self.profile, *sizes))
        else:
            total = np.multiply(membrane, wall.tension(*sizes))
        if self.bending and wall.bending:
            total = total + np.multiply(bending, wall.bending(*sizes))
        return total

    def residual_intensities(self, *sizes: Real) -> Array:
        """K of the residual stress alone, in MPa√m, in the shape of `factors`."""
        assert self.residual and self.wall.weighted
        return np.asarray(
            root_pi_a(sizes[0]) * np.array(self.wall.weighted(self.residual, *_alike(*sizes)))
        )

    def section_stresses(self) -> tuple[float, float]:
        """The membrane and bending stress per MPa nominal, which the ligament has to carry.

        A profile that stops short of the far face is taken to be a local peak on the nominal.
        """
        thickness = self.wall.thickness
        if self.profile and self.profile.reach >= thickness * (1 - 1e-9):
            membrane, bending = self.profile.linearised(thickness)
            return membrane, bending + self.bending
        return self.membrane, self.bending

    def applied_to(self, shape: Geometry | Elliptical) -> Geometry | Elliptical:
        """The crack of `shape` in this field, with its range cut to where K is known."""
        membrane, bending = map(abs, self.section_stresses())

        def reference(*sizes: Real) -> Real:
            return self.wall.reference(membrane, bending, *sizes)

        if isinstance(shape, Elliptical):
            return replace(
                shape,
                factors=lambda a, c: tuple(self.factors(*_alike(a, c))),
                aspect=self.wall.aspect or shape.aspect,
                depth=_cut(shape.depth, self.deepest / shape.t),
                reference=reference,
                rough=bool(self.profiles or self.attachment),
            )
        knots = [z * self.wall.thickness for toe in self.toes() for z in toe.kinks]
        knots += [depth for profile in self.profiles for depth in profile.corners]
        return Geometry(
            lambda ratio: self.factors(ratio * shape.scale),
            shape.scale,
            _cut(shape.range, self.deepest / shape.scale),
            np.union1d(np.divide(knots, shape.scale), shape.knots),
            lambda ratio: reference(ratio * shape.scale),
        )


def _alike(*sizes: Real) -> Sequence[Real]:
    return sizes if isinstance(sizes[0], float) else np.broadcast_arrays(*sizes)


def _cut(limits: Range, high: float) -> Range:
    return limits._replace(high=high, open_end=False) if high < limits.high else limits
