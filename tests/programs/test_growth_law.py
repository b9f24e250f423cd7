from contextlib import suppress

import numpy as np
import pytest

import hipet86
from hipet86.forms.fields import offered
from hipet86.handbook.growth_laws.laws import KINDS
from hipet86.output.plotter.sheet import sheet_scenes
from hipet86.programs.menu import parse_case, solve
from tests.support import refusal

STEEL = {"type": "paris", "C": 6.9e-12, "m": 3}
KIMOTO = {"type": "kimoto", "E": 206000, "dK_th": 2.5}
POINTS = [[k, 3e-9 * (k - 4) ** 2.2 / (80 - k) ** 0.8] for k in np.geomspace(4.5, 70, 12).tolist()]
TRUE = {"C": 3e-9, "m": 2.2, "n": 0.8, "dK_th": 4, "dK_c": 80}
KSI, KGF = 1.098843, 0.3101135  # in MPa√m, from conversion tables


def case(**keys):
    return {"format": 1, "program": "growth_law", **keys}


def rate_at(delta_k, law, **keys):
    report = hipet86.run(case(law=law, output={"at": [delta_k]}, **keys))
    return report.tables["curve"]["rate"][0]


def constants(report):
    return {name: report.values[name] for name in TRUE}


def test_kimoto_is_close_to_mild_steel_and_its_coefficient_can_be_changed():
    assert rate_at(20, KIMOTO) == pytest.approx(7.2e-8, rel=5e-3)
    assert rate_at(20, KIMOTO, R=0.5) == pytest.approx(4 * 7.2e-8, rel=5e-3)
    printed = hipet86.run(case(law=KIMOTO | {"A": 0.01}, output={"at": [20]}))
    assert printed.tables["curve"]["rate"][0] == pytest.approx(7.2e-11, rel=5e-3, abs=0)
    assert "too slow for a metal" in printed.warnings[0]


@pytest.mark.parametrize(
    ("k_unit", "rate_unit", "c"),
    [
        ("ksi*in^0.5", "in/cycle", 3.6e-10),
        ("N/mm^1.5", "mm/cycle", 2.18e-13),
        ("kgf/mm^1.5", "mm/cycle", 2.06e-10),
    ],
)
def test_one_steel_in_customary_units(k_unit, rate_unit, c):
    report = hipet86.run(case(law=STEEL | {"C": c, "K_unit": k_unit, "rate_unit": rate_unit}))
    assert report.values["C"] == pytest.approx(6.9e-12, rel=2e-3, abs=0)
    assert report.warnings == []


@pytest.mark.parametrize("name", [name for name in KINDS if name != "library"])
def test_naming_units_rescales_the_axes_and_nothing_else(name):
    law = offered(KINDS[name])
    if "E" in law:  # which stays in MPa, with a coefficient that is a pure number
        named, factor = law | {"K_unit": "ksi*in^0.5"}, KSI**2
    else:
        named, factor = law | {"K_unit": "ksi*in^0.5", "rate_unit": "in/cycle"}, 0.0254
    expected = factor * rate_at(20, law, R=0.3)
    assert rate_at(20 * KSI, named, R=0.3) == pytest.approx(expected, rel=1e-5, abs=0)
    assert hipet86.run(case(law=law)).warnings == []


@pytest.mark.parametrize(
    ("law", "words"),
    [
        (STEEL | {"C": 6.9e-9}, "too fast"),
        (STEEL | {"C": 2.18e-13}, "too slow"),
        (KIMOTO | {"E": 206}, "too fast"),
        (KIMOTO | {"dK_th": 79}, "no growth up to"),
        ({"type": "forman", "C": 1e-9, "m": 3, "K_c": 50, "K_unit": "N/mm^1.5"}, "fracture at"),
        (STEEL | {"C": 5.21e-13}, 'K_unit = "N/mm^1.5", rate_unit = "mm/cycle"'),
        (STEEL | {"C": 5.21e-13}, "about 32 times too long"),
        (STEEL | {"C": 1.29e-12, "m": 2.88}, "about 21 times too long"),
        (STEEL | {"C": 2.3e-12}, "BS 7910"),
        (STEEL | {"C": 6.9e-9}, 'with rate_unit = "mm/cycle"'),
        (STEEL | {"C": 1.65e-11, "dK_th": 63}, "no growth up to"),
        (KIMOTO | {"K_unit": "N/mm^1.5"}, "threshold of 0.079"),
        (KIMOTO | {"E": 21000}, "kgf/mm2, set E = 205940"),
        (KIMOTO | {"E": 2.06e11}, "Pa, set E = 206000"),
        (KIMOTO | {"type": "mcevily", "A": 8, "K_c": 3000}, "it is 94.9 MPa√m"),
    ],
)
def test_a_slip_in_units_is_warned_of(law, words):
    (warning,) = hipet86.run(case(law=law)).warnings
    assert words in warning


@pytest.mark.parametrize(
    "law",
    [
        STEEL | {"C": 5.6e-12, "m": 3.25},  # austenitic steel
        STEEL | {"C": 1e-13, "m": 4},
        STEEL | {"C": 1.6e-10},  # aluminium
        KIMOTO | {"E": 45000, "dK_th": 0.8},
        KIMOTO | {"dK_th": 10},
    ],
)
def test_ordinary_metals_are_quiet(law):
    assert hipet86.run(case(law=law, R=0.1)).warnings == []


def test_a_cut_off_leaves_the_rest_of_paris_whole_in_any_unit():
    law = STEEL | {"C": 5.21e-13, "dK_th": 63, "K_unit": "N/mm^1.5", "rate_unit": "mm/cycle"}
    report = hipet86.run(case(law=law, output={"at": [1.99, 2]}))
    assert report.values["dK_th"] == pytest.approx(1.992, abs=1e-3)
    assert report.tables["curve"]["rate"] == pytest.approx([0, 1.6475e-11 * 8], rel=1e-4, abs=0)
    assert "dK_th" not in hipet86.run(case(law=STEEL)).values


def test_a_curve_asked_for_at_a_ratio_that_the_law_lacks():
    assert "no account of the stress ratio" in hipet86.run(case(law=STEEL, R=0.7)).warnings[0]


@pytest.mark.parametrize(
    ("points", "keys", "words"),
    [
        ([[10 + i / 10, 1e-8 * (1 + i / 50) * 1.5 ** (-1) ** i] for i in range(20)], {}, "only"),
        ([[k, 1e-11 * k**3 * (10 if k == 12 else 1)] for k in range(5, 30)], {}, "ΔK = 12 MPa"),
        (
            [[k, 1e-11 * k**3 * (3 if 14 < k < 20 else 1)] for k in range(5, 30)],
            {},
            "15 to 19 MPa√m the points are about 2.4 times",
        ),
        ([[k, 1e-11 * k**3] for k in range(5, 30)], {"output": {"at": [20, 60]}}, "60 is outside"),
    ],
)
def test_a_fit_that_misleads_is_warned_of(points, keys, words):
    (warning,) = hipet86.run(
        case(points=points, fixed={"n": 0, "dK_th": 0, "m": 3}, **keys)
    ).warnings
    assert words in warning


def test_a_table_says_when_a_crack_has_left_it():
    table = parse_case(case(law=offered(KINDS["table"]))).law
    assert table.cautions((3, 90)) == []
    assert ["first" in w.en for w in table.cautions((2, 101))] == [True, False]


def test_a_fit_in_other_units_with_a_constant_held():
    points = [[k / KGF, rate * 1000] for k, rate in POINTS]
    units = {"K_unit": "kgf/mm^1.5", "rate_unit": "mm/cycle"}
    report = hipet86.run(case(points=points, fixed={"dK_c": 80 / KGF}, **units))
    assert constants(report) == pytest.approx(TRUE, rel=1e-5, abs=0)
    assert report.tables["points"]["fitted_rate"] == pytest.approx(
        [r for _, r in POINTS], rel=1e-9, abs=0
    )
    assert report.warnings == []
    assert "too fast" in hipet86.run(case(points=[[k, r * 1e3] for k, r in POINTS])).warnings[0]


def test_a_fit_to_a_file(tmp_path):
    path = tmp_path / "rates.csv"
    path.write_text("rate,dK\n" + "".join(f"{rate},{k}\n" for k, rate in POINTS))
    fit = case(points_file={"file": str(path), "columns": ["dK", "rate"]})
    assert constants(hipet86.run(fit)) == pytest.approx(TRUE, rel=1e-6, abs=0)
    path.write_text(path.read_text() + "-1e-9,30\n")
    assert "points_file: line 14: " in refusal(fit)


def test_points_that_say_little_are_not_passed_off_as_saying_more():
    straight = hipet86.run(case(points=[[k, 1e-11 * k**3] for k in range(5, 15)]))
    assert straight.values["dK_c"] is None
    assert "cannot determine an upper limit" in straight.warnings[0]
    rough = [[k, r * 1.3 ** (-1) ** i] for i, (k, r) in enumerate(POINTS[4:10])]
    assert "barely determine" in hipet86.run(case(points=rough, fixed={"dK_c": 80})).warnings[-1]
    assert hipet86.run(case(points=POINTS[::3], fixed={"m": 2.2})).values["scatter"] is None
    assert "poorly" in hipet86.run(case(points=POINTS, fixed=TRUE | {"C": 3e-8})).warnings[-1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "law: give just one"),
        ({"law": STEEL, "points": POINTS}, "points: give just one"),
        ({"law": STEEL, "K_unit": "N/mm^1.5"}, "K_unit: is for fitting"),
        ({"law": STEEL | {"rate_unit": "mm"}}, "law.rate_unit: "),
        ({"law": {"type": "user", **TRUE, "dK_c": 3}}, "law.dK_c: must be greater"),
        ({"law": {"type": "user", "C": 1, "m": 2, "n": 1, "dK_th": 0}}, "law.dK_c: a value"),
        ({"law": offered(KINDS["mcevily"]), "R": 0.99}, "R: at this ratio"),
        ({"law": offered(KINDS["forman"]), "output": {"at": [5, 100]}}, "output.at[2]: "),
        ({"law": offered(KINDS["table"]), "output": {"at": [2]}}, "2.5 to 100"),
        ({"law": {"type": "table", "points": [[5, 1e-9], [4, 1e-8]]}}, "law.points[2]: ΔK"),
        ({"law": {"type": "table", "points": [[5, 1e-9], [6, 1e-10]]}}, "law.points[2]: da/dN"),
        ({"points": [*POINTS, [9, 0]]}, "points[13]: "),
        ({"points": [[r, k] for k, r in POINTS]}, "ΔK comes first"),
        ({"points": POINTS[:3] * 2}, "3 different ΔK cannot determine"),
        ({"points": POINTS, "fixed": {"dK_th": 5}}, "fixed.dK_th: must be less"),
        ({"points": POINTS, "fixed": {"dK_c": 60}}, "fixed.dK_c: must be greater"),
        ({"points": [[k, 1e-7 / k] for k, _ in POINTS]}, "fixed.m: the points cannot"),
    ],
)
def test_bad_input_names_its_field(keys, message):
    assert message in refusal(case(**keys))


@pytest.mark.parametrize("name", [name for name in KINDS if name != "table"])
@pytest.mark.parametrize("value", [0, 1e-300, 1e-100, 1e-6, 30, 1e9, 1e308])
def test_extreme_constants_give_a_message_or_a_clean_sheet(name, value):
    law = offered(KINDS[name])
    for key in law.keys() - {"type"}:
        with suppress(hipet86.InputError):
            solved = solve(parse_case(case(law=law | {key: value})))
            assert all(np.isfinite(c).all() for c in solved.result.tables[0].columns.values())
            assert next(sheet_scenes(solved, "en")).faults() == []


def test_the_catalogue(command):
    code, text, _ = command("list", "laws")
    assert code == 0
    assert [line.split()[0] for line in text.splitlines()] == list(KINDS)
