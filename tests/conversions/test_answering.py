import pytest

from conversions.engine import format_factor


def spaced(text):
    return text.replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("text", "to", "display", "exact"),
    [
        ("41 000 ft", "m", "12 496.8 m", True),
        ("914.4 m", "ft", "3 000 ft", True),
        ("-1 lb", "kg", "−0.453 592 37 kg", True),
        ("1 kt", "m/s", "0.514 444 4 m/s", False),
        ("1°", "rad", "0.017 453 29 rad", False),
        ("100 grad", "°", "90°", True),
        ("1 in", "NM", "0.000 013 714 90 NM", False),
        ("1 eV", "J", "1.602 176 634 × 10⁻¹⁹ J", True),
        ("100 000 km", "ft", "328 083 990 ft", False),
        ("1 inch of water (60°F)", "Pa", "248.84 Pa", False),
        ("1000 inch of water (60°F)", "Pa", "2.488 4 × 10⁵ Pa", False),
        ("105 min", "h and min", "1 h 45 min", True),
        ("-10.51°", "° ' \"", "−10°30'36\"", True),
        ("0.017 453 292 5 rad", "DMS", "1°0'0\"", False),
    ],
)
def test_the_answer_is_in_annex_style_to_the_digits_warranted(convert, text, to, display, exact):
    answer = convert(text, to)
    assert (spaced(answer.display), answer.exact) == (display, exact)


def test_a_number_never_breaks_across_lines(convert):
    assert convert("1 NM", "m").display == "1\u00a0852\u00a0m"
    assert format_factor("3.048000E-01") == "3.048\u00a0000\u00a0E−01"
    assert format_factor("1/πE+04") == "1/π\u00a0E+04"


def test_with_no_target_it_gives_the_si_unit_and_the_usual_ones(convert):
    answer = convert("90 km/h")
    assert spaced(answer.display) == "25 m/s"
    assert [each.unit for each in answer.equivalents] == ["kt", "ft/min"]


def test_the_printed_result_shows_only_where_it_differs(convert):
    assert spaced(convert("1 imperial gallon", "L").printed) == "4.546 092 L"
    assert convert("1 kt", "m/s").printed == ""


def test_the_printed_basis_substitutes_factors_as_attachment_c_does(convert):
    answer = convert("1 lb·ft/s", "kg·m/s", basis="printed")
    assert float(answer.value) == pytest.approx(0.4535924 * 0.3048, rel=1e-14)
    assert not answer.exact
    assert ("guidance", "c-2.1") in [(step.part, step.ref) for step in answer.working]


def test_the_working_cites_each_row_used(convert):
    cited = {(step.part, step.ref) for step in convert("100 kt", "km/h").working}
    assert cited >= {
        ("table-3-3", "knot"),
        ("table-3-1", "kilo"),
        ("table-c-1", "knot-international"),
        ("table-c-1", "km-per-h"),
    }


@pytest.mark.parametrize(
    ("text", "to", "warns"),
    [
        ("5 N·m", "J", True),
        ("5 lbf·ft", "kJ", True),
        ("5 ft·lbf", "J", False),
        ("5 lbf·in", "N·m", False),
    ],
)
def test_torque_into_joules_warns(convert, text, to, warns):
    assert any("torque" in warning for warning in convert(text, to).warnings) is warns


@pytest.mark.parametrize(
    ("text", "to", "value", "formulae"),
    [
        ("20 °C", "K", "293.15", ["celsius-to-kelvin"]),
        ("212 °F", "°C", "100", ["fahrenheit-to-celsius"]),
        ("100 °C", "°F", "212", ["fahrenheit-to-celsius"]),
        ("-459.67 °F", "K", "0", ["fahrenheit-to-kelvin"]),
        ("0 K", "°C", "-273.15", ["kelvin-to-celsius"]),
        ("671.67 °R", "°C", "100", ["rankine-to-kelvin", "kelvin-to-celsius"]),
    ],
)
def test_temperatures_follow_table_c_2(convert, text, to, value, formulae):
    answer = convert(text, to)
    assert (answer.value, answer.exact) == (value, True)
    assert [step.ref for step in answer.working if step.part == "table-c-2"] == formulae


def test_a_difference_of_temperature_takes_no_offset(convert):
    assert convert("-300 °C", "°F", difference=True).value == "-540"
    assert convert("5 Δ°C", "°F").value == "9"
    assert convert("5 °C/km", "°F/km").value == "9"


def test_nothing_is_colder_than_absolute_zero(refusal):
    assert refusal("-459.68 °F", "°C").code == "out_of_range"
