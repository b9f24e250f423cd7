"""What Nitta's text says of each figure, against our numbers. A miss is recorded as one."""

import numpy as np
import pytest

from hipet86.calc.stress.shrink_fit import PAPERS_SOLIDS
from hipet86.paper import nitta
from hipet86.paper.nitta import INTERFERENCES, LEVEL, SIZES, TEMPERATURES, THICK, heated

TESTED = TEMPERATURES <= 450


def strength(size, microns=34, **options):
    return heated(size, microns, **options)["shear_strength"]


def test_fig_1_with_no_insert_is_eq_1_and_comes_loose():
    give = 25 * (0.765 / 3.14e5 + ((55**2 + 25**2) / (55**2 - 25**2) + 0.3) / 2.131e5)
    plain = heated(LEVEL, insert=False)["pressure"]
    assert plain[0] == pytest.approx(0.034 / give, rel=1e-3)
    assert (np.diff(plain) <= 0).all() and plain[-1] == 0


def test_table_1_is_near_the_formulae():
    for name, (modulus, nu, alpha) in nitta.TABLE_1.items():
        solid = PAPERS_SOLIDS[name]
        assert solid.nu == nu
        assert solid.stiffness(20) == pytest.approx(modulus, rel=0.07)
        assert solid.expansion(600) * 1e6 == pytest.approx(alpha, rel=0.04)


@pytest.mark.parametrize("key", ["pressure", "shear_strength"])
def test_in_figs_5_and_12_the_joints_fall_hold_and_rise(key):
    thin, level, thick = (heated(size)[key] / heated(size)[key][0] for size in SIZES)
    assert thin[-1] < 0.6 and thick[-1] > 1.6
    assert np.abs(level - 1).max() < 0.2  # only roughly level


def test_fig_8_is_level_with_slits_and_not_without_an_insert():
    slit, plain = (series.y for series in nitta.slits().panel.panels[0].series)
    assert slit.min() > 0.8 * slit.max() and plain[-1] == 0


def test_fig_9_rises_over_bc():
    assert (np.diff(strength(THICK)[TESTED]) > 0).all()


@pytest.mark.parametrize("size", [LEVEL, THICK])
def test_in_figs_13_and_14_more_interference_is_stronger(size):
    assert (np.diff([strength(size, microns) for microns in INTERFERENCES], axis=0) > 0).all()
    assert strength(size) == pytest.approx(0.5 * heated(size)["pressure"])


def test_in_fig_14_each_interference_gains_at_about_one_rate():
    gains = [np.ptp(strength(THICK, microns)[TESTED]) for microns in INTERFERENCES]
    assert gains == pytest.approx([gains[1]] * 3, rel=0.15)


def test_miss_the_drop_beyond_450_comes_late_in_fig_13_and_hardly_at_all_in_fig_14():
    level, thick = strength(LEVEL), strength(THICK)
    assert 490 <= TEMPERATURES[level.argmax()] <= 520 and 0.9 < level[-1] / level.max() < 0.95
    assert TEMPERATURES[thick.argmax()] >= 560 and thick[-1] > 0.99 * thick.max()


def test_fig_15_gives_stainless_steel_three_to_six_tenths():
    assert nitta.level_thickness("Al2O3", 18) == pytest.approx([0.3, 0.6], abs=0.051)
    thick = {alpha: nitta.level_thickness("Al2O3", alpha)[1] for alpha in (18, 25, 32)}
    assert thick[25] - thick[32] < (thick[18] - thick[25]) / 3
    assert min(nitta.level_thickness("Si3N4", 18)) > thick[18]


def test_miss_fig_15_gives_aluminium_more_than_one_to_three_tenths():
    assert nitta.level_thickness("Al2O3", 23) == pytest.approx([2.3 / 13.1, 4.1 / 11.3])
