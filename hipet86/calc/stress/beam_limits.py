"""Estimates of what Euler-Bernoulli theory leaves out, from a solved beam. They take ν = 0.3."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hipet86.calc import piecewise as poly
from hipet86.calc.piecewise import Extreme, Piecewise, Places
from hipet86.calc.stress.beam import Beam, BeamSolution, solve_beam
from hipet86.core.numbers import Indices, Mask

E_OVER_G = 2.6
_STEPS = 8
_T = np.linspace(0, 1, _STEPS + 1)


class Stretching(NamedTuple):
    """A bay whose two clamps do not let it draw in."""

    start: float
    end: float
    free_sag: float  # from the chord
    sag: float
    tension: float  # MPa


class Tipping(NamedTuple):
    """A bay that buckles sideways."""

    start: float
    end: float
    moment: float
    critical: float
    brace_spacing: float  # at which an even moment of twice the size would buckle it


def _supports(solution: BeamSolution) -> Indices:
    return np.flatnonzero(solution.nodes.held | (solution.nodes.stiffness > 0))


def deflection_with_shear(solution: BeamSolution, beam: Beam) -> float:
    """The largest deflection with ∫V/(G·As) added between supports, and the moments unchanged.

    A foundation's load follows the deflection, so a beam on one is solved again.
    """
    edges, modulus = solution.nodes.x, beam.modulus
    if solution.foundation.any():
        return solve_beam(replace(beam, shear_modulus=modulus / E_OVER_G)).deflection.magnitude
    lengths = edges[1:] - edges[:-1]
    give = lengths * E_OVER_G / (modulus * solution.sections.shear_area)
    slip = poly.in_steps(poly.integral(solution.shear.coefficients), _STEPS) * give[:, None]
    at_edges = np.concatenate([[0.0], np.cumsum(slip[:, -1])])
    supports = _supports(solution)
    at_edges -= np.interp(edges, edges[supports], at_edges[supports])
    tilt = at_edges[1:] - at_edges[:-1] - slip[:, -1]
    slip += at_edges[:-1, None] + tilt[:, None] * _T
    return float(np.abs(slip + poly.in_steps(solution.deflection.coefficients, _STEPS)).max())


def foundation_pull(solution: BeamSolution) -> tuple[float, float]:
    """Roughly, the whole force with which the foundation pulls down, and with which it pushes."""
    w = poly.in_steps(solution.deflection.coefficients, _STEPS)
    force = (w[:, 1:] + w[:, :-1]) / 2
    force *= (solution.foundation * np.diff(solution.nodes.x) / _STEPS)[:, None]
    return float(-force[force < 0].sum()), float(force[force > 0].sum())


def stretching(solution: BeamSolution, modulus: float, least: float) -> Stretching | None:
    """The clamped bay that would stiffen most, if it is by more than the share `least`.

    With a cosine for its shape, free_sag = sag·(1 + A·sag²/16I).
    """
    nodes, sections = solution.nodes, solution.sections
    if np.count_nonzero(nodes.clamped) < 2:
        return None
    slenderness = sections.area / (16 * sections.inertia)
    if slenderness.max() * (2 * solution.deflection.magnitude) ** 2 <= least:
        return None
    supports = np.flatnonzero(nodes.held)
    clamped = nodes.clamped[supports[:-1]] & nodes.clamped[supports[1:]]
    w = poly.in_steps(solution.deflection.coefficients, _STEPS)
    x = nodes.x[:-1, None] + np.diff(nodes.x)[:, None] * _T
    worst, found = least, None
    for left, right in zip(supports[:-1][clamped], supports[1:][clamped], strict=True):
        bay, (start, end) = slice(left, right), nodes.x[[left, right]]
        chord = np.interp(x[bay], (start, end), (w[left, 0], w[right - 1, -1]))
        free = float(np.abs(w[bay] - chord).max())
        stiffening = float(slenderness[bay].mean()) * free**2
        if stiffening > worst:
            # The real root of stiffening·share³ + share = 1.
            root = np.sqrt(3 * stiffening)
            sag = free * 2 / root * np.sinh(np.arcsinh(1.5 * root) / 3)
            tension = modulus * (np.pi * sag / (2 * (end - start))) ** 2
            worst, found = stiffening, Stretching(start, end, free, sag, tension)
    return found


def tipping(solution: BeamSolution, modulus: float, unbraced: Mask) -> Tipping | None:
    """The bay farthest beyond its elastic lateral-torsional buckling moment, if any is.

    Each support is a fork. The section is that under the bay's largest moment, the load is at
    the shear centre, and the moment's shape counts by the quarter-point rule (not on an overhang).
    """
    sections, edges = solution.sections, solution.nodes.x
    lateral = np.asarray(sections.lateral_inertia)
    narrow = unbraced & (lateral > 0) & (2 * lateral < sections.inertia)
    if not narrow.any():
        return None
    supports = _supports(solution)
    inner = supports[(supports > 0) & (supports < len(edges) - 1)]
    ends = np.concatenate([[0], inner, [len(edges) - 1]])
    bay = np.repeat(np.arange(len(ends) - 1), np.diff(ends))
    wave = np.pi / np.diff(edges[ends])[bay]
    twist = lateral * sections.torsion * modulus**2 / E_OVER_G
    warp = lateral * sections.warping * modulus**2
    even = wave * np.sqrt(twist + warp * wave**2)
    moments = solution.moment.magnitudes
    worst, found = 1.0, None
    for index in sorted(set(bay[narrow & (moments > even)])):
        left, right = int(ends[index]), int(ends[index + 1])
        piece = left + int(moments[left:right].argmax())
        if not narrow[piece]:
            continue
        peak, critical = float(moments[piece]), float(even[piece])
        if supports.size and supports[0] <= left and right <= supports[-1]:
            critical *= _shape_factor(solution.moment, edges[left], edges[right], peak)
        if peak / critical > worst:
            a, b, wanted = warp[piece], twist[piece], (2 * peak) ** 2
            spacing = np.pi * np.sqrt((b + np.sqrt(b * b + 4 * a * wanted)) / (2 * wanted))
            worst = peak / critical
            found = Tipping(edges[left], edges[right], peak, critical, spacing)
    return found


def _shape_factor(moment: Piecewise, start: float, end: float, peak: float) -> float:
    quarters = np.abs(moment(Places.at(moment.edges, np.linspace(start, end, 5)[1:-1])))
    return float(12.5 * peak / (2.5 * peak + quarters @ (3, 4, 3)))


def wall_buckling(solution: BeamSolution, modulus: float) -> Extreme | None:
    """Where the bending stress is the largest multiple of a thin wall's buckling stress."""
    critical = modulus * np.asarray(solution.sections.wall_strain)
    thin = np.flatnonzero(critical)
    if not thin.size:
        return None
    usage = solution.stress_top.magnitudes[thin] / critical[thin]
    piece = thin[usage.argmax()]
    own = Piecewise(solution.nodes.x[piece : piece + 2], solution.stress_top.coefficients[[piece]])
    return Extreme(own.largest.x, float(usage.max())) if usage.max() > 1 else None
