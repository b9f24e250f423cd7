import numpy as np
import pytest
from scipy.stats import linregress

import hipet86
from tests.support import User, refusal

ALLOY = {"program": "strain_life", "material": "2024-T351"}
TESTS = hipet86.load("lap-joint-tests").to_draft()


def strain(stress):
    return stress / 74100 + (stress / 926) ** (1 / 0.145)


def nominal(top, foot, factor=3):
    return hipet86.run(ALLOY | {"nominal": {"max": top, "min": foot, "Kt": factor}})


@pytest.mark.parametrize("cycles", [10, 1e4, 1e7])
def test_fully_reversed_swt_is_basquin_and_coffin_manson(cycles):
    stress = 714 * (2 * cycles) ** -0.078
    amplitude = stress / 74100 + 0.166 * (2 * cycles) ** -0.538
    values = hipet86.run(ALLOY | {"stress_max": stress, "strain_amplitude": amplitude}).values
    assert (values["initiation_cycles"], values["cycles"]) == pytest.approx((cycles, 2 * cycles))


def test_neuber_and_masing_worked_backwards():
    top, amplitude = (np.sqrt(74100 * s * strain(s)) / 3 for s in (420, 300))
    values = nominal(top, top - 2 * amplitude).values
    assert (values["stress_max"], values["stress_min"]) == pytest.approx((420, -180))
    assert values["strain_amplitude"] == pytest.approx(strain(300))
    mirrored = nominal(2 * amplitude - top, -top).values
    assert (mirrored["stress_max"], mirrored["stress_min"]) == pytest.approx((180, -420))


def test_no_tension_is_no_damage_but_yield_in_compression_leaves_tension():
    report = nominal(-10, -50)
    assert report.values["cycles"] is None and "no damage" in report.warnings[0]
    assert nominal(-10, -300).values["cycles"] > 0


def test_kt_comes_from_the_handbook():
    case = hipet86.load("notched-alloy").to_draft()
    factor = hipet86.run({"program": "kt", **case["nominal"]["notch"]}).values["Kt"]
    assert hipet86.run(case).values == nominal(220, -120, factor).values


def test_out_of_range():
    assert "fails at once" in refusal(ALLOY | {"stress_max": 2000, "strain_amplitude": 0.1})
    assert "either" in refusal(ALLOY | {"stress_max": 100})
    assert "proof stress" in nominal(400, 0, 1.2).warnings[0]
    assert "extrapolation" in nominal(20, 0).warnings[0]


def test_the_fit_gives_the_papers_eq_2_and_scipys_line():
    values = hipet86.run(TESTS).values
    assert (round(values["exponent"], 3), round(values["log_constant"], 3)) == (0.271, 2.546)
    log_s, log_n = np.log10(TESTS["points"]).T
    line = linregress(log_s, log_n)
    assert (values["slope"], values["r_squared"]) == pytest.approx((line.slope, line.rvalue**2))
    assert values["scatter"] == pytest.approx(line.stderr * np.sqrt(9 * log_s.var()))


def test_run_outs_are_set_apart_and_a_file_serves(tmp_path):
    (tmp_path / "sn").write_text("S N\n" + "".join(f"{s} {n}\n" for s, n in TESTS["points"]))
    case = {
        "program": "sn_fit",
        "points_file": {"file": str(tmp_path / "sn")},
        "runouts": [[8, 1e7]],
    }
    report = hipet86.run(case)
    assert report.values["slope"] == hipet86.run(TESTS).values["slope"]
    assert report.values["runouts"] == 1 and "run-outs" in report.warnings[0]


@pytest.mark.parametrize(
    ("points", "told"),
    [
        ([[1, 10], [0, 20]], "points[2]"),
        ([[5, 10], [5, 20]], "different S"),
        ([[1, 10], [2, 20]], "fall"),
    ],
)
def test_points_that_make_no_curve(points, told):
    assert told in refusal({"program": "sn_fit", "points": points})


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_both_programs_from_the_keyboard(lang):
    user = User(lang)
    user.type("10<Enter><Enter>2<PageDown><PageDown>3<Enter><Enter>")
    assert user.accept_all()["initiation_cycles"] == pytest.approx(6733.70293)
    user.type("<F2>11<Enter>Y<Enter>C<Enter>Y<Enter>100 1e4<Enter>10 1e7<Enter><Enter>5 1e8<Enter>")
    assert user.accept_all()["slope"] == pytest.approx(-3) and user.values["runouts"] == 1
