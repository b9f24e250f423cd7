"""What Ohno's text says of each figure, against our numbers. A miss is recorded as one."""

import numpy as np
import pytest

from hipet86.paper import ohno
from hipet86.paper.ohno import SPECIMENS, run


def life(specimen, start=None, law=0):
    own = run(specimen)
    spent = own.cycles_at(np.array([start]), law)[0] if start else 0
    return own.growths[law].cycles - spent


def test_fig_2_passes_through_the_texts_values_and_balances():
    stated = [("A-2", 0, 240), ("N-1", 0, -130), ("N-1", 6, 0), ("N-2", 1, -200), ("N-2", 10, 0)]
    for specimen, depth, stress in [*stated, ("N-3", 6.5, 0)]:
        own = run(specimen)
        assert np.interp(depth, own.depths, own.residual) == pytest.approx(stress, abs=1)
        assert abs(np.average(own.residual, weights=np.diff(own.field.edges))) < 1


def test_fig_4_meets_the_text_below_the_root_and_misses_at_it():
    found = {key: float(text) for key, text in ohno.concentration().numbers.items()}
    assert found["near"] == pytest.approx(2.0, abs=0.05)
    assert 15 < found["unity"] <= 17
    assert found["root"] == pytest.approx(2 * 9.1, rel=0.05)  # the miss


def test_table_2_is_ten_times_the_printed_stresses():
    printed = [(8.5, 0), (13.6, 4), (9.6, 0), (13.6, 4), (13.6, 4), (9.6, 0), (13.6, 4)]
    assert np.array([ohno.loading(name)[1:] for name in SPECIMENS]) / 10 == pytest.approx(
        np.array(printed)
    )


def test_in_fig_5_a_and_c_are_close_and_n_lasts_longer():
    assert life("A-2", 1.5) == pytest.approx(life("C-2", 1.5), rel=0.25)
    assert min(life("N-2", 1.5), life("N-3", 1.5)) > 2 * life("C-2", 1.5)
    assert life("C-2", 5) < life("C-1", 5)


def test_miss_fig_5_has_n_2_shorter_than_n_1_and_a_1_than_a_2():
    assert life("N-2", 1.5) > life("N-1", 1.5) and life("A-1") > life("A-2")


def test_fig_6_meets_seven_of_the_reported_openings_and_misses_three_on_the_low_side():
    missed = [one for one in ohno.REPORTED if not one.met]
    assert [one[:2] for one in missed] == [("A-1", 20), ("A-2", 1.5), ("N-1", 6)]
    assert len(ohno.REPORTED) == 10 and all(one.ours < one.low for one in missed)


def test_in_fig_7_eq_2_fits_its_points_and_the_others_lie_below_in_order():
    fitted = ohno.our_opening(np.array([0, 0.2, 0.3, 0.5]))
    assert fitted == pytest.approx([0.8, 0.9, 0.92, 1], abs=0.0201)
    ratios = np.linspace(0, 0.49, 20)
    elber, schijve, katoh = ohno.other_openings(ratios).values()
    assert np.abs(schijve - elber).max() < 0.06
    assert (schijve < katoh).all() and (katoh < ohno.our_opening(ratios)).all()


def rates_at(ranges, figure):
    curves = figure.panels[0].series
    return {one.label: np.exp(np.interp(ranges, one.x, np.log(one.y))) for one in curves}


def test_in_fig_8_n_is_slower_and_a_is_like_c():
    rates = rates_at(np.linspace(24, 27, 7), ohno.DIAGRAMS["rates"]())
    others = np.array([rates[name] for name in SPECIMENS if name[0] != "N"])
    assert (np.max([rates[f"N-{n}"] for n in (1, 2, 3)], axis=0) < others.min(axis=0)).all()
    assert (others.max(axis=0) < 2 * others.min(axis=0)).all()


def test_fig_9_is_the_one_line_of_eq_6():
    for curve in ohno.DIAGRAMS["effective_rates"]().panels[0].series:
        assert curve.y == pytest.approx(2.95e-11 * (curve.x**2.8 - 2.5**2.8))


def test_table_3s_laws_agree_above_their_thresholds():
    first, second = ohno.laws().panels[-1].series
    high = first.x >= 15
    assert second.y[high] == pytest.approx(first.y[high], rel=0.1)


def test_in_fig_11_the_threshold_matters_only_for_n():
    starts = {name: ohno.loading(name)[0] for group in ohno.ANALYSED for name in group}
    assert starts == {"C-1": 5, "C-2": 0.5, "N-2": 0.5, "N-3": 0.5, "A-2": 1.5, "N-1": 1.5}
    gain = {name: life(name, law=1) / life(name) - 1 for name in starts}
    assert max(abs(gain[name]) for name in ("C-1", "C-2", "A-2")) < 0.03
    assert 0.03 < gain["N-1"] < min(gain["N-2"], gain["N-3"])
