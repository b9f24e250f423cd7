"""Where a lap joint's slit will crack: read at its surface, or as a mean just beneath it."""

from typing import NamedTuple

import numpy as np

from hipet86.calc.fem.lap_joint import Outcome
from hipet86.calc.fem.space import Space
from hipet86.core.numbers import Array

_SAMPLES = 8  # along each side of a square


class OutsideMetal(ValueError):
    """A point lies beyond the mesh."""


class Spot(NamedTuple):
    """A point of a slit's surface, with the stress and strain along that surface."""

    x: float
    y: float
    stress_max: float
    stress_min: float
    strain_max: float
    strain_amplitude: float
    slope: float  # of the surface, in radians

    @property
    def parameter(self) -> float:
        return self.stress_max * self.strain_amplitude


def surface_spots(space: Space, outcome: Outcome, side: str) -> list[Spot]:
    """One for each node on the slit of that side."""
    spots = []
    for curve in (name for name in space.chains if name.endswith(side)):
        points = space.points[space.chains[curve]]
        stresses = np.array([space.surface_difference(curve, s)[1] for s in outcome.stresses])
        strains = np.array([space.surface_difference(curve, s)[0] for s in outcome.strains])
        run, rise = np.gradient(points, axis=0, edge_order=2).T
        rows = np.column_stack([points, *_cycle(stresses, strains), np.arctan2(rise, run)])
        spots += [Spot(*row) for row in rows.tolist()]
    return spots


def _cycle(stresses: Array, strains: Array) -> tuple[Array, ...]:
    amplitude = np.ptp(strains, axis=0) / 2
    return stresses.max(axis=0), stresses.min(axis=0), strains.max(axis=0), amplitude


def averaged(space: Space, outcome: Outcome, spot: Spot, length: float) -> Spot:
    """The mean over a square that stands on the surface at `spot`, as one element would give."""
    place, c, s = np.array(spot[:2]), np.cos(spot.slope), np.sin(spot.slope)
    along, inward = np.array([c, s]), np.array([-s, c])
    node = np.hypot(*(space.points - place).T).argmin()
    metal = space.points[space.elements[(space.elements == node).any(axis=1)]].mean(axis=(0, 1))
    if inward @ (metal - place) < 0:
        inward = -inward
    steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * length
    points = [place + (a - length / 2) * along + b * inward for a in steps for b in steps]
    weights = np.mean([_node_weights(space, point) for point in points], axis=0)
    component = np.array([c * c, s * s, 0, np.sqrt(2) * c * s])
    stresses, strains = (field @ component @ weights for field in outcome)
    means = map(float, _cycle(stresses, strains))
    return Spot._make([spot.x, spot.y, *means, spot.slope])


def _node_weights(space: Space, point: Array) -> Array:
    """Of each node, in a field's value at the point: linear in the flat triangle round it."""
    triangles = space.triangles
    x, y = np.moveaxis(space.points[triangles] - point, 2, 0)
    areas = np.roll(x, -1, 1) * np.roll(y, -2, 1) - np.roll(x, -2, 1) * np.roll(y, -1, 1)
    shares = areas / areas.sum(axis=1, keepdims=True)
    holder = shares.min(axis=1).argmax()
    if shares[holder].min() < -0.2:  # flat sides cut a little off a curved surface
        raise OutsideMetal
    return np.bincount(triangles[holder], shares[holder], len(space.points)).astype(float)
