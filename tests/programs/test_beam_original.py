"""Beams by the paper's own method."""

import pytest

import hipet86

SECTION = {"shape": "rectangle", "b": 50, "h": 100}
EI = 206000 * 50 * 100**3 / 12


def solved(load, **keys):
    case = {
        "format": 1,
        "program": "beam",
        "material": {"E": 206000, "alpha": 1e-5},
        "span": [{"length": 2000, "section": SECTION}],
        "support": [{"x": 0, "type": "fixed"}],
        "load": [load],
        "method": "original",
    }
    return hipet86.run(case | keys).values


@pytest.mark.parametrize(
    ("load", "tip"),
    [
        ({"type": "distributed", "q": 2}, 2 * 2000**4 / (8 * EI)),
        ({"type": "point", "x": 2000, "P": 500}, 500 * 2000**3 / (3 * EI)),
        ({"type": "thermal", "dT": 20}, 1e-5 * 20 / 100 * 2000**2 / 2),
    ],
)
def test_one_element_is_exact_on_a_uniform_cantilever(load, tip):
    values = solved(load, elements=1)
    assert values["max_deflection"] == pytest.approx(tip, rel=1e-12)
    assert values["deflection_gap"] == 0


def test_a_varying_load_is_a_staircase_of_second_order():
    load, tip = {"type": "distributed", "q": 2, "q_end": 0}, 2 * 2000**4 / (30 * EI)
    coarse, fine = (solved(load, elements=count) for count in (10, 20))
    assert coarse["deflection_gap"] == pytest.approx(100 * (coarse["max_deflection"] / tip - 1))
    assert coarse["deflection_gap"] / fine["deflection_gap"] == pytest.approx(4, rel=0.01)
