"""The declarations of the notched shapes, and what is made from them."""

import numpy as np
import pytest
from scipy.optimize import linprog

from hipet86.calc.stress import concentration_fits
from hipet86.handbook.notches.dialog import offered_notch
from hipet86.handbook.notches.notch import SIZES, Notch
from hipet86.handbook.notches.shapes import SHAPES


def test_each_fit_serves_the_shape_and_load_that_it_is_named_for():
    fits = {
        f"{name}_{load}".upper(): loading.fit
        for name, shape in SHAPES.items()
        for load, loading in shape.loads.items()
    }
    assert fits == {name: fit for name, fit in vars(concentration_fits).items() if name.isupper()}


@pytest.mark.parametrize("name", SHAPES)
def test_a_shape_has_known_keys_and_offers_sizes_within_its_ranges(name):
    assert SHAPES[name].sizes.keys() <= set(SIZES)
    for load in SHAPES[name].loads:
        assert Notch(**offered_notch(name, load)).factor > 1


@pytest.mark.parametrize("load", ["tension", "bending", "torsion"])
@pytest.mark.parametrize("shape", ["shaft_hole", "shaft_groove"])
def test_a_shafts_collapse_load_is_the_sum_over_its_section(shape, load):
    across, up = np.meshgrid(*[np.arange(-19.975, 20, 0.05)] * 2)
    radius = np.hypot(across, up)
    solid = (radius < 20) & (abs(across) > (4 if shape == "shaft_hole" else 0))
    arm = {"tension": 1, "bending": abs(up), "torsion": radius / np.sqrt(3)}[load]
    sizes = {"D": 40, "d": 8} if shape == "shaft_hole" else {"D": 50, "d": 40, "r": 2}
    notch = Notch(shape=shape, load=load, **sizes)
    carried = (solid * arm).sum() * 0.05**2
    assert notch.collapse_factor == pytest.approx(carried * notch.stress_per_load(), rel=0.02)


@pytest.mark.parametrize(
    ("shape", "load", "sizes", "gap"),
    [
        ("plate_hole", "bending", {"d": 40}, (-20, 20)),
        ("plate_double_notch", "bending", {"d": 60, "r": 5}, (30, 50)),
        ("plate_eccentric_hole", "tension", {"c": 20, "r": 12}, (18, 42)),
    ],
)
def test_a_plates_collapse_load_is_the_best_of_all_stress_fields(shape, load, sizes, gap):
    y = np.arange(-49.95, 50, 0.1)
    place = abs(y) if "double" in shape else y
    y = y[(place < gap[0]) | (place > gap[1])]
    most, none = (y, y**0) if load == "bending" else (y**0, y)
    best = linprog(-0.1 * most, A_eq=[none], b_eq=[0], bounds=(-1, 1))
    notch = Notch(shape=shape, load=load, D=100, t=1, **sizes)
    assert notch.collapse_factor == pytest.approx(-best.fun * notch.stress_per_load(), rel=0.002)
