"""From measured cracks to a law and back to their life, through sif, growth_law and life.

The means of 68 centre-cracked 2024-T3 panels, at every eighth of their 164 crack lengths and the
last: Virkler, Hillberry and Goel, J. Eng. Mater. Technol. 101 (1979) 148-153.
"""

import numpy as np
import pytest

import hipet86

# fmt: off
HALF_LENGTHS = np.array([
    9.0, 10.6, 12.2, 13.8, 15.4, 17.0, 18.6, 20.2, 21.8, 23.4, 25.0,
    26.6, 28.2, 29.8, 31.4, 33.0, 34.6, 36.2, 39.4, 42.6, 47.4, 49.8,
])
MEAN_CYCLES = np.array([
    0, 46888, 78319, 102977, 122985, 139353, 153144, 165284, 175874, 185231, 193801,
    201637, 208654, 215083, 221071, 226523, 231455, 235860, 243339, 249170, 255153, 257164,
])
# fmt: on
CRACK = {"geometry": "centre_crack", "W": 152.4, "a": 9}
HIGH, LOW = 60.35, 12.07


def run(program, **keys):
    return hipet86.run({"format": 1, "program": program, **keys})


def test_a_fitted_paris_law_gives_back_the_mean_life():
    middles = (HALF_LENGTHS[1:] + HALF_LENGTHS[:-1]) / 2
    curve = run("sif", crack=CRACK, stress=HIGH - LOW, output={"at": middles.tolist()})
    rates = np.diff(HALF_LENGTHS) / np.diff(MEAN_CYCLES)
    points = np.column_stack([curve.tables["curve"]["K"], rates]).tolist()
    fit = run("growth_law", points=points, rate_unit="mm/cycle", fixed={"n": 0, "dK_th": 0})
    assert fit.warnings == []
    law = {"type": "paris", "C": fit.values["C"], "m": fit.values["m"]}
    life = run("life", crack=CRACK, law=law, a_final=49.8, block=[{"max": HIGH, "min": LOW}])
    assert life.values["cycles"] == pytest.approx(MEAN_CYCLES[-1], rel=0.03)
