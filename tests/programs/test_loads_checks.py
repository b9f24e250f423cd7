"""The run-time checks of a load history."""

import numpy as np
import pytest
from scipy import signal

import hipet86
from tests.programs.test_notch_checks import stated, told

SN = {"slope": 3, "stress": 71, "cycles": 2e6}
_BAND = signal.butter(4, [0.032, 0.048], "band", output="sos")
SWELL = signal.sosfilt(_BAND, np.random.default_rng(0).normal(size=40_000))  # 50 samples a cycle
SWELL *= 30 / SWELL.std()


def loads(samples, **keys):
    return {"program": "loads", "samples": np.asarray(samples, float).tolist(), "sn": SN, **keys}


def damage(case):
    return hipet86.run(case).values["damage"]


def in_file(tmp_path, heading, samples, **keys):
    np.savetxt(
        tmp_path / "record.csv", samples, "%.3f", header=heading, comments="", encoding="utf8"
    )
    return {"program": "loads", "history": {"file": str(tmp_path / "record.csv"), **keys}, "sn": SN}


@pytest.mark.parametrize(
    "samples",
    [
        SWELL,
        SWELL[::5],
        np.round(SWELL / 4) * 4,
        np.maximum(SWELL, 0),
        np.repeat(SWELL[::25], 4),
        np.tile([5, 30, 60, 90, 90, 90, 90, 60, 30, 5, 5, 5], 600),
        np.tile([0, 20, 40, 60, 80, 100, 50, 0, -20, -40, -20], 600),
        np.tile([0, 100], 600),
    ],
    ids=["smooth", "ten a cycle", "quantised", "at rest", "steps", "holds", "ramps", "peaks"],
)
def test_sound_records_are_quiet(samples):
    assert not told(loads(samples))


def test_the_example_is_quiet():
    assert not told("bracket-loads")


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("share", [0.6, 0.9])
def test_a_clipped_peak_is_rebuilt(sign, share):
    case = loads(sign * np.minimum(SWELL, share * SWELL.max()))
    assert stated(case, "reached about") == pytest.approx(sign * SWELL.max(), rel=0.06)


@pytest.mark.parametrize("step", [10, 12])
def test_coarse_sampling_states_a_lower_bound_on_the_loss(step):
    lost = 100 * (1 - damage(loads(SWELL[::step])) / damage(loads(SWELL)))
    assert lost / 2 < stated(loads(SWELL[::step]), "at least") < lost


def test_a_lone_spike_is_named_and_still_counted(tmp_path):
    spiked = SWELL.copy()
    spiked[700] = 2000
    case = in_file(tmp_path, "stress", spiked)
    assert stated(case, "at line") == 702
    share = 100 * (1 - damage(loads(SWELL)) / damage(case))
    assert stated(case, "does") == pytest.approx(share, abs=1)
    spiked[700] = 250
    assert not told(loads(spiked))


def test_a_column_of_times(tmp_path):
    assert "is this the time" in told(in_file(tmp_path, "x", np.arange(300.0)))


def test_a_gate_that_removes_damage_and_the_one_advised():
    blocks = [*[0, 100] * 600, *[0, 40] * 6000, *[0, 2] * 600, 0]
    case = loads(blocks, gate=50)
    assert stated(case, "gate removes") == round(100 * 6000 * 40**3 / (6000 * 40**3 + 600e6))
    advised = case | {"gate": stated(case, "gate =")}
    assert damage(advised) > 0.99 * damage(loads(blocks)) and not told(advised)
    assert "removes 100 %" in told(loads(blocks, gate=500))


def test_classes_that_change_the_damage():
    case = loads([0, 100] * 600, classed=True, classes=10)  # ranges of 90
    assert stated(case, "damage by") == round(100 * (0.9**3 - 1))
    assert not told(case | {"classes": 100})


def test_a_method_that_finds_less_than_rainflow():
    case = loads([*[0, 60, 40, 100] * 600, 0], method="range_mean")
    halves = (60**3 + 20**3 + 60**3 + 100**3) / 2
    assert stated(case, "damage is") == round(100 * (1 - halves / (100**3 + 20**3)))
    assert not told(loads([0, 100] * 600, method="range_mean"))


def test_a_residue_that_would_close():
    case = loads([0, *[100, 95] * 600])
    repeats = hipet86.run(case | {"residue": "repeat"}).values["repeats"]
    assert stated(case, "lasts") == pytest.approx(repeats, rel=0.01)
    assert not told(case | {"residue": "repeat"})


def test_a_curve_in_other_units_than_the_history(tmp_path):
    strain = in_file(tmp_path, "gauge (µε)", SWELL)
    scaled = in_file(tmp_path, "gauge (µε)", SWELL, scale=0.206)
    assert stated(strain, "damage is") == pytest.approx(damage(scaled), rel=0.01)
    assert not told(scaled) and not told(strain | {"sn": SN | {"stress": 345}})
    assert stated(loads([0, 1e5] * 600), ", is") == pytest.approx(1e5 / 71 / 2000 ** (1 / 3), 0.01)
    assert "1/710 of" in told(loads([0, 0.1] * 600))
