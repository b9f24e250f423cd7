"""Shear, foundations, sprung hinges and vibration, against closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import hipet86
from hipet86.output.basic.supported import check_supported

E, NU, RHO, B, H, L = 206000, 0.3, 7850, 40, 60, 2000
AREA, EI, GAS = B * H, E * B * H**3 / 12, E / 2.6 * 5 * B * H / 6
MASS = RHO * 1e-12 * AREA
BAR = {"shape": "rectangle", "b": B, "h": H}
CLAMP = [{"x": 0, "type": "fixed"}]


def pins(*places):
    return [{"x": x, "type": "pinned"} for x in places]


def point(x, force=1000):
    return [{"type": "point", "x": x, "P": force}]


def beam(support=(), load=(), length=L, span=None, **keys):
    return {
        "program": "beam",
        "material": {"E": E, "nu": NU, "density": RHO},
        "span": [{"length": length, "section": BAR} | (span or {})],
        "support": list(support),
        "load": list(load),
    } | keys


def frequencies(case):
    return hipet86.run(case).tables["frequencies"]["frequency"]


def hertz(roots, length=L):
    return (np.array(roots) / length) ** 2 * np.sqrt(EI / MASS) / (2 * np.pi)


def test_shear_force_and_stress():
    report = hipet86.run(beam(pins(0, L), point(1500)))
    assert report.values["max_shear"] == approx(750)
    assert report.values["max_shear_stress"] == approx(1.5 * 750 / AREA)
    assert report.tables["stations"]["shear_stress"][0] == approx(1.5 * 250 / AREA)


def test_a_given_section_has_a_shear_stress_only_with_its_shear_area():
    given = {"shape": "given", "A": 13000, "I": 7.5e8, "Z": 2.5e6}
    case = beam(CLAMP, point(L), span={"section": given})
    assert "max_shear_stress" not in hipet86.run(case).values
    with pytest.raises(hipet86.InputError, match=r"section\.As: is needed"):
        hipet86.run(case | {"shear_deformation": True})
    given["As"] = 5000
    assert hipet86.run(case).values["max_shear_stress"] == approx(0.2)


def test_shear_deformation_answers_the_warning_that_names_it():
    case = beam(CLAMP, point(100), 100)
    assert "set shear_deformation" in hipet86.run(case).warnings[0]
    report = hipet86.run(case | {"shear_deformation": True})
    assert report.values["max_deflection"] == approx(1000 * (100**3 / 3 / EI + 100 / GAS), 1e-12)
    assert not report.warnings


def test_shear_deformation_moves_a_prop_s_reaction():
    case = beam(CLAMP + pins(200), [{"type": "distributed", "q": 5}], 200, shear_deformation=True)
    prop = 5 * (200**4 / 8 / EI + 200**2 / 2 / GAS) / (200**3 / 3 / EI + 200 / GAS)
    assert hipet86.run(case).tables["reactions"]["force"][1] == approx(prop, 1e-12)


def test_a_couple_shears_nothing():
    case = beam(CLAMP, [{"type": "moment", "x": 100, "M": 1e5}], 200, shear_deformation=True)
    assert hipet86.run(case).values["max_deflection"] == approx(1e5 * 100 * 150 / EI, 1e-12)


def test_an_endless_beam_on_a_foundation():
    beta = (30 / (4 * EI)) ** 0.25
    report = hipet86.run(beam((), point(5e5), 1e6, {"foundation": 30}))
    assert report.values["max_deflection"] == approx(1000 * beta / 60, 1e-10)
    assert report.values["max_moment"] == approx(1000 / (4 * beta), 1e-10)
    assert report.values["foundation_force"] == approx(1000, 1e-10)
    assert not report.warnings


def test_a_foundation_with_shear_deformation_by_fourier_series():
    wave = np.arange(1, 40001, 2) * np.pi / 600
    stiffness = 1 / (1 / (EI * wave**4) + 1 / (GAS * wave**2)) + 9000
    middle = (4 * 5 / (wave * 600) * np.sin(wave * 300) / stiffness).sum()
    load = [{"type": "distributed", "q": 5}]
    keys = {"shear_deformation": True, "output": {"at": [300]}}
    report = hipet86.run(beam(pins(0, 600), load, 600, {"foundation": 9000}, **keys))
    assert report.tables["stations"]["deflection"] == approx([middle], 1e-9)


def test_a_taper_on_a_foundation_sinks_evenly_under_an_even_load():
    span = {"foundation": 30, "section_end": BAR | {"h": 20}}
    report = hipet86.run(beam((), [{"type": "distributed", "q": 6}], span=span))
    assert report.tables["stations"]["deflection"] == approx(0.2, 1e-9)


def test_a_foundation_that_pulls_is_warned_of():
    report = hipet86.run(beam((), point(0), span={"foundation": 1}))
    assert "lifts off" in report.warnings[0]


def test_a_foundation_holds_only_its_own_side_of_a_hinge():
    case = beam([{"x": L, "type": "hinge"}], span={"foundation": 30})
    case["span"].append({"length": 500, "section": BAR})
    with pytest.raises(hipet86.InputError, match="x = 2000 to 2500"):
        hipet86.run(case)


def test_a_spring_across_a_hinge():
    hinge = {"x": 500, "type": "hinge", "k_joint": 1e8}
    report = hipet86.run(beam([*CLAMP, hinge], point(L)))
    assert report.values["max_deflection"] == approx(1000 * (L**3 / 3 / EI + 1500**2 / 1e8), 1e-12)
    assert report.tables["reactions"]["force"] == approx([1000])
    with pytest.raises(hipet86.InputError, match="k_joint: has nothing to join"):
        hipet86.run(beam([*CLAMP, hinge | {"x": L}]))


def test_a_cantilever_s_frequencies():
    def equation(x):
        return np.cos(x) + 1 / np.cosh(x)

    roots = [brentq(equation, n * np.pi, (n + 1) * np.pi) for n in range(8)]
    assert frequencies(beam(CLAMP, modes=8)) == approx(hertz(roots), 1e-9)


def test_a_simple_span_s_shapes_are_sines_however_it_is_divided():
    case = beam(pins(0, L), point(300), modes=3)
    case["span"] = [{"length": length, "section": BAR} for length in (700, 1e-3, 1300 - 1e-3)]
    tables = hipet86.run(case).tables
    assert tables["frequencies"]["frequency"] == approx(hertz(np.pi * np.arange(1, 4)), 1e-9)
    for n in (1, 2, 3):
        sine = np.sin(n * np.pi * tables["mode_shapes"]["x"] / L)
        assert tables["mode_shapes"][f"mode_{n}"] == approx(sine, abs=1e-7)


@pytest.mark.parametrize("longer", [0, 1e-5, 1e-3, 1])
def test_close_and_equal_frequencies_are_all_found(longer):
    report = hipet86.run(beam([{"x": L, "type": "fixed"}], length=2 * L + longer, modes=4))
    roots = (1.875104068712, 4.694091132974)
    expected = np.sort([*hertz(roots), *hertz(roots, L + longer)])
    assert report.tables["frequencies"]["frequency"] == approx(expected, 1e-7)
    tips = [report.tables["mode_shapes"][f"mode_{n}"][[0, -1]] for n in (1, 2)]
    assert abs(np.linalg.det(tips)) > 0.99


def test_a_free_beam_on_a_foundation_bounces_and_rocks_alike():
    expected = np.hypot(hertz([0, 0, 4.730040744863]), np.sqrt(2 / MASS) / (2 * np.pi))
    assert frequencies(beam(span={"foundation": 2}, modes=3)) == approx(expected, 1e-8)


def test_springs_and_hinges_in_vibration():
    """Springs so soft that the bar moves as a rigid body."""
    springs = [{"x": x, "type": "spring", "k": 0.001} for x in (0, L)]
    rigid = np.sqrt(np.array([2, 6]) * 0.001 / (MASS * L)) / (2 * np.pi)
    assert frequencies(beam(springs, modes=2)) == approx(rigid, 1e-5)
    arm = [np.sqrt(3 * 1000 / (MASS * 1500**3)) / (2 * np.pi)]
    hinge = {"x": 500, "type": "hinge", "k_joint": 1000}
    assert frequencies(beam([*CLAMP, hinge], modes=1)) == approx(arm, 1e-5)
    pivot = {"x": 0, "type": "pinned", "k_rot": 1000}
    assert frequencies(beam([pivot], length=1500, modes=1)) == approx(arm, 1e-5)


def test_kirchhoff_s_wedge():
    case = beam(CLAMP, span={"section_end": BAR | {"h": H * 1e-5}}, modes=2)
    assert frequencies(case) == approx(hertz(np.sqrt([5.3151, 15.2072])), 1e-4)


def test_timoshenko_s_frequencies_and_the_warning_s_estimate():
    wave, rotary = np.arange(1, 3) * np.pi / 300, MASS * H**2 / 12
    squares = [
        np.roots([MASS * rotary / GAS, -MASS - (rotary + MASS * EI / GAS) * k**2, EI * k**4]).min()
        for k in wave
    ]
    expected, case = np.sqrt(squares) / (2 * np.pi), beam(pins(0, 300), length=300, modes=2)
    report = hipet86.run(case | {"shear_deformation": True})
    assert report.tables["frequencies"]["frequency"] == approx(expected, 1e-9)
    assert not report.warnings
    (warning,) = hipet86.run(case).warnings
    assert float(warning.split("mode 2 is at about ")[1].split()[0]) == approx(expected[1], 0.03)


def test_modes_that_cannot_be_found_are_refused():
    with pytest.raises(hipet86.InputError, match="density: is needed"):
        hipet86.run(beam(CLAMP, modes=1, material={"E": E}))
    twins = [{"x": x, "type": "spring", "k": 100} for x in (0, 1000, 1000.001, L)]
    with pytest.raises(hipet86.InputError, match="modes: would be lost to rounding"):
        hipet86.run(beam(twins, modes=1))


@pytest.mark.parametrize(
    ("key", "case"),
    [
        ("shear_deformation", beam(CLAMP, shear_deformation=True)),
        ("foundation", beam(CLAMP, span={"foundation": 2})),
        ("k_joint", beam([*CLAMP, {"x": 500, "type": "hinge", "k_joint": 1e8}])),
        ("modes", beam(CLAMP, modes=1)),
    ],
)
def test_the_paper_s_methods_refuse_the_additions(key, case):
    from hipet86.programs.beam import PROGRAM

    with pytest.raises(hipet86.InputError, match=key):
        hipet86.run(case | {"method": "original"})
    with pytest.raises(hipet86.InputError, match=key):
        PROGRAM.calculate(hipet86.load(case)).working()
    with pytest.raises(hipet86.InputError, match=key):
        check_supported(hipet86.load(case))
