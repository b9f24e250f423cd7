"""Tables of fatigue tests: which column is which, run-outs, and what the fit warns of."""

import numpy as np
import pytest

import hipet86
from tests.support import User, refusal

FAILED = [
    [400, 61000], [400, 48000], [360, 130000], [360, 105000],
    [320, 290000], [320, 350000], [290, 720000], [270, 1400000],
]  # fmt: skip
UNBROKEN = [[290, 10**7], [270, 10**7], [270, 10**7]]
OTHER = [[210, 31200], [180, 88100], [180, 61900], [150, 240300], [120, 911000], [110, 1733000]]
TABLES = {  # heading, a failure, a run-out
    "words": ("Stress (MPa),Cycles,Result", "{s},{n},failure", "{s},{n},runout"),
    "reversed": ("Cycles N [-],Stress S [MPa],Comment", "{n},{s},Failure", "{n},{s},RunOut"),
    "japanese": ("繰返し数\t応力振幅\t備考", "{n}\t{s}\t破断", "{n}\t{s}\t未破断"),
    "russian": ("σ, МПа;Число циклов;Итог", "{s};{n};разрушился", "{s};{n};не разрушился"),
    "chinese": ("应力,寿命,结果", "{s},{n},断裂", "{s},{n},未断"),
    "only run-outs": ("S,N", "{s},{n}", "{s},{n},R/O"),
    "spaces": ("S N Result", "{s} {n} failed", "{s} {n} did not fail"),
    "bare, with spaces": ("", "{s} {n}", "{s} {n} no failure"),
    "first column": ("Result,S,N", "broken,{s},{n}", "unbroken,{s},{n}"),
    "comment": ("S,N", "{s},{n}", "{s},{n}  # run-out"),
    "flags": ("S,N,Runout", "{s},{n},0", "{s},{n},1"),
    "bare flags": ("x1,x2,Censored", "{s},{n},0", "{s},{n},1"),
    "opposite flags": ("S,N,Fracture", "{s},{n},True", "{s},{n},False"),
    "letters": ("S,N,Code", "{s},{n},F", "{s},{n},S"),
    "greater": ("N,S", "{n},{s}", ">{n},{s}"),
    "greater, spaced": ("S N", "{s} {n}", "{s} ＞ {n}"),
    "arrow": ("S,N", "{s},{n}", "{s},{n}→"),
    "grouped": ("S;N", "{s};{n}", "{s};10 000 000+"),
    "brackets": ("S,N", "{s},{n}", "{s},{n} (runout)"),
}


def table(heading, failure, runout, failed=FAILED, first=False):
    rows = [failure.format(s=s, n=n) for s, n in failed]
    marked = [runout.format(s=s, n=n) for s, n in UNBROKEN]
    return "\n".join([heading, *(marked + rows if first else rows + marked)]) + "\n"


def slope(points):
    return np.polyfit(*np.log10(points).T, 1)[0]


@pytest.fixture
def run(tmp_path):
    def from_file(text, case=None, key="points_file", **keys):
        (tmp_path / "tests.csv").write_text(text, encoding="utf-8")
        file = {"file": str(tmp_path / "tests.csv"), **keys}
        return hipet86.run({**(case or {"program": "sn_fit"}), key: file})

    return from_file


@pytest.mark.parametrize(("failed", "first"), [(FAILED, False), (OTHER, True)])
@pytest.mark.parametrize("name", TABLES)
def test_runouts_are_set_apart_however_they_are_marked(run, name, failed, first):
    report = run(table(*TABLES[name], failed, first))
    assert (report.values["failures"], report.values["runouts"]) == (len(failed), 3)
    assert report.values["slope"] == pytest.approx(slope(failed))
    assert len(report.warnings) == 1 and "outlived" in report.warnings[0]


@pytest.mark.parametrize(("failure", "runout"), [("failure", "grip"), ("0", "1"), ("○", "×")])
def test_an_outcome_that_is_not_understood_names_its_line(run, failure, runout):
    report = run(table("S,N,Status", "{s},{n}," + failure, "{s},{n}," + runout))
    assert report.warnings[0].startswith("Line") and "runout" in report.warnings[0]


def test_other_columns_mark_nothing(run):
    text = "Specimen,R,S,N,Failure site\n" + "".join(f"F,0,{s},{n},toe\n" for s, n in FAILED)
    report = run(text)
    assert (report.values["runouts"], report.warnings) == (0, [])


def test_equal_round_lives_are_asked_about():
    case = {"program": "sn_fit", "points": FAILED + UNBROKEN}
    fits = (np.polyfit(*np.log10(points).T, 1) for points in (case["points"], FAILED))
    longer, shorter = (10 ** np.polyval(fit, np.log10(270)) for fit in fits)
    warning = hipet86.run(case).warnings[0]
    assert "runout_cycles" in warning and f"{longer / shorter:.2g} times" in warning
    values = hipet86.run(case | {"runout_cycles": 1e7}).values
    assert (values["runouts"], values["slope"]) == (3, pytest.approx(slope(FAILED)))
    assert not hipet86.run(case | {"runout_cycles": 2e7}).warnings
    assert "failures" in refusal(case | {"runout_cycles": 10})


def test_columns_given_against_their_headings_are_obeyed_with_a_warning(run):
    text = "Cycles N,Stress S [MPa]\n" + "".join(f"{n},{s}\n" for s, n in FAILED)
    assert run(text).values["slope"] == pytest.approx(slope(FAILED))
    report = run(text, columns=[1, 2])
    assert report.values["slope"] == pytest.approx(slope(np.fliplr(FAILED)))
    assert "swap" in report.warnings[0]


@pytest.mark.parametrize(
    "heading", ["da/dN,ΔK", "rate_m_per_cycle,dK_MPa", "進展速度,応力拡大係数範囲"]
)
def test_headings_order_growth_rates_too(run, heading):
    text = heading + "\n" + "".join(f"{2e-11 * k**3},{k}\n" for k in (5, 8, 13, 21, 34))
    case = {"program": "growth_law", "fixed": {"n": 0, "dK_th": 0}}
    assert run(text, case).values["m"] == pytest.approx(3)


def test_headings_order_a_profile_too(run):
    case = {"program": "weld_crack", "W": 20, "a": 1, "a_final": 5, "yield_stress": 350}
    case |= {"stress_max": 120, "stress_min": -40, "law": {"type": "paris", "C": 1e-11, "m": 3}}
    report = run("残留応力 (MPa),深さ (mm)\n90,0\n-30,20\n", case, "residual_file")
    typed = hipet86.run(case | {"residual": [[0, 90], [20, -30]]})
    assert report.values["cycles"] == typed.values["cycles"] > 0


@pytest.mark.parametrize(
    ("points", "told"),
    [
        (FAILED[::2], "4 failures"),
        ([[s, n * k] for s, n in OTHER[::3] for k in (0.9, 1, 1.1)], "two stress levels"),
        ([[200 + k, n] for k, n in enumerate([91e3, 52e3, 99e3, 41e3, 73e3, 45e3])], "uncertain"),
        ([[n, s] for s, n in FAILED], "swapped"),
        ([[s * 145, n] for s, n in FAILED], "another unit"),
    ],
)
def test_tests_that_cannot_bear_the_line(points, told):
    (warning,) = hipet86.run({"program": "sn_fit", "points": points}).warnings
    assert told in warning


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_the_screen_follows_headings_and_sets_runouts_apart(lang):
    user = User(lang)
    user.put_file("sn.csv", table(*TABLES["reversed"]))
    user.type("11<Enter>F<Enter>sn.csv<Enter><Enter><Enter>Y<Enter>")
    draft = user.app.work.draft
    assert (draft["points"], draft["runouts"]) == (FAILED, UNBROKEN)
    user.type("<Enter>F<Enter>sn.csv<Enter><Enter><Enter>Y<Enter>")
    assert (draft["points"], draft["runouts"]) == (FAILED, UNBROKEN)
