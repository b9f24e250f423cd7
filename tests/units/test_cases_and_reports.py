"""Every example, given in and shown in each system of units."""

import json
import re
from functools import cache

import pytest

import hipet86
from hipet86.core.restating import restated, restated_message
from hipet86.core.text import LANGUAGES, Text, say
from hipet86.core.units import (
    CONVERTED,
    THE_SAME_IN_ALL,
    AsGiven,
    pair_units,
    showing,
    shown_unit,
    to_shown,
)
from hipet86.drawing.fonts import missing_glyphs
from hipet86.drawing.page import Beside, ByMedium, Graph, Grid, Stack
from hipet86.drawing.sketch import Caption, Dimension, Sketch
from hipet86.drawing.units import in_shown_units
from hipet86.files.cases import examples
from hipet86.forms.fields import put, specs
from hipet86.forms.units import unit_at
from hipet86.programs.menu import MENU, solve
from tests.support import refusal

BEAM = {
    "program": "beam",
    "material": {"E": 206000},
    "span": [{"length": 2540, "section": {"shape": "circle", "d": 50.8}}],
    "support": [{"x": 0, "type": "fixed"}],
    "load": [{"type": "point", "x": 2540, "P": 980.665}],
}
# One of each program that calculates in a moment.
SHOWN = (
    *("continuous-beam", "water-tank", "plate-with-hole", "surface-flaw", "growth-fit"),
    *("three-blocks", "surface-crack-life", "ceramic-shaft", "weld-a", "notched-alloy"),
    *("lap-joint-tests", "bracket-loads"),
)
CAVEAT = " (bare numbers here are not converted)"


@cache
def solved(name):
    return solve(hipet86.load(name))


def numbers(value, path=()):
    if isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers(inner, (*path, step))
    elif isinstance(value, float):
        yield path, value


def leaves(panel):
    if isinstance(panel, Stack | Beside):
        return [leaf for part in panel.panels for leaf in leaves(part)]
    return [panel.screen, panel.paper] if isinstance(panel, ByMedium) else [panel]


def words_of(panel):
    for leaf in leaves(panel):
        if isinstance(leaf, Sketch):
            yield from (i.words for i in leaf.items if isinstance(i, Caption | Dimension))
        elif isinstance(leaf, Grid):
            yield from (cell for row in [*leaf.header, *leaf.rows] for cell in row)
        elif isinstance(leaf, Graph):
            yield from (leaf.x.label, leaf.x.unit, leaf.y.label, leaf.y.unit)
            yield from (mark.label for mark in leaf.marks)


def drawn(name, system):
    with showing(system):
        panels = [in_shown_units(page.body) for page in solved(name).result.pages]
    return [say(words, "en").strip() for panel in panels for words in words_of(panel)]


@pytest.mark.parametrize("system", ["si", "kgf", "us"])
def test_every_example_is_the_same_case_when_given_in_each_system(system):
    """The same case to 13 figures, with what coincided still coinciding."""
    for name in examples():
        case = hipet86.load(name)
        draft, given = case.to_draft(), case.to_draft()
        for path, number in numbers(draft):
            with showing(system):
                if unit := unit_at(type(case), draft, path):
                    put(given, path, f"{to_shown(number, unit)!r} {shown_unit(unit)}")
        back, own = dict(numbers(hipet86.load(given).to_draft())), dict(numbers(draft))
        assert back == pytest.approx(own, rel=1e-13), name
        assert all(back[path] == n for path, n in own.items() if float(f"{n:.12g}") == n), name


def test_a_beam_in_inches_and_kgf_gives_the_same_result():
    span = [{"length": "100 in", "section": {"shape": "circle", "d": "2 in"}}]
    load = [{"type": "point", "x": "2.54 m", "P": "0.1 tf"}]
    given = BEAM | {"material": {"E": "206 GPa"}, "span": span, "load": load}
    assert hipet86.run(given).values == hipet86.run(BEAM).values


def test_units_that_depend_on_the_case():
    life = hipet86.load("three-blocks").to_draft()
    life["law"] = {"type": "threshold_paris", "C": 1e-13, "m": 3, "K_unit": "N/mm^1.5"}
    life["law"] |= {"rate_unit": "mm/cycle", "dK_th": "1 MPa√m"}
    life["block"][0]["max"] = "10 kgf/mm2"
    case = hipet86.load(life).to_draft()
    assert case["law"]["dK_th"] == pytest.approx(1000**0.5)
    assert case["block"][0]["max"] == 98.0665
    assert "block[1].max" in refusal(life | {"load": "force"})


def test_a_wrong_unit_names_its_field_and_a_quoted_number_is_still_refused():
    assert 'material.E: "kN" is the wrong kind' in refusal(BEAM | {"material": {"E": "5 kN"}})
    assert "must be a number" in refusal(BEAM | {"material": {"E": "206000"}})


def test_the_table_knows_every_declared_unit():
    def declared(model):
        for spec in specs(model).values():
            yield spec.about.unit, f"{model.__name__}.{spec.key}"
            for inner in spec.models:
                yield from declared(inner)

    found = [pair for entry in MENU for pair in declared(entry.program.case_type)]
    for name in SHOWN:
        result = solved(name).result
        quantities = [value.quantity for value in result.values]
        quantities += [quantity for table in result.tables for quantity in table.columns]
        found += [(quantity.unit, f"{name}: {quantity.name}") for quantity in quantities]
    unknown = {
        (part, where)
        for unit, where in found
        for part in pair_units(unit) or [unit]
        if not (isinstance(part, AsGiven) or part in CONVERTED or part in THE_SAME_IN_ALL)
    }
    assert not unknown, "add these to a table in core/units.py"


def test_the_fonts_have_every_shown_unit():
    names = "".join(other.name for pair in CONVERTED.values() for other in pair if other)
    assert not missing_glyphs(names, pen=True) and not missing_glyphs(names, pen=False)


@pytest.mark.parametrize("name", SHOWN)
def test_no_page_in_us_units_keeps_one_of_ours(name):
    ours = re.compile(r"\b(mm|MPa|N·mm|N/mm)\b|^N$|\(N\)|(?<!/)°C")
    left = {words for words in drawn(name, "us") if ours.search(words)}
    assert left == ({"MPa√m"} if name == "growth-fit" else set())  # the constants go with C


def test_sketches_grids_and_marks_are_converted():
    assert {"q=22.84→68.52", "dT=27", "δ=0.07874", "(lbf·in)"} <= {*drawn("continuous-beam", "us")}
    assert {"W=3.937", "1.181", "σmax (ksi)", "11.6"} <= {*drawn("three-blocks", "us")}
    assert {"W=100", "σmax (kgf/mm²)", "8.158"} <= {*drawn("three-blocks", "kgf")}


def test_a_curve_is_converted_with_its_axis():
    result = solve(hipet86.load(BEAM)).result
    with showing("us"):
        graphs = [leaf for page in result.pages for leaf in leaves(in_shown_units(page.body))]
    shear = next(leaf for leaf in graphs if isinstance(leaf, Graph) and leaf.y.unit == "lbf")
    assert (shear.x.unit, shear.x.high, shear.series[0].x.max()) == ("in", 100, 100)
    assert abs(shear.series[0].y).max() == pytest.approx(220.46226)


def test_reports_follow_the_system_and_data_does_not(tmp_path):
    report = hipet86.run(BEAM)

    def saved(suffix, units):
        return report.save(tmp_path / f"a{suffix}", units=units)[0].read_text("utf-8")

    text = saved(".txt", "kgf")
    assert "P=100 kgf" in text and re.search(r"-?254000 kgf·mm", text) and "(N" not in text
    assert "length=100 in" in saved(".txt", "us")
    assert saved(".csv", "us") == saved(".csv", "si")
    assert json.loads(saved(".json", "us"))["values"] == report.values
    with pytest.raises(hipet86.InputError, match="units"):
        saved(".txt", "cgs")


def test_the_flag_overrules_the_setting(command, home):
    home.mkdir()
    (home / "settings.toml").write_text('units = "kgf"\n')
    assert "kgf/mm²" in command("run", "cantilever")[1]
    assert "ksi" in command("run", "cantilever", "--units", "us")[1]
    assert '"MPa"' in command("run", "cantilever", "--json")[1]
    assert "kgf" not in command("new", "beam")[1]


@pytest.mark.parametrize(
    ("ours", "shown"),
    [
        ("x = 254 to 508 mm is 3 times too long", "x = 10 to 20 in is 3 times too long"),
        ("1.5e6 cycles at 254 mm", "1.5e6 cycles at 10 in"),
        ("at 100 °C", "at 212 °F"),
        ("dT = 100 °C", "dT = 180 °F"),
        ("heat it by 100 °C", "heat it by 100 °C"),
        ("25.4 mm, not 30", "25.4 mm [1 in], not 30" + CAVEAT),
        ("25.4 mm is odd; give it in mm", "25.4 mm [1 in] is odd; give it in mm"),
    ],
)
def test_a_message_never_mixes_systems_unmarked(ours, shown):
    with showing("us"):
        once = restated_message(Text(ours, ours))
        assert once.en == shown
        assert all(say(restated(once), lang) == say(once, lang) for lang in LANGUAGES)
