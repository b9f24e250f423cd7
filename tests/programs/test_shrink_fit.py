import numpy as np
import pytest

import hipet86
from tests.support import User, refusal


def own(diameter, modulus, alpha, nu=0.3):
    properties = {"E": modulus, "nu": nu, "alpha": alpha}
    return {"material": "own", "diameter": diameter, "properties": properties}


PLAIN = {"program": "shrink_fit", "interference": 0.05, "friction": 0.2, "width": 30}
PLAIN |= {"shaft": own(50, 2e5, 4e-6), "ring": own(100, 2e5, 12e-6)}
PAPER = hipet86.load("ceramic-shaft").to_draft()


def test_a_plain_fit_is_lames():
    report = hipet86.run(PLAIN | {"clearance": 0.04})
    pressure = 2e5 * 0.05 / (2 * 50) * (1 - (50 / 100) ** 2)
    row = {name: column[0] for name, column in report.tables["temperatures"].items()}
    assert row["pressure"] == pytest.approx(pressure)
    assert row["push_out_force"] == pytest.approx(0.2 * pressure * np.pi * 50 * 30)
    assert (row["ring_hoop_stress"], row["ring_stress"]) == pytest.approx((125, 175))
    assert report.values["loose_temperature"] == pytest.approx(20 + 0.05 / 50 / 8e-6)
    assert report.values["assembly_temperature"] == pytest.approx(20 + 0.09 / 50 / 12e-6)
    assert report.tables["temperatures"]["pressure"][-1] == 0 and "loose" in report.warnings[0]


def test_the_three_curves_of_fig_5_fall_stay_level_and_rise():
    report = hipet86.run(PAPER | {"output": {"at": [20, 200, 450, 600]}})
    thin, thick = (report.tables["comparison"][f"pressure_{n}"] for n in (1, 2))
    assert thin == pytest.approx([51.373732, 44.1739, 39.516352, 28.752722])
    assert thick == pytest.approx([45.661925, 55.076924, 71.555091, 75.71959])
    level = report.tables["temperatures"]["pressure"]
    assert np.ptp(level) < 0.2 * level[0]


@pytest.mark.parametrize(("ring", "share"), [(9.9e-6, 0.3), (11.7e-6, 0.65)])
def test_fig_15_gives_the_papers_three_to_six_tenths(ring, share):
    parts = {
        "shaft": own(20, 3e5, 7.6e-6),
        "insert": own(30, 2e5, 18e-6),
        "ring": own(50, 2e5, ring),
    }
    assert hipet86.run(PLAIN | parts).values["level_thickness"] / 10 == pytest.approx(
        share, abs=0.02
    )


def test_the_level_insert_does_keep_the_pressure():
    bore = 25 + 2 * hipet86.run(PAPER).values["level_pressure_thickness"]
    sizes = {"compare": [[bore, bore * 55 / 44]], "output": {"at": [20, 600]}}
    cold, hot = hipet86.run(PAPER | sizes).tables["comparison"]["pressure_1"]
    assert hot == pytest.approx(cold)


def test_few_slits_heat_and_yield_are_warned_of():
    parts = {
        "insert": PAPER["insert"] | {"slits": 2},
        "ring": PAPER["ring"] | {"yield_stress": 160},
    }
    assert len(hipet86.run(PAPER | parts).warnings) == 3
    assert hipet86.run(PAPER | {"T_max": 450}).warnings == []


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"output": {"at": [20, 700]}}, "output.at[2]: 700 °C is outside"),
        ({"T_max": 650}, "T_max"),
        ({"interference": 34}, "use mm"),
        ({"ring": {"material": "SUS403", "diameter": 40}}, "ring.diameter"),
        ({"ring": {"material": "own", "diameter": 60}}, "ring.properties"),
        ({"ring": own(60, 2e5, 12)}, "steel's is"),
    ],
)
def test_refusals(change, told):
    assert told in refusal(PAPER | change)


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_a_plain_fit_in_ones_own_materials_from_the_keyboard(lang):
    user = User(lang)
    user.type("8<Enter>4<Enter>50<Enter>N<Enter>2e5<Enter><Enter><Enter>4e-6<PageDown>")
    user.type("4<Enter>100<PageDown>2e5<PageDown>0.05<Enter>")
    assert user.accept_all()["room_pressure"] == pytest.approx(75)


def warned(case):
    return " ".join(hipet86.run(case | {"T_max": 100}).warnings)


def test_a_yielding_ring_is_told_its_true_pressure():
    """It first yields at 75·σy/175, and is plastic throughout at 1.155·σy·ln 2."""
    assert "truly 30 to 56 MPa" in warned(PLAIN | {"ring": PLAIN["ring"] | {"yield_stress": 70}})


def test_a_ring_with_no_yield_stress_is_held_to_its_materials():
    tight = PAPER | {"interference": 0.12}
    assert "against 390" in warned(tight) and "assumed" in warned(tight)
    assert warned(tight | {"ring": PAPER["ring"] | {"yield_stress": 900}}) == ""
    assert "against 1000" in warned(PLAIN | {"interference": 0.4})


def test_an_overstressed_ceramic_or_insert_is_warned_of():
    strong = PAPER["ring"] | {"diameter": 100, "yield_stress": 2000}
    said = warned(PAPER | {"interference": 0.12, "ring": strong})
    assert "alumina shaft" in said and "insert yields" in said
    alumina = {"material": "Al2O3", "diameter": 100}
    assert "alumina ring" in warned(PLAIN | {"ring": alumina, "interference": 0.08})
    assert warned(PLAIN | {"ring": alumina, "interference": 0.03}) == ""


def test_the_papers_friction_is_not_for_steel():
    steel = {"program": "shrink_fit", "interference": 0.05}
    steel |= {"shaft": own(50, 2e5, 12e-6), "ring": own(100, 2e5, 12e-6)}
    assert "3.3 times too high" in warned(steel)
    assert warned(steel | {"friction": 0.15}) == ""


def test_unit_slips_are_warned_of():
    assert "shaft.properties.E = 310 MPa looks like GPa" in warned(
        PLAIN | {"shaft": own(50, 310, 4e-6)}
    )
    assert "roughness" in warned(PAPER | {"interference": 3.4e-5})
