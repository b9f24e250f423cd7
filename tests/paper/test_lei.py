"""What Lei's text says of each figure, against our numbers; a miss is recorded as one."""

import numpy as np
import pytest
from pytest import approx

from hipet86.calc.fem.space import von_mises
from hipet86.paper import lei
from hipet86.paper.catalogue import read_paper
from hipet86.paper.figures import diagram_of

FIGURES = {figure.stem: figure for figure in read_paper("lei").figures}
TESTED = np.array([1086, 4167, 9586, 17053, 36484, 70346, 99571, 143341, 297677])
LOW_CYCLES = slice(5)


def test_the_index_lists_all_seven_figures_and_four_tables():
    assert set(FIGURES) == {f"fig0{n}" for n in range(1, 8)} | {f"table0{n}" for n in range(1, 5)}


def test_fig_1_and_table_2_give_the_sizes():
    case = lei.joint()
    assert (case.thickness, case.overlap, case.shoulder, case.plunge) == (2, 30, 10, 0.2)
    assert case.averaging_length is None


def test_table_3_has_the_papers_nominal_stresses_and_lives():
    rows = diagram_of(FIGURES["table03"]).panel.panels[0].rows
    highest, amplitude, lives = np.array([row[1:4] for row in rows], float).T
    assert highest.tolist() == [100, 83.33, 66.67, 60, 50, 43.33, 36.67, 30, 20]
    assert amplitude.tolist() == [45, 37.5, 30, 27, 22.5, 19.5, 16.5, 13.5, 9]
    assert lives.tolist() == TESTED.tolist()


def test_table_3_the_lower_sheet_breaks_at_high_loads():
    assert lei.first_to_crack()[LOW_CYCLES] == ["II"] * 5
    assert set(lei.TESTED_MODES[LOW_CYCLES]) == {"II", "III"}


def test_table_3_miss_only_the_upper_sheet_breaks_at_low_loads():
    """The paper's own model misses this too."""
    assert lei.TESTED_MODES[5:] == ("I",) * 4 and lei.first_to_crack()[5:] == ["II"] * 4
    assert diagram_of(FIGURES["table03"]).numbers["agree"] == 5


def test_table_3_a_fitted_length_gives_the_change_of_mode_at_too_high_a_load():
    modes = lei.first_to_crack(fitted=True)
    assert modes[0] == "II" and modes[4:] == ["I"] * 5


def test_fig_4_gives_eq_2():
    assert diagram_of(FIGURES["fig04"]).numbers == {"exponent": "0.271", "log_constant": "2.546"}


def test_fig_5_leaves_63_per_cent_above_the_hook_and_is_finest_at_the_root():
    space = lei.solution(lei.joint()).space
    floor = space.points[space.chains["upper floor"], 1]
    hook = space.points[space.chains["upper hook0 retreating"], 1]
    assert floor.min() - hook.max() == approx(1.26) == 0.63 * 2
    root = space.points[space.chains["lower tip advancing"]]
    assert np.hypot(*(root - (-1.5, -0.1)).T) == approx(0.05)

    def size_near(place):
        corners = space.points[space.elements[:, :3]]
        nearest = np.hypot(*(corners.mean(axis=1) - place).T).argmin()
        return np.ptp(corners[nearest], axis=0).max()

    assert size_near((-1.45, -0.1)) < size_near((2, 0.6)) < size_near((20, 1))


def test_von_mises_stress_of_tension_pressure_and_shear():
    states = np.array([(7, 0, 0, 0), (3, 3, 3, 0), (0, 0, 0, np.sqrt(2) * 5)])
    assert von_mises(states) == approx([7, 0, 5 * np.sqrt(3)])


def test_fig_6_stress_gathers_under_the_root_and_over_the_crest():
    points, stresses = lei.equivalent_stresses(5000)
    x, y = points[stresses.argmax()]
    assert np.hypot(x + 1.5, y + 0.1) < 0.06 and y < -0.1
    outer = points[:, 0] > 1.25
    x, y = points[outer][stresses[outer].argmax()]
    assert abs(x - 2) < 0.2 and y == approx(0.59, abs=0.02)


def test_fig_6_miss_our_assumed_tip_is_a_third_peak():
    peaks = diagram_of(FIGURES["fig06"]).numbers
    assert float(peaks["retreating_tip"]) > 0.9 * float(peaks["retreating_crest"])


def test_the_highest_stress_is_at_the_root_at_low_loads_too():
    points, stresses = lei.equivalent_stresses(1200)
    assert np.hypot(*(points[stresses.argmax()] - (-1.5, -0.1))) < 0.06


def test_table_4_has_the_papers_constants():
    metal = lei.joint().metal
    assert (metal.sigma_f, metal.epsilon_f, metal.b, metal.c) == (714, 0.166, -0.078, -0.538)
    assert (metal.E, metal.K, metal.n) == (74100, 926, 0.145)


def test_fig_7_the_crest_is_within_a_factor_of_two_at_low_cycles():
    assert np.abs(np.log2(lei.lives("retreating_crest") / TESTED))[LOW_CYCLES].max() < 1


def test_fig_7_miss_the_roots_surface_is_not():
    assert (lei.lives("advancing") / TESTED)[LOW_CYCLES].max() < 1 / 5


def test_fig_7_a_fitted_length_brings_the_root_near():
    ratios = (lei.lives("advancing", fitted=True) / TESTED)[:4]
    assert 0.5 < np.exp(np.log(ratios).mean()) < 2


@pytest.mark.parametrize("place", ["retreating_crest", "advancing"])
def test_fig_7_high_cycle_lives_are_too_long(place):
    assert (lei.lives(place) / TESTED)[-1] > 2


def test_fig_7_two_tests_are_far_off():
    assert ((lei.lives("retreating_crest") / TESTED) > 10).tolist() == [False] * 7 + [True] * 2


def test_the_roots_sharpness_matters_more_than_the_thickness_left():
    """1.9 mm are left under the root, and only 1.26 over the crest."""
    assert (lei.lives("advancing") < lei.lives("retreating_crest")).all()
