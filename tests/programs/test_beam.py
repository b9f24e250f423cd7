"""Beams against closed forms. Unless a test says otherwise, EI = 1000."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import hipet86
from tests.support import refusal

UNIT = {"shape": "given", "A": 1, "I": 1, "Z": 1, "h": 2}


def case(length, supports, loads, at=None, **more):
    return {
        "program": "beam",
        "material": {"E": 1000, "alpha": 1e-3, "density": 1e9 / 9.80665},
        "span": [{"length": length, "section": UNIT}],
        "support": [s if isinstance(s, dict) else {"x": s[0], "type": s[1]} for s in supports],
        "load": loads,
        "output": {"at": at} if at else {},
    } | more


def solved(*arguments, **more):
    report = hipet86.run(case(*arguments, **more))
    return report.tables["stations"], report.tables["reactions"], report.values


def simple(length):
    return [(0, "pinned"), (length, "pinned")]


def point(x, force):
    return {"type": "point", "x": x, "P": force}


def couple(x, moment):
    return {"type": "moment", "x": x, "M": moment}


def spread(q, **more):
    return {"type": "distributed", "q": q, **more}


def test_a_central_hinge_keeps_a_beam_symmetric():
    at, reactions, _ = solved(6, [(0, "fixed"), (3, "hinge"), (6, "fixed")], [spread(4)], [0, 3, 6])
    assert reactions["force"] == approx([12, 12])
    assert at["moment"] == approx([-18, 0, -18])
    assert at["deflection"][1] == approx(0.0405)


def test_the_slope_breaks_at_a_hinge():
    supports = [(0, "fixed"), (2, "hinge"), (6, "pinned")]
    at, reactions, _ = solved(6, supports, [point(4, 12)], [0, 2 - 1e-8, 2, 4])
    assert reactions["force"] == approx([6, 6])
    assert at["moment"][0] == approx(-12)
    assert at["deflection"][2:] == approx([0.016, 0.024])
    assert at["slope"][1:3] == approx([0.012, 0.008])


def test_an_overhang_is_smooth_over_its_support():
    at, reactions, _ = solved(6, simple(4), [spread(3)], [4 - 1e-8, 4, 6])
    assert reactions["force"] == approx([4.5, 13.5])
    assert at["moment"][1] == approx(-6)
    assert at["slope"][:2] == approx([0, 0], abs=1e-9)
    assert at["deflection"][2] == approx(0.006)


def test_point_and_spread_loads_add():
    at, reactions, _ = solved(4, simple(4), [spread(3), point(2, 6)], [2])
    assert reactions["force"] == approx([9, 9])
    assert (at["moment"][0], at["deflection"][0]) == approx((12, 0.018))


def test_reactions_balance_a_couple():
    at, reactions, _ = solved(4, simple(4), [couple(1, -12)], [1 - 1e-8, 1])
    assert reactions["force"] == approx([3, -3])
    assert at["moment"] == approx([3, -9])


def test_a_load_a_rounding_error_past_the_end_is_on_the_support():
    at, reactions, _ = solved(0.3, simple(0.3), [point(0.1 + 0.2, 5)])
    assert reactions["force"] == approx([0, 5])
    assert not at["moment"].any()


def test_two_equal_spans_agree_in_every_output(tmp_path):
    report = hipet86.run(case(8, [*simple(4), (8, "pinned")], [spread(2)], [1.5, 4, 6.5]))
    assert report.tables["reactions"]["force"] == approx([3, 10, 3])
    assert report.tables["stations"]["moment"] == approx([2.25, -4, 2.25])
    table = np.genfromtxt(report.save(tmp_path / "a.csv")[0], delimiter=",", names=True)
    assert table["moment"] == approx([2.25, -4, 2.25])
    drawn = report._solved.result.pages[1].body.panels[1].series[0]
    assert np.interp([1.5, 4, 6.5], drawn.x, drawn.y) == approx([2.25, -4, 2.25], abs=1e-3)


def test_couples_at_the_ends():
    at, reactions, _ = solved(4, simple(4), [couple(0, 6), couple(4, -6)], [0, 2, 4])
    assert reactions["force"] == approx([0, 0], abs=1e-12)
    assert at["moment"] == approx([6, 6, 6])
    assert at["deflection"][1] == approx(0.012)


def test_both_ends_released():
    supports = [(0, "fixed"), (0, "hinge"), (8, "fixed"), (8, "hinge")]
    at, reactions, _ = solved(8, supports, [point(2, 40)], [2])
    assert reactions["force"] == approx([30, 10])
    assert at["moment"] == approx([60])


def test_a_ramp_has_its_peak_between_stations():
    _, reactions, values = solved(3, simple(3), [spread(0, q_end=6)], [0])
    assert reactions["force"] == approx([3, 6])
    assert (values["max_moment"], values["max_moment_x"]) == approx((2 * 3**0.5, 3**0.5))


def test_values_beside_a_clamp_are_exact():
    at, _, _ = solved(3, [(0, "fixed")], [spread(4)], [0, 0.01])
    assert at["moment"] == approx([-18, -2 * 2.99**2])


def test_springs_add_their_own_give():
    base = {"x": 0, "type": "spring", "k": 50, "k_rot": 400}
    at, _, _ = solved(2, [base], [point(2, 3)], [2])
    assert at["deflection"] == approx([3 / 50 + 3 * 4 / 400 + 3 * 8 / 3000])


def test_settlement_of_a_prop():
    prop = {"x": 2, "type": "pinned", "settlement": 0.01}
    _, reactions, _ = solved(2, [(0, "fixed"), prop], [])
    assert reactions["force"][1] == approx(-3 * 1000 * 0.01 / 8)


def test_a_guided_end():
    at, _, _ = solved(2, [(0, "fixed"), (2, "guided")], [point(2, 3)], [2])
    assert at["deflection"] == approx([3 * 8 / 12000])


def test_a_temperature_difference_bends_a_free_beam_and_stresses_a_clamped_one():
    heat, curvature = [{"type": "thermal", "dT": 10}], 1e-3 * 10 / 2
    free, _, _ = solved(4, simple(4), heat, [2])
    clamped, _, _ = solved(4, [(0, "fixed"), (4, "fixed")], heat, [2])
    assert (free["deflection"][0], free["moment"][0]) == approx((curvature * 2, 0))
    assert clamped["moment"] == approx([-1000 * curvature])


def test_a_tapered_cantilever_under_its_weight_matches_virtual_work():
    def depth(x):
        return 10 - 0.9 * x

    def moment(x):
        return quad(lambda s: 2 * depth(s) * (s - x), x, 10)[0]

    tip = quad(lambda x: moment(x) * (10 - x) / (1000 * depth(x) ** 3 / 6), 0, 10, epsrel=1e-12)[0]
    ends = [{"shape": "rectangle", "b": 2, "h": h} for h in (10, 1)]
    span = [{"length": 10, "section": ends[0], "section_end": ends[1]}]
    at, _, _ = solved(10, [(0, "fixed")], [{"type": "self_weight"}], [10], span=span)
    assert at["deflection"] == approx([tip], rel=1e-9)


def test_two_thousand_spans_keep_the_fixed_end_moment_inside():
    supports = [(x, "pinned") for x in range(2001)]
    at, _, _ = solved(2000, supports, [spread(12)], [1000, 1000.5])
    assert at["moment"] == approx([-1, 0.5], rel=1e-9)


def test_a_large_slope_gets_a_warning():
    assert "small-deflection" in hipet86.run(case(3, [(0, "fixed")], [point(3, 100)])).warnings[0]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (case(3, [(0, "pinned")], [point(3, 1)]), "support: unstable: x = 0 to 3"),
        (case(4, [*simple(4), (2, "hinge")], []), "support: unstable"),
        (case(4, [(0, "guided"), (4, "guided")], []), "support: unstable"),
        (case(-3, simple(3), []), "span[1].length: must be greater than 0, not -3"),
        (case(3, simple(3), [point(4, 1)]), "load[1].x: 4 is off the structure"),
        (case(3, simple(3), [spread(1, **{"from": 2, "to": 1})]), "load[1].from"),
        (case(3, simple(3), [spread(1, qend=2)]), "load[1].qend: unknown key; did you mean q_end?"),
        (case(3, [(0, "fxed")], []), 'support[1].type: "fxed" is not known; did you mean fixed?'),
        (case(3, [(0, "fixed"), (0, "pinned")], []), "support[2].x: there is already a support"),
        (case(3, [(0, "fixed"), (3, "fixed"), (1, "hinge")], [couple(1, 1)]), "load[1].x"),
        (case(3, simple(3), [{"type": "self_weight"}], material={"E": 1}), "material.density"),
        (case(3, simple(3), [point(1, float("nan"))]), "load[1].P: must be"),
        (case(3, simple(3), [], at=[5]), "output.at[1]"),
    ],
)
def test_bad_input_names_its_field(bad, message):
    assert refusal(bad).startswith(message)
