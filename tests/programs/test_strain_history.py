"""Strain life under a history, against springs and sliders, which have no rule of memory."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hipet86
from hipet86.calc.fatigue.hysteresis import follow, from_strain, reversals
from hipet86.calc.fatigue.strain_life import ALLOY_2024 as METAL


def run(**keys):
    return hipet86.run({"format": 1, "program": "strain_life", "material": "2024-T351"} | keys)


def by_sliders(strains):
    """Iwan's model: springs side by side, each of which slips at its own strain."""
    stresses = np.linspace(0, 600, 3001)
    knots = METAL.strain(stresses)
    stiffness = -np.diff(np.diff(stresses) / np.diff(knots), append=0)
    stretch, found = np.zeros(len(stiffness)), []
    for step in np.diff(strains, prepend=0):
        stretch = np.clip(stretch + step, -knots[1:], knots[1:])
        found.append(stiffness @ stretch)
    return np.array(found)


@pytest.mark.parametrize("seed", range(6))
def test_stresses_and_damage_agree_with_sliders(seed):
    strains = np.random.default_rng(seed).normal(0, 0.004, 60).round(3 + seed % 2)  # with ties
    levels = reversals(strains)
    assert follow(METAL, levels, from_strain).stresses == pytest.approx(
        by_sliders(levels), abs=0.01
    )

    settled = by_sliders(np.tile(strains, 2))[60:]  # in the order given, on the second pass
    cycles = hipet86.rainflow(strains, residue="repeat", locate=True)
    tops = np.maximum(settled[cycles.starts], settled[cycles.ends])
    lives = [METAL.initiation(top, size / 2) for top, size in zip(tops, cycles.ranges, strict=True)]
    values = run(samples=strains.tolist(), signal="strain").values
    assert values["damage"] == pytest.approx(sum(1 / life for life in lives), rel=1e-4)
    assert values["loops"] == len(lives)


@pytest.mark.parametrize(("high", "low"), [(100, 10), (60, -90), (80, -80)])
def test_one_cycle_as_a_history_has_the_life_of_that_cycle(high, low):
    alone = run(nominal={"max": high, "min": low, "Kt": 6}).values
    repeated = run(samples=[low, high] * 3, Kt=6).values
    assert 3 * repeated["passes"] == pytest.approx(alone["cycles"])
    assert repeated["stress_min"] == pytest.approx(alone["stress_min"])


def test_a_small_loop_hangs_where_the_last_overload_left_it():
    def neuber(elastic):
        return brentq(lambda s: s * METAL.strain(s) - elastic**2 / METAL.E, 0, 900)

    small = [0, 50] * 4
    after_tension = run(samples=[-100, 100, *small], Kt=6).tables["loops"]["stress_max"]
    after_compression = run(samples=[100, -100, *small[::-1]], Kt=6).tables["loops"]["stress_max"]
    assert after_tension[1] == pytest.approx(neuber(600) - 2 * neuber(300) + 2 * neuber(150))
    assert after_compression[1] == pytest.approx(-neuber(600) + 2 * neuber(450))


def test_a_file_of_microstrain(tmp_path):
    (tmp_path / "a.csv").write_text("Strain (ue)\n6000\n-2000\n3000\n0\n")
    history = {"file": str(tmp_path / "a.csv")}
    with pytest.raises(hipet86.InputError, match="scale = 1e-6"):
        run(history=history, signal="strain")
    report = run(history=history | {"scale": 1e-6}, signal="strain")
    assert list(report.tables["loops"]["strain_amplitude"]) == pytest.approx([0.004, 0.0015])
    assert report.warnings == []


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"samples": [1, 2]}, "Kt.*is needed"),
        ({"samples": [5, 5], "Kt": 1}, "reversals"),
        ({"samples": [0, 9000], "Kt": 6}, "fails at once"),
        ({"samples": [1, 2], "Kt": 1, "stress_max": 300}, "as well as samples"),
        ({"nominal": {"max": 9, "min": 0}, "Kt": 2}, "belongs in nominal"),
    ],
)
def test_refusals(keys, said):
    with pytest.raises(hipet86.InputError, match=said):
        run(**keys)


@pytest.mark.parametrize(
    ("samples", "factor", "said"),
    [
        ([-10, -20], 1, "no damage"),
        ([0, 20], 2, "past 1e7"),
        ([0, 400], 1.5, "section yields"),
        ([-100, 0], 6, "Morrow"),
    ],
)
def test_warnings(samples, factor, said):
    assert said in " ".join(run(samples=samples, Kt=factor).warnings)
