"""The working: what is shown is read back as text, and worked through again."""

import math
import re

import numpy as np
import pytest

import hipet86
from hipet86.forms.fields import offered
from hipet86.forms.known_keys import first_unknown
from hipet86.handbook.cracks.gallery import KINDS as CRACKS
from hipet86.handbook.cracks.working import CRACK_KEYS
from hipet86.handbook.growth_laws.laws import KINDS
from hipet86.handbook.growth_laws.working import LAW_KEYS
from hipet86.handbook.notches.shapes import SHAPES
from hipet86.output.working import panel_lines, step_listing, working_of
from hipet86.programs.menu import solve

BAR = {"shape": "rectangle", "b": 50, "h": 100}
BEAM = {
    "program": "beam",
    "material": {"E": 206000, "alpha": 1e-5},
    "span": [
        {"length": 2000, "section": BAR},
        {"length": 2000, "section": BAR | {"h": 80}, "section_end": BAR | {"h": 60}},
    ],
    "support": [
        {"x": 0, "type": "pinned", "k_rot": 1e9, "settlement": 0.5},
        {"x": 1500, "type": "pinned", "settlement": 1},
        {"x": 2500, "type": "hinge"},
        {"x": 3000, "type": "guided", "k": 500},
        {"x": 4000, "type": "spring", "k": 800, "k_rot": 1e8},
    ],
    "load": [
        {"type": "distributed", "q": 2, "q_end": 5},
        {"type": "point", "x": 4000, "P": 900},
        {"type": "moment", "x": 700, "M": 4e5},
        {"type": "thermal", "dT": 15},
    ],
}
SHELL = {
    "program": "shell",
    "material": {"E": 206000, "nu": 0.3, "alpha": 1e-5},
    "span": [
        {"length": 100, "radius": 500, "thickness": 10, "pressure": 1, "dT": 10},
        {"length": 100, "radius": 505, "radius_end": 450, "thickness": 14, "pressure": 1},
    ],
    "support": [{"x": 0, "type": "spring", "k": 300}, {"x": 200, "type": "fixed"}],
    "load": [{"type": "ring", "x": 0, "P": 40}, {"type": "moment", "x": 50, "M": 900}],
    "closed": True,
}
ORIGINAL = {"method": "original", "elements": 3}


def shown(case):
    """The solved case, and the lines of each step of its working."""
    solved = solve(hipet86.load(case if isinstance(case, str) else {"format": 1} | case))
    steps = working_of(solved)
    assert all(step_listing(solved, step) for step in steps[1:])
    pages = [list(panel_lines(step.page().body, "en", 999)) for step in steps]
    return hipet86.Report(solved), pages


def product_on(lines):
    """The vector along the top, the matrix, and the numbers on its right."""
    top = next(i for i, line in enumerate(lines) if re.match(r"([WV]\(.\)|V) +[-\d]", line))
    vector = np.array(lines[top].split()[1:-1], float)
    rows = [line.replace("=", "").split()[-len(vector) - 1 :] for line in lines[top + 1 :]]
    table = np.array(rows, float)
    return vector, table[:, :-1], table[:, -1]


@pytest.mark.parametrize("case", [BEAM, BEAM | ORIGINAL, SHELL, SHELL | ORIGINAL])
def test_the_matrices_shown_multiply_to_the_states_shown(case):
    report, pages = shown(case)
    products = [product_on(lines) for lines in pages[3:]]
    for vector, matrix, result in products:
        rounding = 1e-4 * (np.abs(matrix) @ np.abs(vector))  # each number has five figures
        assert (np.abs(matrix @ vector - result) <= rounding).all()
    *chain, left, right, _ = products
    for before, after in zip([left, *chain], [*chain, right], strict=True):
        assert (before[2] == after[0]).all()
    column, sign = ("deflection", 1) if case["program"] == "beam" else ("radial_displacement", -1)
    ends = sign * report.tables["stations"][column][[0, -1]]
    assert [left[2][1], right[0][1]] == pytest.approx(ends, rel=1e-4)


def test_the_original_field_matrix_is_eq_9():
    case = SHELL | {"span": SHELL["span"][:1], "support": [], "load": [], "closed": False}
    matrix = product_on(shown(case | ORIGINAL)[1][3])[1]
    x, rigidity = 100 / 3, 206000 * 1000 / (12 * 0.91)
    b4, q, k = 206000 * 10 / (4 * 500**2 * rigidity), -1 / rigidity, 1.3 * 1e-5 * 10 / 10
    printed = [
        [1, 0, 0, 0, 0],
        [q * x**4 / 24 - k * x**2 / 2, 1 - b4 * x**4 / 6, x, x**2 / 2, x**3 / 6],
        [q * x**3 / 6 - k * x, -2 / 3 * b4 * x**3, 1, x, x**2 / 2],
        [q * x**2 / 2, -2 * b4 * x**2, 0, 1, x],
        [q * x, -4 * b4 * x, 0, 0, 1],
    ]
    np.testing.assert_allclose(matrix, printed, rtol=1e-4)


def test_a_long_shell_does_not_show_a_product_that_has_lost_its_digits():
    case = SHELL | {"span": [SHELL["span"][0] | {"length": 30000}]}
    last = working_of(solve(hipet86.load({"format": 1} | case)))[-1].page()
    assert "loses its digits" in " ".join(panel_lines(last.body, "en", 999))


def worked_out(text):
    """The value of arithmetic as it is printed."""
    digits = str.maketrans("¹²³⁴⁵", "12345")
    text = re.sub(r"cos⁴(\([^()]*\))", r"(cos\1)⁴", text).replace("√sec(", "√ sec(")
    text = re.sub("[¹²³⁴⁵]+", lambda power: "**" + power[0].translate(digits), text)
    text = text.translate(str.maketrans({"×": "*", "·": "*", "^": "**", "[": "(", "]": ")"}))
    text = re.sub(r"√ (sec\([^()]*\))|√([π\d.]+)", r"√(\1\2)", text)
    text = re.sub(r"(?<=[\d)π])(?=[(√πsc])", "*", text).replace("√", "sqrt").replace("∞", "inf")
    return eval(text, vars(math) | {"π": math.pi, "sec": lambda x: 1 / math.cos(x), "ln": math.log})


@pytest.mark.parametrize("geometry", [g for g in CRACKS if f"={g} " in CRACK_KEYS])
def test_the_numbers_put_in_give_k(geometry):
    kind = CRACKS[geometry]
    crack = offered(kind) | ({"B": 10} if "B" in kind.model_fields else {})
    crack |= {"W": 100} if geometry == "hole_two_cracks" else {}
    report, (stress, factor, intensity) = shown(
        {"program": "sif", "crack": crack, kind.load or "stress": 5}
    )
    if kind.load:
        found = worked_out(stress[1].split("=")[1])
        assert found == pytest.approx(report.values["stress"], rel=1e-4)
    tips = [report.values[key] for key in ("F", "F_surface") if key in report.values]
    if geometry != "embedded_ellipse":
        put_in = [worked_out(line.split("=")[1]) for line in factor[-2 * len(tips) : -len(tips)]]
        assert put_in == pytest.approx(tips, rel=3e-4)
    assert worked_out(intensity[2].split("=")[1]) == pytest.approx(report.values["K"], rel=2e-4)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_numbers_put_in_give_kt(shape):
    entry = SHAPES[shape]
    sizes = {key: size.offer for key, size in entry.sizes.items() if size.offer}
    sizes |= {"t": 8} if "t" in entry.sizes else {}
    for load in entry.loads:
        key = {"tension": "force", "bending": "moment", "torsion": "torque"}[load]
        amount = {"stress" if entry.unbounded else key: 5000}
        report, pages = shown({"program": "kt", "shape": shape, "load": load} | sizes | amount)
        assert worked_out(pages[2][1].split("=")[1]) == pytest.approx(report.values["Kt"], rel=5e-4)
        nominal = worked_out(re.split("[=,M]", pages[3][1])[1])
        assert nominal == pytest.approx(report.values["stress"], rel=1e-4)


@pytest.mark.parametrize("ratio", [-1, 0.3])
@pytest.mark.parametrize("law", [name for name in KINDS if f"={name} " in LAW_KEYS])
def test_the_numbers_put_in_give_the_rate(law, ratio):
    case = {"program": "growth_law", "law": offered(KINDS[law]), "R": ratio}
    report, pages = shown(case | {"output": {"at": [9, 31]}})
    rates = [worked_out(lines[-2].split("=")[1]) for lines in pages]
    assert rates == pytest.approx(report.tables["curve"]["rate"], rel=3e-4)


def test_each_interval_of_a_life_matches_the_closed_form():
    law = {"type": "paris", "C": 1e-11, "m": 3}
    blocks = [{"max": 100, "min": 0, "cycles": 2e5}, {"max": 150, "min": 0, "cycles": 1e7}]
    crack = {"geometry": "infinite_plate", "a": 1}
    case = {"program": "life", "crack": crack, "law": law, "block": blocks, "a_final": 30}
    report, pages = shown(case | {"repeat": False})
    total = 0
    for acting, _, start, end, spent in pages[1:-1]:
        stress, cycles = float(acting.split()[-2]), float(spent.split()[-1])
        (a0, k0, rate0, _), (a1, *_) = (map(float, row.split()[1:]) for row in (start, end))
        assert k0 == pytest.approx(stress * math.sqrt(math.pi * a0 / 1000), rel=1e-4)
        assert rate0 == pytest.approx(1e-11 * k0**3, rel=3e-4)
        assert cycles == pytest.approx(2 * a0 / 1000 / rate0 * (1 - (a0 / a1) ** 0.5), rel=2e-3)
        total += cycles
    assert len(pages) > 5
    assert total == pytest.approx(report.values["cycles"], rel=1e-4)


def test_a_key_beyond_those_known_is_named():
    case = hipet86.load({"format": 1} | BEAM)
    assert first_unknown(case, "material span support load") is None
    assert first_unknown(case, "material.E span support load") == "material.alpha"
    assert first_unknown(case, "material span load support.x support.type=hinge") == (
        'support.type = "pinned"'
    )


def test_another_program_says_that_it_has_none(tmp_path):
    report = hipet86.run("ceramic-shaft")
    with pytest.raises(hipet86.InputError, match="cannot be shown"):
        report.save(tmp_path / "a.txt", working=True)


def test_a_stress_that_the_formula_does_not_carry_is_refused_by_name():
    crack = {"geometry": "edge_crack", "a": 10, "W": 60}
    with pytest.raises(hipet86.InputError, match="cannot be shown: it does not cover bending"):
        shown({"program": "sif", "crack": crack, "stress": 50, "bending": 20})


@pytest.mark.parametrize(
    ("keys", "ending"),
    [
        ({"block": [{"max": 5, "min": 0}]}, "Nf: not reached"),  # below the threshold
        ({"K_c": 3}, "Nf = 0"),  # it breaks at once
        ({"crack": {"geometry": "wedge_loaded_crack", "a": 1, "W": 400}}, "Nf: not reached"),
    ],
)
def test_a_life_that_never_starts_or_never_ends_has_a_working(keys, ending):
    case = {
        "program": "life",
        "crack": {"geometry": "edge_crack", "a": 2, "W": 60},
        "law": {"type": "kimoto", "E": 206000, "dK_th": 20 if "crack" in keys else 2.5},
        "block": [{"max": 8 if "crack" in keys else 100, "min": 0}],
        "a_final": 50,
    }
    assert shown(case | keys)[1][-1][-1] == ending
