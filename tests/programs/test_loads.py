import json
import subprocess
import sys

import numpy as np
import pytest

import hipet86
from hipet86.handbook.history import history_graph
from hipet86.programs.loads.case import METHODS
from tests.support import User, refusal

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
LIFE = {
    "program": "life",
    "crack": {"geometry": "infinite_plate", "a": 1},
    "law": {"type": "walker", "C": 1e-11, "m": 3, "n": 0.5},
    "a_final": 10,
}


def loads(samples=ASTM, **keys):
    return hipet86.run({"program": "loads", "samples": list(samples), **keys})


@pytest.fixture
def record(tmp_path):
    path = tmp_path / "記録.csv"
    rows = (f"{n / 10},{value},{n % 2}\n" for n, value in enumerate(ASTM))
    path.write_text("時間,応力,flag\n" + "".join(rows), "cp932")
    return path


# Worked out from the definitions: the median of ASTM's nine extrema is -1.
@pytest.mark.parametrize(
    ("method", "amplitudes", "count"),
    [
        ("ranges", [1.5, 2, 4, 3, 2, 3.5, 4, 3], 0.5),
        ("range_mean", [1.5, 2, 4, 3, 2, 3.5, 4, 3], 0.5),
        ("maxima", [2, 6, 4, 5], 1),
        ("minima", [1, 2, 3, 1], 1),
        ("extrema", [2, 6, 4, 5, 1, 2, 3, 1], 0.5),
    ],
)
def test_the_simple_methods(method, amplitudes, count):
    cycles = loads(method=method).tables["cycles"]
    assert sorted(cycles["range"] / 2) == sorted(amplitudes) and set(cycles["count"]) == {count}


@pytest.mark.parametrize("method", METHODS)
def test_on_a_sine_every_method_agrees_and_is_advised(method):
    sine = 10 * np.cos(np.arange(12_001) * np.pi / 10)
    report = loads([0.0, *sine[:-10], 0.0], method=method, classes=21)
    assert report.values["cycles"] == pytest.approx(600, abs=1)
    assert report.values["largest_range"] == pytest.approx(20, abs=20 / 21 + 1e-9)  # a class
    assert report.values["kappa"] == pytest.approx(1, abs=0.01) and report.warnings == []


def test_white_noise_has_rices_irregularity_and_the_standards_order_of_damage():
    noise, curve = (
        np.random.default_rng(5).normal(size=50_000),
        {"slope": 5, "stress": 1, "cycles": 1},
    )
    reports = [loads(noise, method=m, sn=curve) for m in ("extrema", "rainflow", "ranges")]
    assert reports[0].values["kappa"] == pytest.approx((1 / 2) / (2 / 3), abs=0.01)
    assert reports[0].values["damage"] > reports[1].values["damage"] > reports[2].values["damage"]
    assert [len(report.warnings) for report in reports] == [0, 0, 1]
    assert "κ > 0.8" in reports[2].warnings[0] and "1000" in loads().warnings[0]


def test_miners_sum_with_a_knee_a_cutoff_and_a_mean():
    curve = {"slope": 3, "stress": 6, "cycles": 1000}
    assert loads(sn=curve).values["damage"] == pytest.approx(1094 / 6**3 / 1000)
    bent = 1.5 * (4 / 6) ** 5 + 0.5 + (8 / 6) ** 3 + 0.5 * (9 / 6) ** 3
    assert loads(sn=curve | {"slope_below": 5, "cutoff": 3.5}).values["damage"] == pytest.approx(
        bent / 1000
    )
    by_amplitude = {"sn": curve | {"of": "amplitude"}, "psi": 0.2}
    assert loads([4, 16, 4], **by_amplitude).values["damage"] == pytest.approx((8 / 6) ** 3 / 1000)
    assert loads([-4, -16, -4], **by_amplitude).values["damage"] == pytest.approx(1 / 1000)


def test_the_correlation_tables():
    tables = loads([0, 10, 2.2, 6.2, 0], classes=10).tables
    cells = [
        sorted(zip(*tables[name].values(), strict=True)) for name in ("matrix", "amplitude_matrix")
    ]
    assert cells == [[(6.5, 2.5, 1), (9.5, 0.5, 1)], [(2.5, 4.5, 1), (5.5, 5.5, 1)]]


def test_a_thinned_history_keeps_a_single_spike():
    samples = np.sin(np.arange(1e6))
    samples[[123_457, 123_459]] = 9, -7
    (series,) = history_graph(samples).series
    assert len(series.y) < 2000 and (series.y.max(), series.y.min()) == (9, -7)


def test_count_reads_says_what_and_asks_for_the_column(command, record):
    code, _, said = command("count", record)
    assert code == 2 and "--column" in said and "応力" in said
    code, out, _ = command("count", record, "--column", "応力", "--scale", 2, "--json")
    values = json.loads(out)["values"]
    assert (code, values["cycles"], values["largest_range"]) == (0, 4, 18)
    assert "Shift-JIS" in values["read"] and "9 rows" in values["read"]


def test_count_takes_standard_input_and_names_a_bad_line():
    def count(*flags):
        line = [sys.executable, "-m", "hipet86", "count", "-", "--json", *flags]
        return subprocess.run(line, input=b"1\n5\nNaN\n2\n", capture_output=True)

    assert count().returncode == 2 and b"line 3" in count().stderr
    assert json.loads(count("--skip-bad-rows").stdout)["values"]["cycles"] == 1


def test_a_logger_s_overrange_mark_is_refused(tmp_path):
    (tmp_path / "a").write_text("1\n9.9e37\n2\n")
    assert "line 2" in refusal({"program": "loads", "history": {"file": str(tmp_path / "a")}})


@pytest.mark.parametrize("scale", [20, 0.2])
def test_life_under_a_history_gives_each_cycle_its_own_ratio(record, scale):
    closed = np.array([(1, -2), (3, -1), (4, -3), (5, -4)]) * scale  # by repetition
    drive = ((closed[:, 0] * (1 - closed[:, 1] / closed[:, 0]) ** 0.5) ** 3).mean()
    life = 2 * (0.001**-0.5 - 0.01**-0.5) / (1e-11 * np.pi**1.5 * drive)
    history = {"file": str(record), "column": 2, "scale": scale}
    assert hipet86.run(LIFE | {"history": history}).values["cycles"] == pytest.approx(
        life, rel=1e-4
    )


def test_the_allowable_stress_under_a_history_is_just_on_the_safe_side():
    case = hipet86.load("bracket-life").to_draft()
    report = hipet86.run(case | {"allowable": {"cycles": [1e6], "sizes": [2]}})
    largest = hipet86.run("bracket-loads").values["largest_range"]
    case["history"]["scale"] *= report.tables["allowable"]["stress_range"][0] / largest
    assert 1e6 <= hipet86.run(case).values["cycles"] < 1e6 + 2 * 751


def test_life_takes_blocks_or_a_history(record):
    both = {"history": {"file": str(record), "column": 2}, "block": [{"max": 1, "min": 0}]}
    assert "either block or history" in refusal(LIFE | both)
    assert "either block or history" in refusal(LIFE)


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_a_file_is_picked_and_counted_on_the_screen(record, lang):
    user = User(lang)
    user.host.write(record, record.read_bytes())
    assert "応力" in user.type(f"7<Enter>2<Enter>{record}<Enter>")
    assert "Shift-JIS" in user.type("2<Enter>")
    user.type("20<Enter>")
    assert user.accept_all()["largest_range"] == 180
    user.type("<F2>6<Enter>Y<Enter><Enter><Enter><PageDown><Enter><PageDown>2<Enter>")
    user.type(f"{record}<Enter>2<Enter>20<Enter>")
    assert user.accept_all()["cycles"] == pytest.approx(4 * user.values["passes"])
    assert {"ja": "法で 4 サイクル", "en": "4 rainflow cycles"}[lang] in user.type("<Down>")
