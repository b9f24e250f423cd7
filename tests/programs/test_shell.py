"""Shells against closed forms (Timoshenko and Woinowsky-Krieger) and a general ODE solver."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

import hipet86
from tests.support import refusal

E, NU, ALPHA, R, H = 206000, 0.3, 1.2e-5, 500, 10
D = E * H**3 / (12 * (1 - NU**2))
BETA = (3 * (1 - NU**2) / (R * H) ** 2) ** 0.25
MEMBRANE = R**2 / (E * H)
CLAMP = [{"x": 0, "type": "fixed"}]


def case(length=4000, at=(0,), span=None, **more):
    return {
        "program": "shell",
        "material": {"E": E, "nu": NU, "alpha": ALPHA, "density": 7850},
        "span": [{"length": length, "radius": R, "thickness": H} | (span or {})],
        "output": {"at": list(at)},
    } | more


def stations(*arguments, **more):
    return hipet86.run(case(*arguments, **more)).tables["stations"]


@pytest.mark.parametrize("decay_lengths", [30, 35, 40, 200, 1e5])
def test_a_clamped_cylinder_is_exact_at_any_length(decay_lengths):
    length = decay_lengths / BETA
    x = np.array([0, 20, 100, 300, length])
    got = stations(length, x, {"pressure": 1}, support=CLAMP)
    wave = np.exp(-BETA * x) * (np.cos(BETA * x) + np.sin(BETA * x))
    assert got["radial_displacement"] == approx(MEMBRANE * (1 - wave), rel=1e-9)
    assert got["meridional_stress_inner"][0] == approx(3 / (BETA * H) ** 2, rel=1e-9)


def test_a_ring_load_on_a_long_cylinder():
    got = stations(at=[2000], load=[{"type": "ring", "x": 2000, "P": 100}])
    assert got["radial_displacement"] == approx([100 / (8 * BETA**3 * D)])
    assert got["moment"] == approx([100 / (4 * BETA)])


def test_a_moment_on_the_edge():
    got = stations(load=[{"type": "moment", "x": 0, "M": 1000}])
    assert got["slope"] == approx([1000 / (BETA * D)])
    assert got["radial_displacement"] == approx([-1000 / (2 * BETA**2 * D)])


def test_an_elastic_ring_takes_its_share():
    ring = [{"x": 2000, "type": "spring", "k": 500}]
    got = stations(at=[2000], span={"pressure": 1}, support=ring)
    assert got["radial_displacement"] == approx([MEMBRANE / (1 + 500 / (8 * BETA**3 * D))])


@pytest.mark.parametrize("method", ["exact", "original"])
def test_a_temperature_difference_in_a_restrained_tube(method):
    ends = [{"x": x, "type": "guided"} for x in (0, 300)]
    got = stations(300, [150], {"dT": 50}, support=ends, method=method)
    stress = E * ALPHA * 50 / (2 * (1 - NU))
    assert got["hoop_stress_outer"] == approx([stress])
    assert got["meridional_stress_inner"] == approx([-stress])


def test_a_closed_cylinder_carries_half_its_hoop_stress_along_the_axis():
    got = stations(at=[2000], span={"pressure": 1}, closed=True, axial_force=2 * np.pi * R * H)
    assert got["hoop_stress_inner"] == approx([R / H])
    assert got["meridional_stress_outer"] == approx([R / H / 2 + 1])


@pytest.mark.parametrize(("towards", "sign"), [("left", -1), ("right", 1)])
def test_self_weight(towards, sign):
    got = stations(at=[1000], load=[{"type": "self_weight", "towards": towards}])
    assert got["meridional_stress_inner"] == approx([sign * 7850 * 9.80665e-9 * 3000])


def test_a_tank_full_of_water():
    depth, base = 4000, 0.04
    got = stations(depth, span={"pressure": base, "pressure_end": 0}, support=CLAMP)
    assert got["moment"] == approx([-base * (1 - 1 / (BETA * depth)) / (2 * BETA**2)])


def test_a_step_in_radius_carries_the_pressure_on_its_ring():
    spans = [{"length": 900, "radius": r, "thickness": H, "pressure": 2} for r in (500, 300)]
    report = hipet86.run(case(closed=True) | {"span": spans})
    assert report.values["axial_reaction"] == approx(2 * np.pi * 500**2)
    assert "radius steps by 200" in report.warnings[0]


def test_a_tapered_heated_cone_matches_a_general_solver():
    length, p, dT = 300, 1.5, 20
    sin, cos = np.array([-200, length]) / np.hypot(200, length)

    def wall(s):
        return R + s * sin, 10 - 4 * s * cos / length

    # Scaled by E, so that all four unknowns are of a size.
    def rates(s, state):
        (r, h), (w, turn, moment, radial) = wall(s), state
        stiffness, free = h**3 / (12 * (1 - NU**2)), -E * ALPHA * dT / h
        axial = p * r**2 / 2
        meridional = (axial * cos + radial * sin) / r
        hoop = h * w / r + NU * meridional
        curvature = -turn * sin / r - free
        hoop_moment = stiffness * (1 - NU**2) * curvature + NU * moment / r
        return [
            sin * (meridional - NU * hoop) / h + turn * cos,
            -(moment / r / stiffness - NU * curvature + free),
            hoop_moment * sin - axial * sin + radial * cos,
            hoop - r * p * cos,
        ]

    s = np.linspace(0, length / cos, 400)
    other = solve_bvp(rates, lambda a, b: [*a[:2], b[0], b[2]], s, np.ones((4, 400)), tol=1e-6)
    span = {"radius_end": 300, "thickness_end": 6, "pressure": p, "dT": dT}
    supports = [*CLAMP, {"x": length, "type": "pinned"}]
    got = stations(length, s[::40] * cos, span, support=supports, closed=True)
    w, _, moment, _ = other.sol(s[::40])
    assert got["radial_displacement"] == approx(w / E, abs=1e-7)
    assert got["moment"] == approx(moment / wall(s[::40])[0], abs=1e-2)


@pytest.mark.parametrize(("step", "percent"), [(0.5, 13), (0.1, 2.5), (0.01, 0.25)])
def test_the_original_method_is_of_first_order(step, percent):
    original = {"method": "original", "elements": round(10 / step)}
    report = hipet86.run(case(10 / BETA, span={"pressure": 1}, support=CLAMP, **original))
    assert report.values["gap"] == approx(percent, rel=0.05)


def test_the_original_method_is_refused_where_it_has_lost_its_digits():
    long = case(45 / BETA, span={"pressure": 1}, support=CLAMP, method="original", elements=400)
    assert refusal(long).startswith("method: at βL = 45")


def test_a_thick_wall_gets_a_warning():
    assert "r/h = 8.33" in hipet86.run(case(span={"thickness": 60})).warnings[0]
    assert hipet86.run(case(span={"thickness": 50})).warnings == []


def test_a_wall_thicker_than_the_diameter_is_refused():
    assert refusal(case(span={"thickness": 1000})).startswith("span[1].thickness")
