import re

import numpy as np
import pytest
from scipy.integrate import quad

import hipet86
from hipet86.calc.crack import weld_crack as calc
from tests.support import User, refusal

BASE = {"program": "weld_crack", "W": 150, "a": 1.5, "a_final": 30, "yield_stress": 348}
BASE |= {"stress_max": 96, "stress_min": 0}
BASE["law"] = {"type": "threshold_paris", "C": 2.95e-11, "m": 2.8, "dK_th": 2.5}


def edge_k(a, stress):
    factor = np.polyval([30.39, -21.72, 10.55, -0.231, 1.12], a / 150)
    return factor * stress * np.sqrt(np.pi * a / 1000)


def uniform(stress):
    return {"residual": [[0, stress], [35, stress], [40, -stress], [75, -stress]]}


@pytest.mark.parametrize(
    ("residual", "opening"),
    [(150, 1), (32, 0.9), (0, 0.8), (-30, 0.8 - 0.3 * 30 / 66), (-72, 1 / 4)],
)
def test_uniform_stress_against_quadrature(residual, opening):
    case = BASE | uniform(residual) | {"a": 4}
    life = quad(lambda a: 1e-3 / 2.95e-11 / (edge_k(a, 96 * opening) ** 2.8 - 2.5**2.8), 4, 30)[0]
    assert hipet86.run(case).values["cycles"] == pytest.approx(life, rel=1e-7)


def test_a_sloping_stress_has_the_weight_functions_mean():
    case = BASE | {"concentration": [[0, 1.5], [75, 0.5]], "output": {"at": [10, 30]}}
    a = np.array([10, 30])
    expected = edge_k(a, 96 * (1.5 - 2 / np.pi * a / 75))
    assert hipet86.run(case).tables["growth"]["dK"] == pytest.approx(expected, rel=1e-4)


def test_where_it_yields_the_force_is_kept_and_no_stress_passes_yield():
    case = hipet86.load("weld-a").to_draft()
    cells = hipet86.run(case).tables["profile"]
    forces = [np.trapezoid(*np.array(case[key]).T[::-1]) for key in ("concentration", "residual")]
    for key in ("stress_max", "stress_min"):
        assert cells[key] @ cells["width"] == pytest.approx(case[key] * forces[0] + forces[1])
        assert np.abs(cells[key]).max() == 348
    assert (cells["stress_max"] > 347.9).sum() > 50


def test_yielding_of_two_bars_in_closed_form():
    """A fifth of the strip would reach 500 MPa; the rest takes up 152/4."""
    case = BASE | {"stress_max": 100, "residual": [[0, 300], [15, 300], [15.00001, -75], [75, -75]]}
    case["concentration"] = [[0, 2], [15, 2], [15.00001, 0.75], [75, 0.75]]
    cells = hipet86.run(case | {"a": 15}).tables["profile"]
    assert cells["stress_max"][[0, -1]] == pytest.approx([348, 38], abs=0.01)
    assert cells["stress_min"][[0, -1]] == pytest.approx([148, -37], abs=0.01)


def test_the_examples_show_what_the_paper_found():
    welded, cut, cooled = hipet86.run("weld-all").tables["comparison"]["cycles"]
    assert 1 < cut / welded < 1.3 and cooled > 3 * cut
    shifts = {}
    for name in "acn":
        table = hipet86.run(f"weld-{name}").tables["comparison"]
        shifts[name] = np.abs(table["cycles_second_law"] / table["cycles"] - 1)
    assert min(shifts["n"][:2]) > shifts["n"][2] > max(*shifts["a"], *shifts["c"])


def test_a_crack_arrests_in_compression_and_breaks_at_the_laws_limit():
    closed = {
        "residual": [[0, 0], [3, 0], [4, -200], [75, -200]],
        "law": BASE["law"] | {"dK_th": 5},
    }
    values = hipet86.run(BASE | closed).values
    assert (values["cycles"], values["stop"]) == (None, "no_growth") and 3 < values["a_final"] < 30
    values = hipet86.run(BASE | {"law": {"type": "forman", "C": 1e-9, "m": 3, "K_c": 20}}).values
    assert values["stop"] == "fracture"
    assert edge_k(values["a_final"], 96) == pytest.approx(20)


HIGH_MEAN = BASE | {"a": 10, "a_final": 29, "stress_max": 250, "stress_min": 200}
HIGH_MEAN["yield_stress"] = 700
FORMAN = {"type": "forman", "C": 1e-9, "m": 2.8, "K_c": 40}
PARIS = {"type": "paris", "C": 1e-11, "m": 3}


def told(case):
    return " | ".join(hipet86.run(case).warnings)


def test_a_crack_past_its_toughness_breaks_at_once_however_small_the_range():
    report = hipet86.run(HIGH_MEAN | {"law": FORMAN})
    assert (report.values["cycles"], report.values["stop"]) == (0, "fracture")
    assert f"Kmax = {edge_k(10, 250):.3g}" in report.warnings[0]


@pytest.mark.parametrize("residual", [150, 0, -30])
@pytest.mark.parametrize(
    "keys",
    [
        {"K_c": 22},
        {"law": FORMAN | {"K_c": 22}, "K_c": 50},
        {"law": FORMAN | {"C": 2e-9, "K_c": 22 * 1000**0.5, "K_unit": "N/mm^1.5"}},
        {"law": {"type": "mcevily", "A": 8, "E": 206000, "dK_th": 2, "K_c": 22}},
    ],
)
def test_it_breaks_where_kmax_with_the_residual_stress_is_the_toughness(residual, keys):
    report = hipet86.run(BASE | uniform(residual) | keys)
    assert report.values["stop"] == "fracture"
    assert edge_k(report.values["a_final"], 96 + residual) == pytest.approx(22)
    assert report.values["K_max"] == pytest.approx(22)


@pytest.mark.parametrize(
    ("a", "by_elements"),
    [(20, [1.3671, 0.7800, 0.5806, 0.2341]), (50, [2.8240, 1.3271, 0.8815, 0.6515])],
)
def test_the_edge_cracks_weights_against_finite_elements(a, by_elements):
    edges = np.linspace(0, a, 401)
    s = (edges[1:] + edges[:-1]) / 2 / a
    means = calc.edge_weighted(edges, np.array([s**0, s, s**2, np.exp(-5 * s)]), 100)[:, -1]
    assert means * by_elements[0] == pytest.approx(by_elements, rel=4e-3)


def test_a_cut_off_holds_a_weld_crack_or_leaves_it_alone():
    start = edge_k(1.5, 0.8 * 96)
    whole, above, below = (
        hipet86.run(BASE | {"law": PARIS | {"dK_th": share * start}}).values["cycles"]
        for share in (0, 0.99, 1.01)
    )
    assert above == whole and below is None


@pytest.mark.parametrize(("toe", "dip", "threshold"), [(300, -150, 4), (400, -130, 5)])
def test_an_arrest_of_a_crack_that_is_still_open_is_doubted(toe, dip, threshold):
    residual = [[0, toe], [2, toe], [2.5, dip], [7, dip], [7.5, 2.5], [75, 2.5]]
    case = BASE | {"a": 1.5, "a_final": 20, "stress_max": 100, "yield_stress": 700}
    case |= {"residual": residual, "law": BASE["law"] | {"dK_th": threshold}}
    assert hipet86.run(case).values["stop"] == "no_growth"
    assert "the crack stays open" in told(case)
    assert "stays open" not in told(case | {"residual": [[0, 0], [3, 0], [4, -400], [75, -400]]})


@pytest.mark.parametrize(("lowest", "n"), [(200, 0.5), (150, 0.3)])
def test_a_law_that_knows_r_gives_its_own_life_too(lowest, n):
    case = HIGH_MEAN | {"stress_min": lowest, "law": PARIS | {"type": "walker", "n": n}}
    life = quad(lambda a: 1e8 / edge_k(a, 250 * (1 - lowest / 250) ** n) ** 3, 10, 29)[0]
    assert float(re.search(r"about (\S+) cycles", told(case))[1]) == pytest.approx(life, rel=5e-3)
    assert told(case | {"law": PARIS}) == ""


def test_the_ligament_yields_under_force_and_moment():
    """Tension over a depth t and compression over the rest carry a load on the centre line."""
    a = float(re.search(r"yields at a = (\S+)", told(BASE | {"a_final": 80, "K_c": 400}))[1])
    t = (150 - a + 96 * 150 / 348) / 2
    moment = 348 * t * (150 - a - t)
    assert moment == pytest.approx(96 * 150 * a / 2, rel=5e-3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (HIGH_MEAN | {"stress_max": 650}, "so give K_c"),
        (
            HIGH_MEAN | {"law": PARIS | {"type": "user", "n": 0, "dK_th": 0, "dK_c": 60}},
            "passes 60",
        ),
        ({"K_c": 2000}, "63.2 MPa√m"),
        ({"a": 0.02}, "short crack"),
        ({"second_law": PARIS | {"C": 5.21e-13}}, "second law: too slow"),
        ({"residual": [[0, -50], [75, -50]]}, "may be too long"),
        ({"concentration": [[0, 12], [2, 12], [3, 1], [75, 1]]}, "yields both ways"),
        ({"a": 20, "concentration": [[0, 3], [10, 3], [11, 0.2], [75, 0.2]]}, "runs low"),
        ({"compare": [{"name": "B", "stress_max": 300}]}, "B: the ligament yields"),
    ],
)
def test_a_broken_assumption_is_warned_of(change, words):
    assert words in told(BASE | change)


@pytest.mark.parametrize("case", [BASE, BASE | {"a_final": 45}, "weld-a", "weld-c", "weld-n"])
def test_ordinary_cases_are_quiet(case):
    assert told(case) == ""


def test_a_profile_from_a_file_is_the_typed_one_and_a_fault_names_its_line(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("depth;MPa\n0;-30\n35;-30\n40;30\n75;30\n")
    case = BASE | {"residual_file": {"file": str(path)}}
    assert hipet86.run(case).values["cycles"] == hipet86.run(BASE | uniform(-30)).values["cycles"]
    path.write_text("depth;MPa\n0;-30\n45;-30\n40;30\n75;30\n")
    assert "line 4: depths must rise" in refusal(case)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"a_final": 100}, "0.6W"),
        ({"stress_max": 400}, "whole section yields"),
        (uniform(400), "residual[1]"),
        ({"residual": [[0, 0], [20, 0]]}, "must reach"),
        ({"concentration": [[1, 1], [75, 1]]}, "depth 0"),
        ({"compare": [{"name": "x", "a": 40}]}, "compare[1].a"),
    ],
)
def test_refusals(change, told):
    assert told in refusal(BASE | change)


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_two_cases_from_the_keyboard(lang):
    user = User(lang)
    user.type("9<Enter><Down><Down><Down>96<Enter>0<PageDown>")
    user.type("C<Enter>Y<Enter><Enter>C<Enter>Y<Enter><Enter><Enter><PageDown><PageDown>")
    user.type("A<Enter>Mine<Enter>5<PageDown>")
    assert user.accept_all()["cycles"] == pytest.approx(hipet86.run(BASE).values["cycles"])
    assert "Mine" in user.type("")
