import pytest
from hypothesis import given
from hypothesis import strategies as st

from hipet86.core.numbers import exact, parse_number
from hipet86.core.text import cells, wrap


@pytest.mark.parametrize(
    ("text", "number"),
    [("１２．５", 12.5), ("ー３", -3), ("2E5", 2e5), ("1,5", None), ("nan", None), ("1_0", None)],
)
def test_typed_numbers(text, number):
    assert parse_number(text) == number


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_shown_number_reads_back_the_same(value):
    assert parse_number(exact(value)) == value


@given(st.text("ab 梁、(", max_size=80), st.integers(2, 30))
def test_wrapping_fits_and_loses_nothing(text, width):
    lines = wrap(text, width)
    assert max(map(cells, lines)) <= width
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
