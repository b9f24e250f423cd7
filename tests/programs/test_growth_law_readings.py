"""From readings of crack length against cycles to a law, and the scatter between specimens."""

from math import pi

import numpy as np
import pytest

import hipet86
from tests.support import refusal

CYCLES = [0, 10_000, 19_000, 27_000, 34_000, 40_000, 45_000, 49_000, 52_000]
SIZES = [10, 10.9, 11.9, 12.9, 14, 15.1, 16.2, 17.3, 18.3]
READINGS = [[n, a] for n, a in zip(CYCLES, SIZES, strict=True)]
COMPACT = {"geometry": "compact_tension", "a": 12, "W": 40, "B": 10}
FACTORS = np.array([0.8, 0.9, 1, 1.1, 1.3])  # on C = 1e-11, with m = 3
LENGTHS = np.linspace(5, 20, 61)
LIVES = 2 * (0.005**-0.5 - (LENGTHS / 1000) ** -0.5) / (1e-11 * FACTORS[:, None] * 1e6 * pi**1.5)


def case(**keys):
    test = {"crack": {"geometry": "infinite_plate", "a": 10}, "stress_range": 100}
    whole = {"format": 1, "program": "growth_law", **test, "fixed": {"n": 0, "dK_th": 0}, **keys}
    return {key: value for key, value in whole.items() if value is not None}


def near(expected, rel=1e-5):
    return pytest.approx(expected, rel=rel, abs=0)


def stacked(lives):
    return [[n, a] for life in lives for n, a in zip(life.tolist(), LENGTHS.tolist(), strict=True)]


def test_secant_by_hand():
    report = hipet86.run(case(readings=READINGS))
    first = [report.tables["rates"][name][0] for name in ("a", "dK", "rate")]
    assert first == near([10.45, 18.11895, 9e-8])
    assert (report.values["specimen_scatter"], report.warnings) == (None, [])


def test_polynomial_against_a_separate_program_and_numpy():
    rates = hipet86.run(case(readings=READINGS, reduction="polynomial")).tables["rates"]
    assert rates["a"] == near([12.9357, 14.0194, 15.1312])
    assert rates["rate"] == near([1.49446e-7, 1.79912e-7, 2.17947e-7])
    slope = np.polynomial.Polynomial.fit(CYCLES[:7], SIZES[:7], 2).deriv()(CYCLES[3])
    assert rates["rate"][0] == near(slope / 1000, 1e-10)


@pytest.mark.parametrize("reduction", ["secant", "polynomial"])
def test_the_scatter_between_specimens_is_that_of_their_lives(reduction):
    report = hipet86.run(case(readings=stacked(LIVES), reduction=reduction))
    assert report.values["specimens"] == 5
    assert report.values["specimen_scatter"] == near(np.log10(LIVES[:, -1]).std(ddof=1), 1e-9)
    assert report.values["m"] == near(3, 5e-3)
    assert report.tables["specimens"]["factor"] == near(FACTORS / FACTORS.prod() ** 0.2, 1e-9)
    assert report.warnings == []


def test_files_in_each_layout_give_the_same(tmp_path):
    typed = hipet86.run(case(readings=stacked(LIVES))).values

    def read(heading, rows, **keys):
        path = tmp_path / f"{len(heading)}.csv"
        np.savetxt(path, rows, delimiter=",", header=heading, comments="")
        return case(readings_file={"file": str(path), **keys})

    long = read("a (in),Cycles", np.array(stacked(LIVES))[:, ::-1] / [25.4, 1])
    assert "readings_file.length_unit: must be in" in refusal(long)
    long["readings_file"]["length_unit"] = "in"
    rows = np.column_stack([LENGTHS, *LIVES])
    wide = read("a,N1,N2,N3,N4,N5", rows, columns=["N1", "a"], other_columns="cycles")
    for layout in (long, wide):
        found = hipet86.run(layout).values
        for name in ("C", "m", "specimens", "specimen_scatter"):
            assert found[name] == near(typed[name], 1e-9)
    rows = np.column_stack([CYCLES, SIZES, np.multiply(SIZES, 1.1)])
    report = hipet86.run(read("N,2a,b", rows, columns=[1, 2], other_columns="lengths"))
    assert report.values["specimens"] == 2
    assert "looks like a whole length" in " ".join(report.warnings)
    assert "may be 16 times as great" in report.warnings[-1]  # 1/√0.00393, from a table of χ²


def test_a_compact_specimen_under_a_load():
    test = case(readings=READINGS, crack=COMPACT, stress_range=None, load_range=8000, R=0.1)
    x = 10.45 / 40
    f = (2 + x) / (1 - x) ** 1.5 * np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x)
    report = hipet86.run(test | {"yield_stress": 400})
    assert report.tables["rates"]["dK"][0] == near(8000 / 10 / 40**0.5 * f / 1000**0.5)
    assert report.warnings == []
    assert "no longer elastic" in hipet86.run(test | {"yield_stress": 250}).warnings[0]


@pytest.mark.parametrize(
    ("readings", "words"),
    [([*READINGS, [52_100, 18.3]], "1 of the 9 rates"), ([*READINGS, [62_000, 32]], "ΔK rises by")],
)
def test_warnings(readings, words):
    assert words in " ".join(hipet86.run(case(readings=readings)).warnings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"readings": [*READINGS, [5200, 19]]}, "readings[10]: N must be greater"),
        ({"readings": [*READINGS, [0, 10]]}, "readings[10]: the specimen that starts here has 1"),
        ({"readings": READINGS[:6], "reduction": "polynomial"}, "has 6 of the 7"),
        ({"readings": [[0, 5], [10, 5]]}, "does not grow"),
        ({"crack": {"geometry": "centre_crack", "a": 10, "W": 36}}, "readings[9]: a: "),
        ({"crack": None}, "crack: needs a crack"),
        ({"stress_range": None}, "stress_range: give either"),
        ({"stress_range": None, "load_range": 5}, "load_range: this geometry"),
        ({"readings": None, "points": [[10, 1e-8], [20, 1e-7]]}, "crack: is only for readings"),
    ],
)
def test_bad_input_names_its_field(keys, message):
    assert message in refusal(case(**{"readings": READINGS} | keys))
