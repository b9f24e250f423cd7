"""The standard's printed tables, against our counts of the stand-in records."""

import numpy as np
import pytest
import rainflow

from hipet86.calc.fatigue.counting import LEAST_KAPPA, Record
from hipet86.calc.fatigue.spectrum import Distribution
from hipet86.paper import gost

PRINTED_F = {
    "extrema": [0.181, 0.436, 0.628, 0.777, 0.862, 0.925, 0.947, 0.989],
    "crossing": [0.236, 0.458, 0.625, 0.764, 0.847, 0.903, 0.958, 0.986],
    "ranges": [0.314, 0.703, 0.958, 0.974, 0.9915, 0.9915, 0.9915, 0.9915],
    "rainflow": [0.517, 0.720, 0.839, 0.839, 0.924, 0.958, 0.974, 0.991],
}


def test_table_3_and_that_every_method_agrees_on_a_regular_record():
    limits = [row[2][:3] for row in gost.scope().panels[0].rows]
    assert limits == ["0.8", "0.5", "0.5", "0.5", "0.8", "0.5", "0.0", "0.0"]
    regular = Record(np.tile([-1.0, 1.0], 500), 33)
    for method in LEAST_KAPPA:
        cycles = regular.count(method)
        assert cycles.counts @ cycles.ranges == pytest.approx(1000, rel=0.04)


def test_appendix_2():
    found = {key: own[~np.isnan(own)].tolist() for key, own in gost.crossing_columns().items()}
    assert found["crossings"] == [1, 2, 4, 5, 5, 6, 5, 4, 2, 1, 0]
    assert (found["minima"], found["maxima"]) == ([1, 1, 2, 1, 0], [1, 1, 2, 1, 1])
    assert found["amplitudes"] == [1, 2, 4, 2, 2]
    assert found["steps"][7:] == [1, 2, 1, 1]  # printed a row too high


@pytest.mark.parametrize("method", PRINTED_F)
def test_appendix_3s_counts_and_shares(method):
    printed = np.array(gost.PRINTED_COUNTS[method], float)
    assert Distribution(np.arange(8.0), printed).empirical == pytest.approx(
        PRINTED_F[method], abs=1e-3
    )
    # The stand-in's one miss is a half cycle too many, by extrema, beyond the printed table.
    assert gost.counted(method).h.tolist() == [*printed, method == "extrema"]


def test_appendix_3s_kappa_and_order_of_damage():
    assert round(gost.record("gost-methods").kappa, 1) == 0.6
    cubes = {key: float(text) for key, text in gost.methods_figure().numbers.items()}
    assert cubes["extrema"] > cubes["rainflow"] > cubes["ranges"]
    assert cubes["extrema"] > 5 * cubes["ranges"]  # a miss: the text calls the difference small


def test_miss_table_3_does_not_allow_every_method_at_appendix_3s_kappa():
    own = gost.record("gost-methods")
    assert {method for method in LEAST_KAPPA if not own.suits(method)} == {"crossing", "ranges"}


def test_appendix_4():
    table = gost.statistics()
    assert table["h"].tolist() == [13, 3, 1, 2, 0, 1, 1, 0, 2, 1]
    assert table["H"].tolist() == [13, 16, 17, 19, 19, 20, 21, 21, 23, 24]
    printed = [0.521, 0.646, 0.687, 0.771, 0.771, 0.812, 0.854, 0.854, 0.937, 0.9792]
    assert table["F"] == pytest.approx(printed, abs=1e-3)
    assert 0.03 < np.abs(table["F_smoothed"] - gost.PRINTED_SMOOTH).max() < 0.04  # theirs is by eye


def test_another_counter_finds_appendix_4s_counts_in_the_stand_in():
    ranges, counts = np.array(rainflow.count_cycles(gost.record("gost-statistics").samples)).T
    assert (
        np.bincount((ranges // 2).astype(int), 2 * counts).tolist()
        == gost.statistics()["h"].tolist()
    )


def test_appendix_5s_fragment_closes_two_loops():
    (line, *_) = gost.superposed().panels[0].panels[0].items
    cycles = Record(line.points[:, 1], 10).count("rainflow", "repeat")
    assert sorted(cycles.ranges) == pytest.approx([1.25, 2]) and cycles.counts.sum() == 2
