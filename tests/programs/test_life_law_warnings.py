"""A life says when it rests on its law where that law knows little, and only then."""

import re
from math import pi

import pytest

import hipet86

PARIS = {"type": "paris", "C": 1e-11, "m": 3}
IN_MM = PARIS | {"C": 5.21e-13, "K_unit": "N/mm^1.5", "rate_unit": "mm/cycle"}
WALKER = PARIS | {"type": "walker", "n": 0.5}
THRESHOLD = PARIS | {"type": "threshold_paris", "dK_th": 6}
TABLE = {"type": "table", "points": [[3, 4e-9], [5, 2e-8], [9, 1.2e-7], [15, 7e-7]]}


def run(high=100, low=0, a=3, **keys):
    case = {"program": "life", "law": PARIS, "a_final": 10, "block": [{"max": high, "min": low}]}
    return hipet86.run(case | {"crack": {"geometry": "infinite_plate", "a": a}} | keys)


def told(**keys):
    return " | ".join(run(**keys).warnings)


def two_blocks(high_ratio_cycles):
    return [
        {"max": 100, "min": 0, "cycles": 10},
        {"max": 150, "min": 120, "cycles": high_ratio_cycles},
    ]


@pytest.mark.parametrize(("stress", "a"), [(56, 0.5), (30, 1.5)])
def test_above_its_cut_off_paris_has_the_closed_form(stress, a):
    life = 2 * (a**-0.5 - 10**-0.5) / (5.21e-13 * stress**3 * pi**1.5)
    law = IN_MM | {"dK_th": 63}
    assert run(stress, a=a, law=law).values["cycles"] == pytest.approx(life, rel=1e-8)
    assert run(0.85 * stress, a=a, law=law).values["stop"] == "no_growth"


def test_a_block_under_the_cut_off_wakes_at_its_whole_rate():
    """The small block starts to count at a = 4 mm."""
    law = PARIS | {"dK_th": 50 * (pi * 0.004) ** 0.5}
    block = [{"max": 100, "min": 0, "cycles": 1}, {"max": 50, "min": 0, "cycles": 9}]
    passes = (3**-0.5 - 4**-0.5) / 100**3 + (4**-0.5 - 10**-0.5) / (100**3 + 9 * 50**3)
    life = 10 * 2 * passes / (1e-8 * (pi / 1000) ** 1.5)
    assert run(law=law, block=block).values["cycles"] == pytest.approx(life, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"law": PARIS | {"C": 5.21e-13}}, "32 times too long"),
        ({"law": IN_MM, "K_c": 1000}, "31.6 MPa√m"),
        ({"K_c": 2500}, "79.1 MPa√m"),
        ({"K_c": 2}, "too brittle"),
        ({"law": TABLE, "low": 70, "a": 6}, "R = 0.7 is up to about 5.8 times"),
        ({"high": 200, "low": 120}, "R = 0.6 is up to about 3.4 times"),
        ({"block": two_blocks(10_000)}, "no account of the stress ratio"),
        ({"law": WALKER, "high": 200, "low": 190}, "8 times as fast"),
        ({"law": THRESHOLD | {"C": 1e-11}, "high": 140, "low": 100}, "set dK_th"),
        ({"law": THRESHOLD, "high": 900, "a": 0.005}, "short crack"),
        ({"high": 200, "a": 0.0127}, "about 2 times as great"),
        ({"K_c": 60, "allowable": {"cycles": [1e6], "sizes": [0.01, 1]}}, "a = 0.01 mm is a short"),
        ({"law": TABLE, "high": 20}, "add points down to 1.9"),
        ({"law": TABLE}, "add higher points"),
    ],
)
def test_warned(keys, words):
    assert words in told(**keys)


@pytest.mark.parametrize(("high", "low", "ignored"), [(5, -200, False), (40, -160, True)])
def test_mostly_compression_gives_the_life_both_ways(high, low, ignored):
    report = run(high, low, ignore_compression=ignored)
    other = float(re.search(r"the life is (\S+);", report.warnings[0])[1])
    factor = (1 - low / high) ** (-3 if ignored else 3)
    assert other == pytest.approx(report.values["cycles"] * factor, rel=5e-3)


@pytest.mark.parametrize(
    "keys",
    [
        {"law": PARIS | {"C": 6.9e-12}, "K_c": 80},
        {"low": 30},
        {"low": -100},
        {"low": 70, "law": WALKER},
        {"low": 70, "law": IN_MM | {"dK_th": 63}},
        {"block": two_blocks(10)},
        {"a": 0.1},
        {"a": 0.15, "law": THRESHOLD},
    ],
)
def test_quiet(keys):
    assert told(**keys) == ""
