from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from endplate import InputError
from endplate.core.units import SYSTEMS
from endplate.inputs.numbers import quantity


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("3/4", "length", 19.05),
        ('1 1/8"', "length", 28.575),
        ("1-1/8", "length", 28.575),
        ("¾", "length", 19.05),
        ("1⅛ in", "length", 28.575),
        ("M20", "length", 20),
        ("20mm", "length", 20),
        ("0,75", "length", 19.05),
        ("30'-6\"", "span", 9296.4),
        ("30' 6 1/2\"", "span", 9309.1),
        ("10 m", "span", 10_000),
        ("30", "span", 9144),
        ("$1,250.00", "price", 1250),
        ("1.250,00 €", "price", 1250),
        ("55kN/m", "line_load", 55),
        ("100 kN·m", "moment", 1e8),
        ("12 kip-in", "moment", 1_355_817.95),
        ("345 MPa", "stress", 345),
    ],
)
def test_values_as_people_type_them(text, kind, expected):
    assert quantity(text, kind, SYSTEMS["us"].factor(kind)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("1,250", "ambiguous"),
        (datetime(2026, 3, 4), "is a date"),
        ("4-Mar", "is a date"),
        ("3/4/2026", "is a date"),
        ("3/0", "divides by zero"),
        ("nan", "not a number"),
        (float("inf"), "not a finite"),
        (True, "not a number"),
        ("3 kN", "not a unit of length"),
        ("3 4", "not a number"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(value, cause):
    with pytest.raises(InputError, match=cause):
        quantity(value, "length")


@given(st.integers(1, 2000))
def test_a_size_that_is_shown_reads_back(thirty_seconds):
    size = thirty_seconds / 32 * 25.4
    assert quantity(SYSTEMS["us"].size(size), "length", 25.4) == pytest.approx(size)


@given(st.text("0123456789.,/-'\" eE$m¾", max_size=9), st.sampled_from(["length", "price", "number"]))
def test_any_text_is_a_finite_number_or_a_plain_refusal(text, kind):
    try:
        assert abs(quantity(text, kind)) < float("inf")
    except InputError as error:
        assert str(error).startswith(repr(text))
