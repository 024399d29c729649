from fractions import Fraction

import pytest

from conversions.engine import read_number


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("41 000", "41000"),
        ("41\u202f000", "41000"),
        ("41\u00a0000", "41000"),
        ("2.567 321", "2.567321"),
        ("0.133 47", "0.13347"),
        ("3 386.389", "3386.389"),
        ("998,25", "998.25"),
        ("0,250", "0.25"),
        ("1234,567", "1234.567"),
        ("1,013 25", "1.01325"),
        ("2,500,000", "2500000"),
        ("1,013.25", "1013.25"),
        ("1.013,25", "1013.25"),
        (".5", "0.5"),
        ("3.523 907 E – 02", "0.03523907"),
        ("2.540 000 *E − 02", "0.0254"),
        ("4.5e3", "4500"),
        ("4.5 × 10³", "4500"),
        ("4.5x10^-2", "0.045"),
        ("10⁻³", "0.001"),
        ("3/4", "0.75"),
        ("2 1/4", "2.25"),
        ("-2 1/4", "-2.25"),
        ("2¼", "2.25"),
        ("−7", "-7"),
        ("– 7", "-7"),
        ("+7", "7"),
        ("٣٥٠", "350"),
    ],
)
def test_a_number_is_read_however_it_is_written(convert, typed, value):
    assert convert(f"{typed} m", "m").value == value


@pytest.mark.parametrize(
    "typed", ["1..5", "1.2.3", "35 00", "1,2,3", "1/0", "2 5/4", "--5", "1e+", ""]
)
def test_a_malformed_number_is_refused(refusal, typed):
    assert refusal(f"{typed} m", "ft").code == "bad_number"


def test_the_one_of_a_reciprocal_unit_is_not_taken_for_a_decimal(convert):
    assert convert("0.250 1/s", "Hz").value == "0.25"


def test_commas_between_thousands_are_pointed_out(convert):
    assert "5.4.2" in convert("2,500,000 kg", "t").warnings[0]


def test_a_number_in_running_text_keeps_its_place():
    text = "climb to −1\u202f500 ft, then 12,000 ft"
    first = read_number(text, text.index("−"))
    assert (first.values, text[first.end :]) == ((-1500,), " ft, then 12,000 ft")
    assert read_number(text, text.index("12")).values == (Fraction(12), Fraction(12000))
    assert read_number(text) is None
