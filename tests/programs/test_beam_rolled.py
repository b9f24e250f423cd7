"""Rolled sections: their properties, their names, the list on screen, and the lightest."""

import numpy as np
import pytest
from pytest import approx

import hipet86
from hipet86.core.text import LANGUAGES
from hipet86.handbook import rolled
from hipet86.handbook.sections import Rolled
from hipet86.output.basic.supported import check_supported
from tests.support import User

E, LENGTH = 206000, 6000
GALLERY = "1<Enter><Enter><Enter><Enter><Enter>"


def properties(name):
    return Rolled.formula(*map(np.asarray, rolled.size_named(name)))


def girder(name="IPE300", **keys):
    return {
        "program": "beam",
        "material": {"E": E, "density": 7850},
        "span": [{"length": LENGTH, "section": {"shape": "rolled", "name": name}}],
        "support": [{"x": x, "type": "pinned"} for x in (0, LENGTH)],
        "load": [{"type": "distributed", "q": 15}],
    } | keys


@pytest.mark.parametrize(
    ("name", "cm2", "cm4"),
    [
        ("H-150x75x5x7", 17.85, 666),
        ("H-400x200x8x13", 83.37, 23500),
        ("IPE 300", 53.8, 8356),
        ("HE 200 B", 78.1, 5696),
    ],
)
def test_published_areas_and_second_moments(name, cm2, cm4):
    section = properties(name)
    assert (section.area / 100, section.inertia / 1e4) == approx((cm2, cm4), 5e-3)


def test_the_fillets_against_thin_strips():
    b, h, tw, tf, r = rolled.size_named("HEA100")
    y = (np.arange(96_000) + 0.5) * (step := h / 2 / 96_000)
    into = np.clip(y - (h / 2 - tf - r), 0, r)
    width = np.where(y > h / 2 - tf, b, tw + 2 * (r - np.sqrt(r**2 - into**2)))
    area, first, second = (step * width @ y**power for power in range(3))
    section = properties("HEA100")
    assert (section.area, section.inertia) == approx((2 * area, 2 * second), 1e-6)
    assert section.web_area == approx(2 * second * tw / first, 1e-6)


def test_a_w_section_weighs_what_its_name_says():
    for name in rolled.in_family("W"):
        assert properties(name).area * 7850e-6 == approx(float(name.split("x")[-1]), 0.03), name


def test_a_w_section_has_its_customary_name_too():
    assert rolled.size_named("w310 × 97") == rolled.size_named("W310x310x97")


def test_an_unknown_name_suggests_the_nearest():
    with pytest.raises(hipet86.InputError, match=r"section\.name: .*did you mean H-400x200x8x13"):
        hipet86.run(girder("H-400x200x8x12"))


def test_basic_refuses_a_rolled_section():
    with pytest.raises(hipet86.InputError, match="rolled"):
        check_supported(hipet86.load(girder()))


@pytest.mark.parametrize(
    ("limits", "name"),
    [
        ({"stress": 160}, "IPE270"),  # Z of 422 cm³ is needed; it has 429
        ({"stress": 160, "deflection": 20}, "IPE300"),  # I of 6144 cm⁴; IPE270 has 5790
    ],
)
def test_the_lightest_meets_both_limits(limits, name):
    values = hipet86.run(girder("HEM100", lightest={"family": "IPE"} | limits)).values
    assert values["section"] == name
    sag = 5 * 15 * LENGTH**4 / (384 * E * properties(name).inertia)
    assert values["max_deflection"] == approx(sag)


def test_each_section_tried_carries_its_own_weight():
    case = girder("IPE80", lightest={"family": "IPE", "stress": 160})
    case["load"].append({"type": "self_weight"})
    assert hipet86.run(case).values["section"] == "IPE300"


def test_a_family_that_is_too_weak_says_by_how_much():
    with pytest.raises(hipet86.InputError, match="the nearest, IPE600, reaches 220 %"):
        hipet86.run(girder(lightest={"family": "IPE", "stress": 10}))


@pytest.mark.parametrize("lang", LANGUAGES)
def test_searching_the_list(lang):
    user = User(lang)
    screen = user.type(GALLERY + "9<Enter>he 2")
    assert "HEA220" in screen
    assert "IPE" not in screen.split("\n", 1)[1]
    assert "HE2Q" in user.type("<Home><Delete><Delete><Delete><Delete>HE2Q<Enter>")
    user.type("<Backspace>00<Down><Enter>")
    assert user.app.work.draft["span"][0]["section"] == {"shape": "rolled", "name": "HEB200"}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_more_topics(lang):
    user = User(lang)
    user.type("1<Enter><More>3<Enter>Y<Enter>0.3<Enter>4<Enter>2<Enter>6<Enter>2<Enter><Enter>")
    user.type("7<Enter>Y<Enter>2<Enter><Enter>0.5<Enter><F5>")
    draft = user.app.work.draft
    assert (draft["shear_deformation"], draft["span"][0]["foundation"]) == (True, 2)
    assert user.values["section"].startswith("IPE")
    assert user.values["max_deflection"] <= 0.5
    assert "Hz" in user.type("<Down>" * 5)
