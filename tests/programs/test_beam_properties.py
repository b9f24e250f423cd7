"""What must hold for any beam, tried on seeded random ones."""

import numpy as np
import pytest
from pytest import approx

import hipet86

SEEDS = range(25)
LENGTH = 6000.0
AT = np.linspace(7, LENGTH - 7, 23)


def structure(random):
    def section():
        return {"shape": "rectangle", "b": random.uniform(30, 80), "h": random.uniform(50, 200)}

    lengths = np.diff([0, *sorted(random.uniform(0, LENGTH, 3)), LENGTH])
    x = sorted(random.uniform(0, LENGTH, 6).tolist())
    return {
        "program": "beam",
        "material": {"E": 206000},
        "span": [{"length": s, "section": section(), "section_end": section()} for s in lengths],
        "support": [
            {"x": x[0], "type": "fixed"},
            {"x": x[1], "type": "hinge"},
            {"x": x[2], "type": "pinned", "k_rot": random.uniform(0, 1e9)},
            {"x": x[3], "type": "spring", "k": random.uniform(10, 1e5)},
            {"x": x[4], "type": "guided"},
            {"x": x[5], "type": "pinned"},
        ],
    }


def loads(random):
    start, end = sorted(random.uniform(0, LENGTH, 2).tolist())
    first, last = random.normal(0, 5, 2).tolist()
    return [
        {"type": "point", "x": random.uniform(0, LENGTH), "P": random.normal(0, 5e3)},
        {"type": "moment", "x": random.uniform(0, LENGTH), "M": random.normal(0, 5e6)},
        {"type": "distributed", "from": start, "to": end, "q": first, "q_end": last},
    ]


def tables(beam, applied, at=AT):
    return hipet86.run(beam | {"load": applied, "output": {"at": at.tolist()}}).tables


def close(expected):
    return approx(expected, abs=1e-8 * np.abs(expected).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_equilibrium(seed):
    random = np.random.default_rng(seed)
    beam, (point, couple, spread) = structure(random), loads(random)
    reactions = tables(beam, [point, couple, spread])["reactions"]
    a, b, qa, qb = (spread[key] for key in ("from", "to", "q", "q_end"))
    force = point["P"] + (b - a) * (qa + qb) / 2
    turning = (b - a) * (qa * (2 * a + b) + qb * (a + 2 * b)) / 6
    turning += point["P"] * point["x"] + couple["M"]
    assert reactions["force"].sum() == approx(force, abs=1e-4)
    assert reactions["force"] @ reactions["x"] - reactions["moment"].sum() == approx(turning, abs=1)


@pytest.mark.parametrize("seed", SEEDS)
def test_superposition(seed):
    random = np.random.default_rng(seed)
    beam, first, second = structure(random), loads(random), loads(random)
    a, b, both = (tables(beam, each)["stations"] for each in (first, second, first + second))
    for name in ("deflection", "slope", "moment", "shear"):
        assert a[name] + b[name] == close(both[name])


@pytest.mark.parametrize("seed", SEEDS)
def test_mirror_symmetry(seed):
    random = np.random.default_rng(seed)
    beam, (point, couple, spread) = structure(random), loads(random)
    spans = [s | {"section": s["section_end"], "section_end": s["section"]} for s in beam["span"]]
    supports = [s | {"x": LENGTH - s["x"]} for s in beam["support"]]
    reach = {"from": LENGTH - spread["to"], "to": LENGTH - spread["from"]}
    mirrored_loads = [
        point | {"x": LENGTH - point["x"]},
        couple | {"x": LENGTH - couple["x"], "M": -couple["M"]},
        spread | reach | {"q": spread["q_end"], "q_end": spread["q"]},
    ]
    own = tables(beam, [point, couple, spread])["stations"]
    image = tables(beam | {"span": spans[::-1], "support": supports}, mirrored_loads, LENGTH - AT)
    for name, sign in (("deflection", 1), ("slope", -1), ("moment", 1), ("shear", -1)):
        assert sign * image["stations"][name] == close(own[name])
