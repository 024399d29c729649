import pytest


@pytest.mark.parametrize(
    ("text", "to", "value"),
    [
        ("FL100", "m", 3048),
        ("fl 050", "ft", 5000),
        ("3048 m", "FL", 100),
        ("2500FT", "M", 762),
        ("3/4SM", "m", 1207.008),
        ("500 fpm", "m/s", 2.54),
        ("36 KMH", "MPS", 10),
        ("7200 KG/H", "kg/s", 2),
        ("998 mb", "hPa", 998),
        ("Q0998", "Pa", 99800),
        ("A3000", "Pa", 30 * 3386.38),
        ("2400 rpm", "Hz", 40),
        ("10°30'36\"", "°", 10.51),
        ("10° 30′ 36″", "°", 10.51),
        ("10 deg 30 minutes", "°", 10.5),
        ("−0°45'", "°", -0.75),
        ("103036N", "°", 10.51),
        ("103036.36S", "°", -10.5101),
        ("0103036W", "°", -10.51),
        ("1030N", "°", 10.5),
        ("E010°30.6'", "°", 10.51),
        ("10 30 36 S", "°", -10.51),
        ("10.51N", "°", 10.51),
        ("1030N", "kN", 1.03),
        ("1 h 45 min", "min", 105),
        ("1h45", "min", 105),
        ("1h05m", "min", 65),
        ("1 hour and 45 minutes", "min", 105),
        ("1:45 h", "min", 105),
        ("1:45:30", "s", 6330),
        ("6 ft 6 in", "ft", 6.5),
        ("6'6\"", "ft", 6.5),
    ],
)
def test_a_value_is_read_as_aviation_writes_it(convert, text, to, value):
    assert float(convert(text, to).value) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("line", "value", "unit"),
    [
        ("100 kt to km/h", "185.2", "km/h"),
        ("100 KT TO KMH", "185.2", "km/h"),
        ("100 kt → km/h", "185.2", "km/h"),
        ("2 in in cm", "5.08", "cm"),
        ("254 cm in in", "100", "in"),
        ("1 in Hg in Pa", "3386.38", "Pa"),
        ("1 metre to the fourth power to cm⁴", "100000000", "cm⁴"),
        ("1 atmosphere (technical = 1 kgf/cm²)", "98066.5", "Pa"),
    ],
)
def test_one_line_may_carry_its_target(convert, line, value, unit):
    answer = convert(line)
    assert (answer.value, answer.unit) == (value, unit)


@pytest.mark.parametrize("text", ["10°60'", "106036N", "913036N", "1813036E", "1 h 75 min"])
def test_parts_and_coordinates_keep_to_their_range(refusal, text):
    assert refusal(text, "h" if "h" in text else "°").code == "out_of_range"


@pytest.mark.parametrize(
    ("text", "to", "said"),
    [
        ("FL100", "m", "pressure altitude"),
        ("30 inHg", "hPa", "32°F"),
        ("3 miles", "km", "not the nautical mile"),
        ("80 Kg", "lb", "case"),
        ("1 gal", "m/s²", "galileo"),
        ("2 H", "", "not hour"),
    ],
)
def test_an_assumption_is_stated(convert, text, to, said):
    assert said in " ".join(convert(text, to).warnings)


def test_correct_input_draws_no_warning(convert):
    assert convert("12 NM", "km").warnings == []
