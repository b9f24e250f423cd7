"""The S-N fit for design: likelihood, a fixed slope, the characteristic curve and chosen rows."""

import numpy as np
import pytest
from scipy import optimize, stats

import hipet86
from tests.support import User

POINTS = [
    [220, 160000], [220, 336000], [220, 555000], [180, 199000], [180, 479000], [180, 400000],
    [150, 1330000], [150, 803000], [150, 965000], [120, 1140000], [120, 2220000], [100, 2550000],
    [85, 2930000],
]  # fmt: skip
RUNOUTS = [[120, 2e6], [100, 3e6], [100, 3e6], [85, 2e6], [85, 2e6]]
TESTS = {"format": 1, "program": "sn_fit", "points": POINTS, "runouts": RUNOUTS}
ML = ("ml_slope", "ml_intercept", "ml_scatter")


def fit(**keys):
    return hipet86.run({k: v for k, v in (TESTS | keys).items() if v is not None})


def test_likelihood_agrees_with_a_plain_search():
    (s, n), (s_out, n_out) = np.log10(POINTS).T, np.log10(RUNOUTS).T

    def unlikeliness(x):
        broke = stats.norm.logpdf(n, x[1] + x[0] * s, abs(x[2])).sum()
        return -broke - stats.norm.logsf(n_out, x[1] + x[0] * s_out, abs(x[2])).sum()

    best = optimize.fmin(unlikeliness, [-3, 12, 0.3], xtol=1e-7, ftol=1e-12, disp=False)
    report = fit(likelihood=True)
    assert [report.values[key] for key in ML] == pytest.approx(best, rel=1e-6)
    assert report.warnings == []


def test_without_runouts_likelihood_is_least_squares():
    v = fit(likelihood=True, runouts=[]).values
    expected = v["slope"], v["log_life_constant"], v["scatter"] * (11 / 13) ** 0.5
    assert [v[key] for key in ML] == pytest.approx(expected)


def test_a_fixed_slope_is_a_normal_fit_to_the_intercepts():
    broke, lasted = (np.log10(tests) @ [3, 1] for tests in (POINTS, RUNOUTS))
    v = fit(fixed_slope=3, characteristic=True).values
    assert (v["fixed_intercept"], v["fixed_scatter"]) == pytest.approx(
        (broke.mean(), broke.std(ddof=1))
    )
    lower = broke.mean() - 2 * broke.std(ddof=1)
    assert v["characteristic_intercept"] == pytest.approx(lower)
    assert 2e6 * v["curve_stress"] ** 3 == pytest.approx(10**lower)
    v = fit(fixed_slope=3, likelihood=True).values
    expected = -3, *stats.norm.fit(stats.CensoredData(broke, right=lasted))
    assert [v[key] for key in ML] == pytest.approx(expected, rel=1e-3)


def test_a_fixed_slope_needs_only_one_stress():
    report = fit(points=[[100, 1e5], [100, 4e5]], runouts=[], fixed_slope=3)
    assert report.values["curve_stress"] == pytest.approx(100 / 10 ** (1 / 3))
    assert "cannot confirm the slope" in report.warnings[0]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"fixed_slope": 6}, "not the fixed 6"),
        ({"characteristic": True, "points": POINTS[:8]}, "not 2s"),
        ({"points": POINTS + [[s, 30 * n] for s, n in POINTS]}, "explains only"),
    ],
)
def test_warnings(keys, said):
    assert said in " ".join(fit(**keys).warnings)


@pytest.mark.parametrize("key", ["likelihood", "characteristic"])
def test_no_scatter_is_refused(key):
    with pytest.raises(hipet86.InputError, match=f"{key}.*needs scatter"):
        fit(points=[[200, 1e5], [100, 8e5]], **{key: True})


@pytest.fixture
def mixed(tmp_path):
    rows = [f"{s},{n},0.10,Steel A" for s, n in POINTS] + [
        f"{s},>{n},.1,steel a" for s, n in RUNOUTS
    ]
    rows += [f"{s},{5 * n},-1,Steel B" for s, n in POINTS]
    (tmp_path / "a.csv").write_text("\n".join(["Stress,Cycles,R,Metal", *rows]))
    table = {"file": str(tmp_path / "a.csv")}
    return lambda **keys: fit(points=None, runouts=None, likelihood=True, points_file=table | keys)


@pytest.mark.parametrize(("column", "value"), [("R", 0.1), (3, "0.1"), ("metal", "Steel A")])
def test_rows_are_chosen_by_a_columns_value(mixed, column, value):
    chosen, typed = mixed(where_column=column, where_value=value), fit(likelihood=True)
    assert [chosen.values[key] for key in ML] == [typed.values[key] for key in ML]
    assert chosen.warnings == []


def test_rows_without_a_value_are_counted(mixed, tmp_path):
    with (tmp_path / "a.csv").open("a") as file:
        file.write("".join(f"\n100,2e6,{cell},Steel A" for cell in ("", "n/a", "NaN")))
    assert "left out (3)" in mixed(where_column="R", where_value=0.1).warnings[0]


def test_mixed_ratios_and_wrong_choices_are_named(mixed):
    assert "stress ratios .1, -1" in mixed().warnings[0]
    with pytest.raises(hipet86.InputError, match=r"where_value.*it holds \.1, -1"):
        mixed(where_column="R", where_value=0.5)
    with pytest.raises(hipet86.InputError, match=r"where_column.*no column"):
        mixed(where_column="Heat", where_value=1)
    with pytest.raises(hipet86.InputError, match="go together"):
        mixed(where_column="R")


def test_loads_uses_a_saved_fit(mixed, tmp_path):
    saved, folder = tmp_path / "fits" / "tests.toml", tmp_path / "fits"
    folder.mkdir()
    text = 'program = "sn_fit"\n'
    text += 'points_file = {file = "../a.csv", where_column = "R", where_value = 0.1}\n'
    saved.write_text(text + "likelihood = true\ncharacteristic = true\n")
    loads = 'program = "loads"\nblock = [{max = 150, min = 0, cycles = 1000}]\n'
    case = tmp_path / "loads.toml"
    case.write_text(loads + 'sn = {fit = {file = "fits/tests.toml"}, of = "range"}\n')
    report, (b, a, s) = hipet86.run(case), (fit(likelihood=True).values[key] for key in ML)
    assert report.values["damage"] == pytest.approx(1000 / 10 ** (a - 2 * s) / 150**b)
    assert report.warnings == []

    saved.write_text(text)
    assert "mean curve" in hipet86.run(case).warnings[0]
    saved.write_text(loads)
    with pytest.raises(hipet86.InputError, match=r"sn\.fit\.file.*not a case of sn_fit"):
        hipet86.run(case)
    case.write_text(loads + 'sn = {fit = {file = "fits/tests.toml"}}\n')
    with pytest.raises(hipet86.InputError, match=r"sn\.of"):
        hipet86.run(case)


def test_the_curve_is_handed_over_in_python():
    report = fit(fixed_slope=3)
    case = report.hand_over("loads", of="amplitude") | {"samples": [-100, 100, -100]}
    life = 10 ** report.values["fixed_intercept"] / 100**3
    assert hipet86.run(case).values["damage"] == pytest.approx(1 / life)
    with pytest.raises(hipet86.InputError, match=r"of.*must say"):
        report.hand_over("loads")


def test_the_curve_is_handed_over_on_the_screen():
    user = User("en")
    user.type("11<Enter><Enter><Enter><Enter><Enter>T<Enter>2<Enter>")
    expected = hipet86.run("lap-joint-tests").hand_over("loads", of="amplitude")["sn"]
    assert user.app.work.draft["sn"] == expected
