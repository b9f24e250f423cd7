"""Heads, apexes, axial supports and mean temperature, against closed forms and mirror images."""

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.core.errors import InputError
from hipet86.output.basic.supported import check_supported
from hipet86.programs.shell.report import calculate
from tests.support import User, refusal

E, NU, ALPHA, R, H = 206000, 0.3, 1.2e-5, 1000, 8
WEIGHT = 7850 * 9.80665e-9
TUBE = {"length": 1500, "radius": R, "thickness": H, "pressure": 1}
GUIDED = [{"x": 0, "type": "guided"}]
FACES = [f"{way}_stress_{face}" for way in ("meridional", "hoop") for face in ("inner", "outer")]
DISHED = {"type": "torispherical", "crown_radius": 2000, "knuckle_radius": 200}
HEADS = [{"type": "flat"}, {"type": "hemispherical"}, {"type": "ellipsoidal", "depth": 500}, DISHED]


def case(span=None, **more):
    material = {"E": E, "nu": NU, "alpha": ALPHA, "density": 7850}
    return {"program": "shell", "material": material, "span": [TUBE | (span or {})]} | more


def run(span=None, **more):
    return hipet86.run(case(span, **more))


def held(kind, *places):
    return [{"x": x, "type": kind, "axial": True} for x in places]


def test_a_hemisphere_has_the_textbook_junction_and_a_membrane_crown():
    report = run(head=HEADS[1], support=GUIDED)
    assert report.values["max_stress"] == approx(1.032 * R / H, rel=1e-3)  # Timoshenko's
    head = report.tables["head"]
    assert [head[face][-1] for face in FACES] == approx([R / H / 2] * 4, rel=1e-6)
    assert (head["s"][-1], head["x"][-1], head["r"][-1]) == approx((np.pi * R / 2, 1500 + R, 0))


def test_a_thin_ellipsoid_follows_membrane_theory():
    head = run({"thickness": 0.2, "pressure": 0.01}, head=HEADS[2]).tables["head"]
    x, r = np.array(head["x"][5:]) - 1500, np.array(head["r"][5:])
    second = np.hypot(4 * x, r)  # the radii of curvature
    first = second**3 / (4 * R**2)
    hoop = (np.array(head["hoop_stress_inner"]) + head["hoop_stress_outer"])[5:] / 2
    assert hoop == approx(0.05 * second * (1 - second / (2 * first)), abs=0.02)


@pytest.mark.parametrize(
    ("edge", "centre", "sag"), [("fixed", 1 + NU, 1), ("hinge", 3 + NU, (5 + NU) / (1 + NU))]
)
def test_a_flat_head_is_a_circular_plate(edge, centre, sag):
    report = run({"pressure": 1e-3}, head=HEADS[0], support=[{"x": 1500, "type": edge}])
    head, rigidity = report.tables["head"], E * H**3 / (12 * (1 - NU**2))
    bending = (head["hoop_stress_outer"][-1] - head["hoop_stress_inner"][-1]) / 2
    assert bending == approx(3 * centre * 1e-3 * R**2 / (8 * H**2), rel=1e-6)
    moved = head["axial_displacement"][-1] - head["axial_displacement"][0]
    assert moved == approx(sag * 1e-3 * R**4 / (64 * rigidity), rel=1e-6)


def test_a_torisphere_peaks_in_its_knuckle():
    report = run({"thickness": 6, "pressure": 0.4}, head=DISHED, support=GUIDED)
    assert report.values["max_stress"] == approx(218.276614, rel=1e-4)  # by another integrator
    assert 0 < report.values["head_max_stress_s"] < 200 * np.arccos(800 / 1800)
    assert report.tables["reactions"]["axial"] == approx([-0.4 * np.pi * R**2])
    assert report.warnings == []


@pytest.mark.parametrize("head", HEADS)
def test_a_free_vessel_grows_with_heat_and_has_no_stress(head):
    report = run({"pressure": 0, "T": 100, "radius": 0, "radius_end": R}, head=head)
    assert report.values["max_stress"] < 1e-5
    table = report.tables["head"]
    assert table["radial_displacement"] == approx(100 * ALPHA * np.array(table["r"]), abs=2e-4)
    grown = 100 * ALPHA * (np.array(table["x"]) - 1500)
    assert table["axial_displacement"] == approx(grown, abs=1e-6)


@pytest.mark.parametrize("head", HEADS)
def test_a_closed_vessel_cannot_bend_to_a_temperature_difference(head):
    report = run({"pressure": 0, "dT": 50, "radius": 0, "radius_end": R}, head=head)
    for table in (report.tables["stations"], report.tables["head"]):
        assert table["hoop_stress_outer"] == approx(E * ALPHA * 25 / (1 - NU), rel=1e-5)


def test_a_head_has_weight_and_closed_adds_no_second_thrust():
    report = run(head=HEADS[1], closed=True, load=[{"type": "self_weight"}])
    weight = WEIGHT * H * 2 * np.pi * R * (1500 + R)
    assert report.values["axial_reaction"] == approx(np.pi * R**2 - weight)
    assert "end_cap" not in report.values


def test_a_cone_to_its_apex_has_the_membrane_stress():
    report = run({"radius_end": 0, "thickness": 2}, support=GUIDED, output={"at": [750]})
    hoop = [report.tables["stations"][face][0] for face in FACES[2:]]
    assert np.mean(hoop) == approx(500 / 2 * np.hypot(1500, R) / 1500, rel=1e-5)
    assert report.values["axial_reaction"] == approx(np.pi * R**2)


def test_heat_between_axial_supports_is_a_bars():
    spans = [TUBE | {"pressure": 0, "T": rise} for rise in (10, 40)]
    more = {
        "span": spans,
        "support": held("guided", 3000, 0, 1500),
        "material": case()["material"] | {"nu": 0},
    }
    report = hipet86.run(case() | more)
    unit = E * ALPHA * 2 * np.pi * R * H
    assert report.tables["reactions"]["axial"] == approx(unit * np.array([-40, 10, 30]))


def test_a_hot_pipe_between_anchors_buckles_as_a_column():
    pipe = {"length": 8000, "radius": 50, "thickness": 4, "pressure": 0}
    euler = (np.pi * 50 / 8000) ** 2 / (2 * ALPHA)
    ends = held("pinned", 0, 8000)
    assert "column" in run(pipe | {"T": 0.6 * euler}, support=ends).warnings[0]
    assert run(pipe | {"T": 0.4 * euler}, support=ends).warnings == []


def random_shell(random):
    radii, lengths = random.uniform(200, 700, 4), random.uniform(100, 500, 3)
    radii[[0, -1]] *= random.random(2) > 0.3
    spans = [
        {"length": length, "radius": radii[i], "radius_end": radii[i + 1]}
        | dict(zip(("thickness", "thickness_end"), random.uniform(4, 14, 2), strict=True))
        | dict(zip(("pressure", "pressure_end"), random.uniform(-1, 2, 2), strict=True))
        | dict(zip(("T", "dT"), random.uniform(-40, 40, 2), strict=True))
        for i, length in enumerate(lengths)
    ]
    x = random.uniform(0.02, 0.98, 6) * lengths.sum()
    supports = [
        {"x": x[0], "type": "fixed", "axial": True},
        {"x": x[1], "type": "pinned", "k_rot": 1e5, "axial": bool(random.integers(2))},
        {"x": x[2], "type": "spring", "k": 300, "axial": bool(random.integers(2))},
        {"x": x[3], "type": "hinge"},
    ]
    loads = [
        {"type": "ring", "x": x[4], "P": 80},
        {"type": "moment", "x": x[5], "M": 900},
        {"type": "self_weight", "towards": "left"},
    ]
    return spans, supports, loads, lengths.sum()


@pytest.mark.parametrize("seed", range(12))
def test_a_shell_and_its_mirror_image_agree(seed):
    random = np.random.default_rng(seed)
    spans, supports, loads, length = random_shell(random)
    at = random.uniform(0, length, 12)

    def turned(span):
        swaps = {k: f"{k}_end" for k in ("radius", "thickness", "pressure")}
        return span | {a: span[b] for pair in swaps.items() for a, b in (pair, pair[::-1])}

    def solved(spans, supports, loads, at):
        more = {"span": spans, "support": supports, "load": loads, "output": {"at": list(at)}}
        return hipet86.run(case() | more).tables

    ring, couple, weight = loads
    own = solved(spans, supports, loads, at)
    image = solved(
        [turned(span) for span in spans[::-1]],
        [support | {"x": length - support["x"]} for support in supports],
        [
            ring | {"x": length - ring["x"]},
            couple | {"x": length - couple["x"], "M": -couple["M"]},
            weight | {"towards": "right"},
        ],
        length - at,
    )
    signs = {
        "stations": dict.fromkeys([*FACES, "radial_displacement"], 1)
        | dict.fromkeys(["axial_displacement", "slope", "shear"], -1),
        "reactions": {"force": 1, "moment": -1, "axial": -1},
    }
    for table, columns in signs.items():
        for name, sign in columns.items():
            values = np.array(own[table][name])
            assert image[table][name] == approx(sign * values, abs=1e-7 * np.abs(values).max())


def test_the_collapse_pressure_is_that_of_the_weakest_part():
    vacuum = {"length": 6000, "thickness": 5, "pressure": -0.01}
    rings = [{"x": x, "type": "pinned"} for x in (0, 6000)]
    assert run(vacuum, support=rings).values["collapse_pressure"] == approx(0.05616, rel=1e-3)
    thin = run(vacuum, support=rings, head=HEADS[1] | {"thickness": 0.5})
    assert thin.values["collapse_pressure"] == approx(6.234 / 100 / 5, rel=1e-3)
    assert "head.thickness" in thin.warnings[0]
    assert "collapse_pressure" not in run().values


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_the_more_key_builds_a_vessel(lang):
    user = User(lang)
    head, axial = "2<Enter>3<Enter>12<Enter><Enter>", "3<Enter>Y<Enter>"
    for keys in ("2<Enter><More>", head, axial, "4<Enter>18 °F<Enter>", "0<Enter>"):
        user.type(keys)
    draft = user.app.work.draft
    assert draft["head"] == {"type": "ellipsoidal", "thickness": 12, "depth": 250}
    assert (draft["support"][0]["axial"], draft["span"][0]["T"]) == (True, 10)
    assert user.accept_all() == hipet86.run(draft).values
    user.type("<More>2<Enter>5<Enter>")
    assert "head" not in user.app.work.draft


def test_closed_says_what_it_models_without_a_warning():
    report = run(closed=True)
    assert (report.values["end_cap"], report.warnings) == ("thrust_only", [])


@pytest.mark.parametrize(
    ("head", "words"),
    [
        (HEADS[0], "the head's centre moves"),
        (HEADS[0] | {"thickness": 250}, "thick plate"),
        (DISHED | {"knuckle_radius": 16}, "tightest radius"),
    ],
)
def test_a_head_beyond_the_theory_is_warned_of(head, words):
    assert any(words in warning for warning in run(head=head).warnings)


@pytest.mark.parametrize(
    ("span", "more", "field"),
    [
        ({}, {"head": DISHED | {"crown_radius": 900}}, "head.crown_radius"),
        ({}, {"head": DISHED | {"knuckle_radius": R}}, "head.knuckle_radius"),
        ({}, {"head": DISHED | {"thickness": 400}}, "head.thickness"),
        ({}, {"head": {"type": "ellipsoidal", "depth": 0.5}}, "head.depth"),
        ({"radius_end": 0}, {"head": DISHED}, "head.type"),
        ({"radius": 0}, {}, "span[1].radius"),
        ({"radius_end": 0}, {"support": held("fixed", 1500)}, "support[1].x"),
        ({"radius_end": 0}, {"axial_force": 1}, "axial_force"),
        (
            {"radius": 0, "radius_end": R},
            {"head": DISHED, "load": [{"type": "self_weight"}]},
            "support",
        ),
    ],
)
def test_what_does_not_fit_is_refused(span, more, field):
    assert refusal(case(span, **more)).startswith(field + ":")


@pytest.mark.parametrize(
    "added",
    [case(head=DISHED), case({"T": 5}), case({"radius_end": 0}), case(support=held("fixed", 0))],
)
def test_the_papers_method_its_working_and_its_listing_refuse_the_additions(added):
    assert "the original method has no" in refusal(added | {"method": "original"})
    loaded = hipet86.load(added)
    with pytest.raises(InputError, match="does not cover"):
        calculate(loaded).working()
    with pytest.raises(InputError, match="the paper's program had no"):
        check_supported(loaded)
