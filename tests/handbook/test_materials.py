"""The NASGRO equation, the design curves, tables by R, and the library that names them."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.integrate import quad

import hipet86
from hipet86.calc.crack.nasgro import sheet_toughness
from hipet86.core.host import MemoryHost, using
from hipet86.forms.fields import offered
from hipet86.handbook.growth_laws.laws import KINDS
from hipet86.handbook.growth_laws.materials import bundled, material_named
from hipet86.programs.menu import parse_case
from tests.support import refusal

PANEL = {"geometry": "centre_crack", "a": 9, "W": 152.4}
PLATE = {"geometry": "infinite_plate", "a": 2}
KSI = 1.098843
OWN = """
[[material]]
name = "SM490 lot 7"
source = "Works test 12"
basis = "typical"
R_range = [0.5, 0.8]
law = { type = "paris", C = 2e-11, m = 3 }
"""


def near(expected, rel=1e-4):
    return pytest.approx(expected, rel=rel, abs=0)


def named(name, **keys):
    return {"type": "library", "name": name, **keys}


def law_case(law, **keys):
    return {"format": 1, "program": "growth_law", "law": law, **keys}


def law_of(law):
    return parse_case(law_case(law)).law.law


def life(law, high, low, crack=PLATE, a_final=20, **keys):
    case = {"format": 1, "program": "life", "crack": crack, "law": law, "a_final": a_final}
    return hipet86.run(case | {"block": [{"max": high, "min": low}], **keys})


def said(report):
    return " ".join(report.warnings)


@pytest.mark.parametrize(
    ("ratio", "f", "threshold", "rates"),
    [
        (-2, 0.16186, 6.4806, (0, 3.2321e-9, 3.6520e-8)),
        (-1, 0.24376, 5.3900, (0, 9.3051e-9, 1.0264e-7)),
        (0, 0.32566, 3.2023, (2.5275e-9, 6.9853e-8, 7.8656e-7)),
        (0.1, 0.34217, 2.9258, (3.5438e-9, 9.2739e-8, 1.0603e-6)),
        (0.5, 0.54807, 2.0011, (8.5610e-9, 2.1590e-7, 3.0247e-6)),
        (0.7, 0.71250, 1.6732, (1.1560e-8, 3.3556e-7, 1.0188e-5)),
    ],
)
def test_nasgro_against_a_separate_program(ratio, f, threshold, rates):
    law = law_of(named("2024-T3"))
    assert (law.opening(np.array(ratio)), law.threshold(ratio)) == near((f, threshold))
    assert law.rate([4, 10, 20], ratio) == near(rates)


def test_a_second_alloy():
    assert law_of(named("7075-T651")).rate([4, 10, 20], 0.1) == near(
        [9.6573e-9, 1.7501e-7, 1.7179e-6]
    )


@pytest.mark.parametrize(
    ("name", "constants"),
    [
        ("2024-T3", (1.5029e-10, 1.3406, 81.64)),
        ("2024-T3 T-L", (2.4887e-10, 1.0988, 73.62)),
        ("2024-T351", (7.2364e-11, 0.8791, 116.15)),
        ("2014-T6", (4.4031e-10, 0.8461, 52.96)),
        ("7075-T651", (5.8524e-10, 0.7692, 54.83)),
        ("7075-T7351", (4.2515e-10, 0.7692, 59.12)),
        ("7050-T7451", (5.0169e-10, 0.8791, 44.06)),
        ("7475-T7351", (7.9517e-10, 0.7692, 125.27)),
    ],
)
def test_printed_constants_in_si(name, constants):
    values = hipet86.run(law_case(named(name))).values
    assert (values["C"], values["dK_1"], values["K_c"]) == near(constants)


def test_compression_beyond_twice_the_peak_does_nothing_more():
    law, k_max = law_of(named("2024-T3")), np.array([2.1, 2.2, 10, 81, 82])
    assert law.rate(6 * k_max, -5) == near(law.rate(3 * k_max, -2), 1e-12)
    assert law.rate(3 * k_max, -2)[[0, -1]].tolist() == [0, np.inf]


def test_version_3s_threshold_is_that_at_r_0():
    law = offered(KINDS["nasgro"]) | {"dK_0": 3.2023}
    assert "give either dK_1" in refusal(law_case(law))
    del law["dK_1"]
    assert law_of(law).threshold([0, 0.5, -1]) == near([3.2023, 2.0011, 5.3900])


def test_a_short_crack_has_a_lower_threshold():
    a = 0.1143  # 3 a0, so that the threshold is √0.75 of a long crack's 3.2023
    stresses = [share * 3.2023 * sqrt(0.75) / sqrt(pi * a / 1000) for share in (0.999, 1.001)]
    stops = [life(named("2024-T3"), s, 0, PLATE | {"a": a}).values["stop"] for s in stresses]
    assert stops == ["no_growth", "length"]


def test_the_toughness_of_a_sheet():
    assert sheet_toughness(2.54, 30 * KSI, 53 * 6.894757, 1, 1.5) == near(74.30 * KSI)
    assert law_of(named("2024-T3", thickness=2.54)).k_c == near(74.30 * KSI)
    assert law_of(named("7075-T651", thickness=11.43)).k_c == near(49.92 * KSI)
    assert law_of(named("7075-T651", thickness=100)).k_c == near(28 * KSI)
    assert "law.thickness: this material" in refusal(law_case(named("2014-T6", thickness=3)))


def test_lives_against_a_cycle_by_cycle_program():
    assert life(named("2024-T3"), 60.35, 12.07, PANEL, 49.8).values["cycles"] == near(126_555, 1e-3)
    weld = life(named("BS7910 weld air"), 60, 0, PLATE | {"a": 0.5})
    assert (weld.values["cycles"], weld.warnings) == (near(4_871_345.11, 1e-6), [])


@pytest.mark.parametrize(
    ("place", "ratio", "knees", "rates"),
    [
        ("air", 0, (11.483, 9.957), (4.6435e-8, 7.8987e-8)),
        ("air", 0.5, (6.184, 4.539), (6.8370e-8, 1.5051e-7)),
        ("sea", 0.49, (42.247, 31.403), (1.1393e-7, 3.2470e-7)),
        ("sea", 0.5, (34.715, 23.646), (2.0394e-7, 6.5321e-7)),
        ("-850mV", 0, (14.616, 13.726), (1.5538e-7, 3.9749e-7)),
        ("-850mV", 0.5, (10.210, 9.166), (1.8068e-7, 6.0828e-7)),
        ("-1100mV", 0, (18.202, 16.249), (4.5983e-7, 7.7111e-7)),
        ("-1100mV", 0.5, (16.339, 13.120), (4.3813e-7, 8.5122e-7)),
    ],
)
def test_the_steel_curves(place, ratio, knees, rates):
    laws = [material_named(f"BS7910 {place} {which}").law for which in ("mean", "upper")]
    assert [law.stages(ratio).law.knee for law in laws] == near(knees, 2e-4)
    assert [law.law.rate(20, ratio) for law in laws] == near(rates)
    if ratio == 0.5:  # a weld has the upper curve and the threshold of a high R, at any R
        delta_k = [1, 1.99, 2, 5, 50]
        weld = law_of(named(f"BS7910 weld {place}"))
        assert weld.rate(delta_k, -1) == near(laws[1].law.rate(delta_k, 0.5))


def test_steels_first_stage_thresholds_and_simple_laws():
    model = material_named("BS7910 air mean").law
    assert model.law.rate(5, [0.4, 0.5]) == near([1.0626e-11, 7.8702e-10])
    assert model.law.threshold([-1, 0, 0.25, 0.9]) == near([5.376, 5.376, 3.684, 1.992], 2e-4)
    assert [model.law_from(a).threshold(0) for a in (0.9, 1)] == near([1.992, 5.376], 2e-4)
    simple = [law_of(named(f"BS7910 simple {place}")).rate(10, 0) for place in ("air", "sea")]
    assert simple == near([1.6475e-8, 7.2732e-8])
    rates = law_of(named("JSME air")).rate([20, 20, 40], [0, 0.5, -1])
    assert rates == near([3.8276e-8, 6.8734e-8, 3.8276e-8])


def walker_table(ratios=(0.6, 0, -1), rates=(1e-11, 1e-9, 1e-7, 1e-4)):
    def curve(r):
        return {"R": r, "points": [[(v / 1e-11) ** (1 / 3) * (1 - r) ** 0.4, v] for v in rates]}

    return {"type": "ratio_table", "curve": [curve(r) for r in ratios]}


@pytest.mark.parametrize("low", [-40, 0, 30, 60])
def test_a_table_of_walkers_law_is_that_law_between_its_curves(low):
    walker = {"type": "walker", "C": 1e-11, "m": 3, "n": 0.6}
    found = life(walker_table(), 100, low)
    assert found.values["cycles"] == near(life(walker, 100, low).values["cycles"], 1e-7)
    assert found.warnings == []


def test_each_curve_of_a_table_is_kept_though_their_rates_differ():
    curves = [[[5, 1e-10], [8, 3e-9], [50, 1e-6]], [[2, 1e-11], [9, 2e-8], [20, 1e-5]]]
    table = {
        "type": "ratio_table",
        "curve": [{"R": r, "points": p} for r, p in zip((0, 0.7), curves, strict=True)],
    }
    for ratio, points in zip((0, 0.7), curves, strict=True):
        delta_k = np.append(np.geomspace(1.1, 60, 40), np.array(points)[:, 0])
        single = law_of({"type": "table", "points": points})
        assert law_of(table).rate(delta_k, ratio) == near(single.rate(delta_k, 0), 1e-9)
    law = law_of(table)
    slowness = quad(lambda a: 1e-3 / law.rate(70 * sqrt(pi * a / 1000), 0.3), 2, 20, limit=200)[0]
    assert life(table, 100, 30).values["cycles"] == near(slowness, 1e-6)
    assert "first point" in said(life(table, 30, 0))
    assert "last point" in said(life(table, 400, 280))


@pytest.mark.parametrize("material", bundled().values(), ids=lambda material: material.name)
def test_every_material_is_quiet_in_ordinary_use(material):
    assert life(named(material.name), 100, 10).warnings == []
    assert hipet86.run(law_case(named(material.name), R=0.5)).warnings == []
    assert "conform" not in material.source


@pytest.mark.parametrize(
    ("law", "high", "low", "keys", "words"),
    [
        (named("7050-T7451"), 60, -60, {}, "R = -1 is outside"),
        (named("2014-T6"), 45, 5, {}, "measured down to ΔK = 4.8"),
        (named("2024-T3"), 80, -80, {"ignore_compression": True}, "allows for compression"),
        (walker_table((0, 0.3)), 200, 160, {}, "times faster, so the life is too long"),
        (walker_table((0, 0.3)), 60, -60, {}, "times slower, so the life is too short"),
        (offered(KINDS["two_stage"]) | {"C1": 1e-13}, 200, 140, {}, "no account of the stress"),
        (offered(KINDS["nasgro"]) | {"C": 8e-9}, 50, 5, {}, "too fast for a metal"),
        (offered(KINDS["nasgro"]) | {"K_c": 2500}, 50, 5, {}, "tougher than any metal"),
        (
            {
                "type": "two_stage",
                "C1": 2.1e-17,
                "m1": 5.1,
                "C2": 1.29e-12,
                "m2": 2.88,
                "dK_th": 63,
            },
            *(100, 0, {}),
            'ordinary with K_unit = "N/mm^1.5"',
        ),
    ],
)
def test_warnings_in_a_life(law, high, low, keys, words):
    assert words in said(life(law, high, low, **keys))


def test_the_weld_curve_is_known_as_one_for_a_high_ratio():
    typed = material_named("BS7910 weld air").law.model_dump(exclude_none=True)
    assert life(typed, 200, 140).warnings == life(named("BS7910 weld air"), 200, 140).warnings == []


def test_the_weld_curve_allows_for_residual_tension():
    edge, residual = {"geometry": "edge_crack", "a": 1, "W": 40}, [[0, 150], [40, 150]]
    found = life(named("BS7910 weld air"), 60, 0, edge, 8, residual=residual)
    plain = life(named("BS7910 weld air"), 60, 0, edge, 8)
    assert found.values["cycles"] == near(plain.values["cycles"])
    assert "account of" not in said(found)


def test_an_allowable_diagram_says_when_a_smaller_crack_has_a_lower_threshold():
    allowable = {"cycles": [1e5], "sizes": [0.5, 2]}
    report = life(named("BS7910 air upper"), 100, 0, allowable=allowable)
    assert "at a = 0.5 mm it is 63 % lower" in said(report)


def weld(law, **keys):
    profiles = {"concentration": [[0, 1], [40, 1]], "residual": [[0, 200], [20, -200], [40, 200]]}
    case = {"format": 1, "program": "weld_crack", "W": 40, "a": 1.5, "a_final": 8, "law": law}
    return hipet86.run(case | profiles | {"stress_min": 0, "yield_stress": 500, **keys})


def test_a_weld_crack_takes_a_materials_toughness_and_doubts_its_arrest():
    assert weld(named("7050-T7451"), stress_max=100).values["stop"] == "fracture"
    assert "rests on the threshold at R = 0" in said(weld(named("BS7910 air mean"), stress_max=45))
    assert "R = 0" not in said(weld(named("BS7910 weld air"), stress_max=45))


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (named("2024T3"), "law.name: there is no material 2024T3; did you mean 2024-T3?"),
        (offered(KINDS["two_stage"]) | {"m2": 6}, "law.m2: must be less than m1"),
        (walker_table((0, 0.5, 0)), "law.curve[3].R: there is already"),
        (walker_table((0,)), "law.curve: needs 2"),
    ],
)
def test_bad_input_names_its_field(law, message):
    assert message in refusal(law_case(law))


def test_users_add_materials_in_a_file():
    with using(host := MemoryHost()):
        path = host.settings_folder / "materials.toml"
        host.write(path, OWN.encode("utf-16"))
        found = life(named("sm490 LOT 7"), 200, 140)
        exact = 2 * (0.002**-0.5 - 0.02**-0.5) / (2e-11 * (60 * sqrt(pi)) ** 3)
        assert (found.values["cycles"], found.warnings) == (near(exact, 1e-8), [])

        host.write(path, OWN.replace("m = 3", "m = -3").encode())
        assert "materials.toml: material[1].law.m: " in refusal(law_case(named("SM490 lot 7")))
        assert law_of(named("2024-T3")).n == 3.2
        host.write(path, OWN.replace("SM490 lot 7", "2024-t3").encode())
        assert "already a material" in refusal(law_case(named("other")))
    with using(MemoryHost()):
        assert "there is no material" in refusal(law_case(named("SM490 lot 7")))


def test_the_catalogue(command):
    code, text, _ = command("list", "materials")
    assert code == 0
    assert all(material.name in text for material in bundled().values())
    assert all(words in text for words in ("upper bound", "R = -2 to 0.7", "after BS 7910"))
