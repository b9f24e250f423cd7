"""Cracks that are grown together have the lives that they have alone."""

from math import inf, pi, sqrt

import numpy as np
import pytest

from hipet86.calc.crack import laws
from hipet86.calc.crack.allowable import allowable_factors
from hipet86.calc.crack.life import crack_of, life_of
from hipet86.calc.crack.many_cracks import grow_together
from hipet86.calc.crack.spectrum import Loading, Spectrum
from tests.support import crack_shape

PARIS, KIMOTO, FORMAN = laws.Paris(1e-11, 3), laws.Kimoto(206000, 2.5), laws.Forman(5e-10, 3, 30)
SURFACE = crack_shape("surface_crack", t=20, W=400)
BLOCKS = np.array([80.0, 55, 90]), np.array([0.0, 15, 10]), np.array([5e5, 4e5, 3e5])
CONSTANT = Loading(np.array([100.0]), np.zeros(1), np.ones(1))


@pytest.mark.parametrize(
    ("shape", "law", "loading", "limits", "stops"),
    [
        (SURFACE, KIMOTO, CONSTANT, (15, inf), {"no_growth", "length", "fracture"}),
        (SURFACE, PARIS, Loading(*BLOCKS), (inf, 350), {"geometry_limit", "yield"}),
        (SURFACE, FORMAN, CONSTANT, (inf, inf), {"geometry_limit", "fracture"}),
        (SURFACE, KIMOTO, Loading(*BLOCKS, repeat=False), (15, inf), {"end_of_loading", "length"}),
        (crack_shape("centre_crack", W=100), KIMOTO, Loading(*BLOCKS), (30, inf), {"fracture"}),
    ],
)
def test_together_as_alone(shape, law, loading, limits, stops):
    scales = np.array([0.3 if law is KIMOTO else 0.9, 1, 2, 3.6])
    sizes = np.array([2.0, 6.0] if shape is SURFACE else [2.0])
    crack, spectrum = crack_of(shape, 2, *limits), Spectrum(loading, law, 60)
    alone = [life_of(crack.scaled(scale), spectrum, sizes) for scale in scales]
    start = np.repeat(sizes[:, None], len(scales), axis=1)
    with np.errstate(all="ignore"):
        lives, ends, limited = grow_together(
            crack.scaled(scales), spectrum, start, np.full(len(scales), inf), 1e-8
        )
    assert stops <= {life.stop for life in alone}
    assert lives == pytest.approx([life.cycles for life in alone], rel=1e-6)
    assert pytest.approx(np.array([life.end for life in alone]), rel=1e-4) == ends.T
    assert limited.tolist() == [life.stop == "geometry_limit" for life in alone]


def test_allowable_stress_of_a_penny_crack_is_the_closed_form():
    """A circle stays one, on the very edge of its formula's range; F = 2/π."""
    a, lives = np.array([0.5, 2.0, 8.0]), np.array([1e4, 1e7])
    crack = crack_of(crack_shape("embedded_ellipse"), 0.5, 10)
    found = allowable_factors(crack, Spectrum(CONSTANT, PARIS), np.column_stack([a, a]), lives)
    integral = 2 * ((a / 1000) ** -0.5 - 0.01**-0.5) / 1e-11
    exact = (integral / lives[:, None]) ** (1 / 3) * sqrt(pi) / 2
    assert 100 * found.factors == pytest.approx(exact, rel=1e-7)
    assert not found.limited.any()
