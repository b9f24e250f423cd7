import re

import fatpack
import numpy as np
import pytest

import hipet86
from hipet86.core.units import showing
from hipet86.handbook.design_curves import STANDARDS
from tests.support import User, refusal

TYPED = {"slope": 3, "stress": 71, "cycles": 2e6}
SWING = [{"max": 300, "min": 100}]


def loads(**keys):
    return hipet86.run({"program": "loads", **keys})


def life(stress_range, **sn):
    return loads(histogram=[[stress_range, 1]], sn=sn).values["repeats"]


def noise(seed, mean=0.0):
    return (mean + 25 * np.random.default_rng(seed).normal(size=1500)).tolist()


def test_named_curves_pass_through_their_tabled_points():
    assert life(71, curve="EN1993:71") == pytest.approx(2e6)
    assert life(0.7368 * 71, curve="en1993: 71") == pytest.approx(5e6, rel=1e-3)
    assert life(0.4048 * 71, curve="EN1993:71") == pytest.approx(1e8, rel=2e-3)
    assert life(0.4046 * 71, curve="EN1993:71") is None
    assert life(0.5848 * 90 / 2, curve="IIW:90") == pytest.approx(32e7, rel=1e-3)


def test_every_dnv_curve_meets_its_tabled_lower_line():
    lower = [17.146, 16.856, 16.320, 16.081, 15.835, 15.606, 15.350]
    lower += [15.091, 14.832, 14.576, 14.330, 14.101, 13.845, 13.617]
    for name, log_constant in zip(STANDARDS["DNV"].details, lower, strict=True):
        assert life(10, curve=f"DNV:{name}") == pytest.approx(10**log_constant / 1e5, rel=0.003)


def test_a_thick_part_loses_and_a_thin_one_gains_nothing():
    plain = 10**11.855 / 100**3
    assert life(100, curve="DNV:F", thickness=10) == pytest.approx(plain)
    assert life(100, curve="DNV:F", thickness=400) == pytest.approx(plain / 2**3)


@pytest.mark.parametrize("seed", range(3))
def test_damage_agrees_with_fatpack(seed):
    report = loads(samples=noise(seed), residue="repeat", sn={"curve": "EN1993:71"})
    ranges = fatpack.find_rainflow_ranges(np.array(noise(seed)), k=2**22)
    theirs = fatpack.TriLinearEnduranceCurve(71).find_miner_sum(ranges)
    assert report.values["damage"] == pytest.approx(theirs, rel=1e-4)
    assert report.tables["cycles"]["damage"].sum() == pytest.approx(theirs, rel=1e-4)


def test_damage_with_a_knee_agrees_with_pylife():
    import pandas as pd
    import pylife.strength.fatigue  # noqa: F401  (it gives pandas the `fatigue` accessor)
    from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

    curve = pd.Series({"k_1": 3.0, "k_2": 5.0, "ND": 1e7, "SD": 90 * 0.2 ** (1 / 3) / 2}).fatigue
    typed = {"slope": 3, "stress": 90, "cycles": 2e6, "knee_cycles": 1e7, "slope_below": 5}
    for seed in range(3):
        counter = FourPointDetector(recorder=LoopValueRecorder()).process(np.array(noise(seed)))
        whole = curve.damage(counter.recorder.collective.load_collective).sum()
        theirs = whole + (0.5 / curve.cycles(np.abs(np.diff(counter.residuals)) / 2)).sum()
        for sn in (typed, {"curve": "IIW:90"}):
            assert loads(samples=noise(seed), sn=sn).values["damage"] == pytest.approx(theirs)


@pytest.mark.parametrize(
    ("rule", "theirs"),
    [
        ({"rule": "goodman", "strength": 500}, ("goodman", 500)),
        ({"rule": "swt"}, ("walker", 0.5)),
        ({"rule": "walker", "gamma": 0.7}, ("walker", 0.7)),
    ],
)
def test_corrected_ranges_agree_with_fatpack(rule, theirs):
    report = loads(samples=noise(5, 150), mean_stress=rule, equivalent={"slope": 4, "cycles": 100})
    cycles, correct = (
        report.tables["cycles"],
        getattr(fatpack, f"find_{theirs[0]}_equivalent_stress"),
    )
    ranges = correct(cycles["range"], cycles["mean"], theirs[1])
    assert cycles["corrected_range"] == pytest.approx(ranges)
    equivalent = (cycles["count"] @ ranges**4 / 100) ** 0.25
    assert report.values["equivalent_range"] == pytest.approx(equivalent)


def test_gerber_and_compression():
    def corrected(high, low, **rule):
        block = [{"max": high, "min": low}]
        return loads(block=block, mean_stress=rule).tables["cycles"]["corrected_range"][0]

    assert corrected(300, 100, rule="gerber", strength=400) == pytest.approx(200 / 0.75)
    assert corrected(-100, -300, rule="gerber", strength=400) == 200
    assert corrected(-100, -300, rule="goodman", strength=400) == 200
    assert corrected(0, -300, rule="walker", gamma=1) == 0


def test_blocks_a_histogram_and_its_file_give_miners_sum(tmp_path):
    (tmp_path / "h.csv").write_text("range,count\n142,1000\n71,5e5\n30,0\n")
    blocks = [{"max": 142, "min": 0, "cycles": 1000}, {"max": 81, "min": 10, "cycles": 5e5}]
    for source in (
        {"block": blocks},
        {"histogram": [[71, 5e5], [142, 1000]]},
        {"histogram_file": {"file": str(tmp_path / "h.csv")}},
    ):
        report = loads(sn=TYPED, **source)
        assert report.values["damage"] == pytest.approx(1000 / 2.5e5 + 0.25)
        assert report.warnings == []


def test_the_life_is_given_in_the_records_own_time(tmp_path):
    rows = "".join(f"{n / 2},{71 * (n % 2)}\n" for n in range(120))
    (tmp_path / "a.csv").write_text("time (min),stress\n" + rows)
    history = {"file": str(tmp_path / "a.csv")}
    report = loads(history=history, residue="repeat", sn=TYPED)  # a cycle a minute
    assert (report.values["life"], report.units["life"]) == (pytest.approx(2e6), "min")
    assert report.values["life_hours"] == pytest.approx(2e6 / 60)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"mean_stress": {"rule": "swt"}, "psi": 0.2}, "psi: with mean_stress"),
        ({"mean_stress": {"rule": "goodman", "strength": 200}}, "mean of 200"),
        ({"mean_stress": {"rule": "gerber"}}, "strength: is needed"),
        ({"mean_stress": {"rule": "swt", "gamma": 0.4}}, "gamma: is not used"),
        ({"sn": {"curve": "EN1993:70"}}, "sn.curve: EN1993 has the classes 36"),
        ({"sn": {"curve": "JSSC:E"}}, "sn.curve"),
        ({"sn": {"curve": "IIW:90", "slope": 4}}, "sn.slope"),
        ({"sn": {"curve": "IIW:90", "thickness": 40}}, "sn.thickness"),
        ({"sn": {"slope": 3, "cycles": 1e6}}, "sn.stress"),
        ({"sn": TYPED | {"knee_cycles": 5e6}}, "sn.slope_below"),
        ({"gate": 5}, "gate"),
        ({"samples": [1, 2]}, "give either"),
        ({"block": SWING * 2}, "block[1].cycles"),
        ({"block": None, "histogram": [[5, 1], [5, -1]]}, "histogram[2]"),
        ({"block": None, "histogram": [[5, 1]], "mean_stress": {"rule": "swt"}}, "no means"),
    ],
)
def test_refusals(keys, said):
    case = {"program": "loads", "block": SWING, **keys}
    assert said in refusal({key: value for key, value in case.items() if value is not None})


def test_warnings():
    def warning(**keys):
        (only,) = loads(**keys).warnings
        return only

    moved = life(60, **TYPED, slope_below=5) / life(60, curve="EN1993:71") - 1
    said = warning(histogram=[[60, 1]], sn=TYPED | {"slope_below": 5})
    assert "knee_cycles" in said and f"{100 * moved:+.0f} %" in said
    assert "as-welded" in warning(block=SWING, sn={"curve": "DNV:D"}, mean_stress={"rule": "swt"})
    assert "break" in warning(block=SWING, mean_stress={"rule": "goodman", "strength": 250})
    apart = [{"max": 50, "min": 0, "cycles": 10}, {"max": 250, "min": 200, "cycles": 10}]
    assert "0 to 250" in warning(block=apart, sn=TYPED)


def test_a_design_curve_makes_the_loads_stresses_that_convert():
    named, typed = (loads(block=SWING, sn=sn) for sn in ({"curve": "IIW:90"}, TYPED))
    with showing("us"):
        assert "29.008 ksi" in str(named) and "ksi" not in str(typed)
    assert "IIW-1823-07" in str(named) and "no conformance" in str(named)


def test_a_report_lists_the_first_rows_of_the_whole_table():
    report = loads(samples=np.round(noise(1)).tolist())
    listed = re.findall(r"^ +\d+ +\S+ +\S+ +(\d+) +\d+$", str(report), re.MULTILINE)
    assert list(map(float, listed)) == report.tables["cycles"]["start"][:50].tolist()


@pytest.mark.parametrize(
    "keys",
    [
        {"block": [{"max": 5, "min": 5}], "sn": TYPED},
        {"block": [{"max": -5, "min": -90}], "sn": TYPED, "mean_stress": {"rule": "swt"}},
        {"histogram": [[10, 1e9]], "sn": {"curve": "EN1993:160"}},
        {"histogram": [[10, 0.01]]},
    ],
)
def test_pages_are_drawn_with_no_damage(keys, tmp_path):
    assert loads(**keys).save(tmp_path / "a.png")


def test_from_the_keyboard():
    user = User()
    user.type("7<Enter>3<Enter><Enter><More>1<Enter>4<Enter>8<Enter>400<Enter>")
    user.type("2<Enter>2<Enter>100<Enter>3<Enter>Y<Enter><Enter>1e5<Enter>0<Enter>")
    values = user.accept_all()  # 1e5 cycles of 0 to 100: doubled by Goodman, and by the thickness
    assert values["equivalent_range"] == pytest.approx(200)
    assert values["damage"] == pytest.approx(1e5 * 400**3 / 10**11.855)
