"""Typed numbers, against the conversion factors of NIST SP 811."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hipet86 import InputError
from hipet86.core.typed_numbers import read_number, split_numbers
from hipet86.core.units import (
    CONVERTED,
    DEGREES_APART,
    from_shown,
    showing,
    shown_unit,
    to_shown,
)


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        ("3.6m", "mm", 3600),
        ("３．６ ｍ", "mm", 3600),
        ("3*1200", "mm", 3600),
        ("1/4 in", "mm", 6.35),
        ("1 ft + 3 in", "mm", 381),
        ("(1+2) m / 2", "mm", 1500),
        ("-2^2 + sqrt(16)*2", "", 4),
        ("12 kgf/mm2", "MPa", 117.6798),
        ("206GPa", "MPa", 206000),
        ("5 kN/m", "N/mm", 5),
        ("2 tf", "N", 19613.3),
        ("2 kNm", "N·mm", 2e6),
        ("100 cm⁴", "mm⁴", 1e6),
        ("7.85 g/cm3", "kg/m³", 7850),
        ("68 °F", "°C", 20),
        ("293.15 K", "°C", 20),
        ("18 °F", DEGREES_APART, 10),
        ("10 K", DEGREES_APART, 10),
        ("12×10⁻⁶/K", "1/°C", 1.2e-5),
        ("1e-5 mm/cycle", "m/cycle", 1e-8),
        ("5 %", "", 0.05),
        ("1e6 cycles", "", 1e6),
    ],
)
def test_exact_conversions_leave_no_rounding_error(text, unit, number):
    assert read_number(text, unit) == number


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        ("1 ksi", "MPa", 6.894757),
        ("1 lbf-ft", "N·mm", 1355.818),
        ("1 lb/in3", "kg/m³", 27679.90),
        ("1 ksi√in", "MPa√m", 1.098843),
        ("1 ksi*in^0.5", "N/mm^1.5", 34.74848),
        ("1 N*m/deg", "N·mm/rad", 57295.78),
    ],
)
def test_tabulated_factors(text, unit, number):
    assert read_number(text, unit) == pytest.approx(number, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("3 kg", "mm", "wrong kind of unit; it must convert to mm"),
        ("12 kg/mm2", "MPa", "write kgf"),
        ("5 mm", "m/cycle", "wrong kind"),
        ("30 deg", "", "no unit"),
        ("3 furlongz", "mm", "not a known unit"),
        ("3 + 4 m", "mm", "every term"),
        ("20 °C + 5 °C", "°C", "cannot be added"),
        ("1/0", "", "no finite value"),
        ("9^9^9", "", "no finite value"),
        ("1,000", "mm", "must be a number"),
        ("2 1/2 in", "mm", "must be a number"),
        ("__import__('os')", "", "must be a number"),
        ("(" * 5000, "", "must be a number"),
    ],
    ids=lambda value: value[:12],
)
def test_refusals(text, unit, words):
    with pytest.raises(InputError, match=words):
        read_number(text, unit)


@given(st.text("0123456789.e+-*/^() mNkgf°CFi√%²", max_size=14), st.sampled_from(list(CONVERTED)))
def test_any_text_is_a_number_or_a_clear_error(text, unit):
    try:
        assert isinstance(read_number(text, unit), float)
    except InputError as error:
        assert error.message("ja") != error.message("en")


@pytest.mark.parametrize("system", ["kgf", "us"])
def test_the_table_of_shown_units_agrees_with_pint(system):
    for unit in CONVERTED:
        with showing(system):
            bare, name = read_number("7", unit), shown_unit(unit)
            assert to_shown(from_shown(7.0, unit), unit) == pytest.approx(7)
        assert read_number(f"7 {name}", unit) == pytest.approx(bare, rel=1e-12), unit


def test_a_list_parts_at_commas_and_before_new_numbers():
    assert split_numbers("1 m 2 m, 3 -4 2 * 3") == ["1 m", "2 m", "3", "-4", "2 * 3"]


def test_showing_another_system_does_not_load_pint():
    code = (
        "import sys; from hipet86.cli.main import main;"
        "assert main(['run', 'cantilever', '--units', 'us']) == 0; assert 'pint' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)
