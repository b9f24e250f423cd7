"""A beam or shell as chain.bas takes it: stretches of equal elements, between nodes."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.stress.transfer import Nodes, PointLoad
from hipet86.core.numbers import Array

_FOR_THE_GRAPH = 40  # elements along the whole length


class Stretch(NamedTuple):
    """Sizes and load vary linearly from left to right. A shell's sizes are radius and thickness."""

    start: float
    length: float
    elements: int
    section: Any  # None for a shell
    sizes: Array  # [left or right, size]
    load: Array  # [left or right]: q, or the pressure
    thermal_strain: float

    @property
    def uniform(self) -> bool:
        return not (np.diff(self.sizes, axis=0).any() or np.diff(self.load).any())

    def middles(self) -> Iterator[tuple[Array, float]]:
        """The sizes and the load at the middle of each element."""
        for share in (np.arange(self.elements) + 0.5) / self.elements:
            weights = np.array([1 - share, share])
            yield weights @ self.sizes, float(weights @ self.load)


def stretches_of(case: Any, elements: int) -> list[Stretch]:
    """Each span in equal elements, which are cut again wherever a support or load falls in one."""
    joints, breaks = _joints(case), _breaks(case)
    edges = poly.distinct(np.concatenate([poly.evenly_divided(joints, elements), breaks]))
    at_breaks = poly.nearest_edge(edges, breaks)
    lengths = np.diff(edges)
    changes = np.flatnonzero(np.abs(np.diff(lengths)) > 1e-6 * lengths[1:]) + 1
    cuts = np.union1d(at_breaks, changes).tolist()
    return [_stretch(case, joints, edges[i], edges[j], j - i) for i, j in pairwise(cuts)]


def beam_stretches(case: Any, elements: int) -> list[Stretch]:
    """From break to break. Eq. 9 is exact on a uniform one, so only others get `elements`."""
    joints, found = _joints(case), []
    for start, end in pairwise(_breaks(case)):
        least = max(ceil(_FOR_THE_GRAPH * (end - start) / joints[-1]), 4)
        stretch = _stretch(case, joints, start, end, least)
        found.append(
            stretch if stretch.uniform else stretch._replace(elements=max(least, elements))
        )
    return found


def point_loads(case: Any) -> list[PointLoad]:
    placed = [load for load in case.load if hasattr(load, "x")]
    return [PointLoad(p.x, getattr(p, "P", 0.0), getattr(p, "M", 0.0)) for p in placed]


def nodes_of(case: Any, stretches: list[Stretch]) -> Nodes:
    edges = np.array([*(stretch.start for stretch in stretches), _joints(case)[-1]])
    nodes = Nodes.gather(edges, [support.restraint for support in case.support], point_loads(case))
    nodes.hinge[[0, -1]] = False  # an end has no moment to release
    return nodes


def specific_weight(case: Any) -> float:
    """N/mm³: down on a beam, and towards the left end of a shell."""
    for load in case.load:
        if load.type == "self_weight":
            hangs = getattr(load, "towards", "") == "right"
            return float(case.material.specific_weight) * (-1 if hangs else 1)
    return 0.0


def _joints(case: Any) -> Array:
    return np.cumsum([0.0, *(span.length for span in case.span)])


def _breaks(case: Any) -> Array:
    joints = _joints(case)
    marks = [item.x for item in (*case.support, *case.load) if hasattr(item, "x")]
    marks += [x for load in case.load if hasattr(load, "reach") for x in load.reach(joints[-1])]
    return poly.distinct(np.concatenate([joints, np.clip(marks, 0, joints[-1])]))


def _stretch(case: Any, joints: Array, start: float, end: float, elements: int) -> Stretch:
    middle, alpha = (start + end) / 2, case.material.alpha or 0.0
    index = int(np.searchsorted(joints, middle)) - 1
    span = case.span[index]

    def along(*pairs: tuple[float, float]) -> Array:
        return np.array([np.interp([start, end], joints[index : index + 2], p) for p in pairs]).T

    if case.program == "shell":
        sizes, load = (
            along(span.ends("radius"), span.ends("thickness")),
            along(span.ends("pressure")),
        )
        return Stretch(start, end - start, elements, None, sizes, load[:, 0], alpha * span.dT)
    sizes = along(*zip(span.section.sizes, (span.section_end or span.section).sizes, strict=True))
    load, heat = np.zeros(2), 0.0
    for item in case.load:
        reach = item.reach(joints[-1]) if hasattr(item, "reach") else (0.0, 0.0)
        if reach[0] < middle < reach[1] and item.type == "thermal":
            heat += item.dT
        elif reach[0] < middle < reach[1]:
            load += np.interp([start, end], reach, item.intensities)
    return Stretch(start, end - start, elements, span.section, sizes, load, alpha * heat)
