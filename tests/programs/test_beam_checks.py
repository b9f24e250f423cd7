"""A beam's warnings against closed forms and section tables."""

import re

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.handbook.sections import Channel

E = 206000
G = E / 2.6
GIRDER = {"shape": "I", "b": 200, "h": 600, "tw": 11, "tf": 17}


def bar(b, h):
    return {"shape": "rectangle", "b": b, "h": h}


def run(length, section, ends, *loads, **material):
    supports = [{"x": x, "type": kind} for x, kind in zip((0, length), ends.split(), strict=True)]
    case = {"program": "beam", "material": {"E": E} | material, "load": list(loads)}
    case["support"] = [support for support in supports if support["type"] != "free"]
    return hipet86.run(case | {"span": [{"length": length, "section": section}]})


def spread(q):
    return {"type": "distributed", "q": q}


def point(x, force):
    return {"type": "point", "x": x, "P": force}


def figure(report, before):
    return float(re.search(before + r" ([\d.]+(e-?\d+)?)", " ".join(report.warnings))[1])


@pytest.mark.parametrize(("length", "q"), [(2400, 600), (4000, 100)])
def test_a_deep_beam_is_told_its_deflection_with_shear(length, q):
    report = run(length, GIRDER, "fixed fixed", spread(q))
    shear = q * length**2 / (8 * G * 566 * 11)
    assert figure(report, "deflects about") == approx(
        report.values["max_deflection"] + shear, rel=5e-3
    )


@pytest.mark.parametrize(("ends", "tip"), [("fixed free", 100), ("free fixed", 0)])
def test_a_stub_has_timoshenkos_deflection(ends, tip):
    report = run(100, bar(50, 100), ends, point(tip, 1e5))
    expected = 1e5 * 100**3 / (3 * E * 50 * 100**3 / 12) + 1.2 * 1e5 * 100 / (G * 5000)
    assert figure(report, "deflects about") == approx(expected, rel=5e-3)


@pytest.mark.parametrize(
    ("section", "stress"),
    [
        (bar(50, 100), 1.5 / 5000),
        ({"shape": "circle", "d": 100}, 4 / 3 / (np.pi * 2500)),
        ({"shape": "pipe", "d": 100, "t": 2}, 2 / (np.pi * 98 * 2)),
    ],
)
def test_a_shear_stress_that_governs_is_named(section, stress):
    report = run(2000, section, "pinned pinned", point(10, 2e4))
    assert figure(report, "shear stress, about") == approx(1.99e4 * stress, rel=5e-3)


def test_ordinary_beams_are_quiet():
    assert run(16000, GIRDER, "pinned pinned", spread(6)).warnings == []
    assert run(12000, GIRDER, "fixed fixed", spread(30)).warnings == []
    assert run(6000, GIRDER, "pinned pinned", point(3000, 2e5)).warnings == []
    assert run(4000, bar(38, 235), "pinned pinned", spread(1.5), E=10000).warnings == []
    assert run(3000, GIRDER, "pinned pinned", point(3000, 1e5)).warnings == []
    assert run(3000, GIRDER, "fixed fixed").warnings == []


def test_a_flat_bar_tips_at_prandtls_load():
    root = np.sqrt(E * 200 * 10**3 / 12 * G * 0.323 * 200 * 10**3)
    critical = 16.94 * root / 4000**2
    report = run(4000, bar(10, 200), "pinned pinned", point(2000, 1.5 * critical))
    assert figure(report, "sideways at about") == approx(critical * 1000, rel=0.03)
    assert figure(report, "brace it every") == approx(np.pi * root / (3000 * critical), rel=0.01)
    assert run(4000, bar(10, 200), "pinned pinned", point(2000, 0.9 * critical)).warnings == []
    assert run(4000, bar(200, 50), "pinned pinned", point(2000, 1.5 * critical)).warnings == []


def test_an_unbraced_girder_tips_under_an_even_moment():
    couples = [{"type": "moment", "x": x, "M": m} for x, m in ((0, 3e8), (12000, -3e8))]
    lateral, torsion = 2.273e7, 9.06e5
    warping = lateral * 583**2 / 4
    critical = (
        np.pi / 12000 * np.sqrt(E * lateral * (G * torsion + E * warping * (np.pi / 12000) ** 2))
    )
    report = run(12000, GIRDER, "pinned pinned", *couples)
    assert figure(report, "sideways at about") == approx(critical, rel=5e-3)


def test_a_channels_lateral_inertia_is_that_of_its_three_plates():
    areas, places, widths = np.array([(200 * 7, 2 * 73 * 10), (3.5, 43.5), (7, 73)])
    middle = areas @ places / areas.sum()
    inertia = areas @ ((places - middle) ** 2 + widths**2 / 12)
    assert Channel.formula(80, 200, 7, 10).lateral_inertia == approx(inertia, rel=0.02)


def test_a_thin_box_buckles_locally():
    report = run(6000, {"shape": "box", "b": 301, "h": 301, "t": 1}, "pinned pinned", spread(1))
    critical = 3.615 * E / 300**2
    assert figure(report, "under about") == approx(
        100 * critical / report.values["max_stress"], abs=0.5
    )


@pytest.mark.parametrize(("load", "elastica"), [(0.5, 0.16214), (1.0, 0.30172)])
def test_a_large_deflection_is_measured_against_the_elastica(load, elastica):
    report = run(1000, bar(20, 2), "fixed free", point(1000, load * E * 20 * 8 / 12 / 1000**2))
    assert figure(report, "roughly") == approx(100 * (1 - elastica / (load / 3)), rel=0.1)


def test_two_clamps_that_would_stretch_a_strip():
    """The exact tie-beam of Timoshenko's strip, where u = (L/2)·√(N/EI)."""
    u, length, area, inertia = 2.0, 1000, 100, 20 * 5**3 / 12
    tension = E * inertia * (2 * u / length) ** 2
    t = np.linspace(-1, 1, 2001)
    slope = length / (2 * tension) * (np.sinh(u * t) / np.sinh(u) - t)  # for q = 1
    q = np.sqrt(2 * tension / (E * area) / np.mean(slope**2))
    sag = q * length**2 / (8 * tension) * (1 - 2 * np.tanh(u / 2) / u)
    report = run(length, bar(20, 5), "fixed fixed", spread(q))
    assert figure(report, "sags about") == approx(sag, rel=0.01)
    assert figure(report, "carries about") == approx(tension / area, rel=0.03)
    assert run(length, bar(20, 5), "fixed pinned", spread(q)).warnings == []


@pytest.mark.parametrize(
    ("modulus", "unit"),
    [
        (206, "GPa"),
        (21000, "kgf/mm²"),
        (29900, "ksi"),
        (2.1e6, "kgf/cm²"),
        (2.99e7, "psi"),
        (2.06e11, "Pa"),
    ],
)
def test_a_modulus_in_another_unit(modulus, unit):
    report = run(3000, bar(50, 100), "fixed pinned", spread(1), E=modulus, density=7850)
    assert f"like {unit};" in report.warnings[0] and figure(report, ": set") == 206000


def test_other_constants_in_another_unit_matter_only_when_used():
    beam = 3000, bar(50, 100), "fixed pinned"
    assert "kg/m³" in run(*beam, {"type": "self_weight"}, density=7.85).warnings[0]
    assert "1/°C" in run(*beam, {"type": "thermal", "dT": 10}, alpha=12).warnings[0]
    assert run(*beam, spread(1), density=7.85, alpha=12).warnings == []
    assert run(*beam, {"type": "self_weight"}, E=25000, density=2400).warnings == []


@pytest.mark.parametrize("slip", [{"I": 23500}, {"A": 83.4}, {"h": 40}, {"Z": 1170, "h": 400}])
def test_a_section_partly_in_cm(slip):
    section = {"shape": "given", "A": 8340, "I": 2.35e8, "Z": 1.17e6}
    assert run(8000, section | {"h": 400}, "pinned pinned", spread(5)).warnings == []
    assert "no section" in run(8000, section | slip, "pinned pinned", spread(5)).warnings[0]


def test_stress_beyond_yield():
    beam = 1000, bar(60, 100), "pinned pinned"
    assert "1200 MPa" in run(*beam, spread(960)).warnings[0]
    assert run(*beam, spread(960), yield_stress=1300).warnings == []
    assert "1.25 times" in run(*beam, spread(240), yield_stress=240).warnings[0]
