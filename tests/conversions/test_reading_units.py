import pytest

from conversions.engine import unit_readings
from conversions.models import Prefix, Unit


@pytest.mark.parametrize(
    ("symbol", "spellings"),
    [
        ("km", ["kilometre", "kilometers", "Km", "KM", "kms", "km."]),
        ("kt", ["knots", "KT", "kts", "knot (kt)", "knot (international)"]),
        ("m/s", ["m·s⁻¹", "m s^-1", "m.s-1", "m*s**-1", "metres per second", "M/S", "MPS"]),
        ("m/s²", ["m/s2", "m/s^(2)", "metre per second squared"]),
        ("g·cm", ["g cm", "gram centimetres"]),
        ("m³", ["m3", "cubic metres", "cu m", "metre cubed"]),
        ("ft²", ["sq. ft", "square feet", "FT2"]),
        ("N·m", ["Nm", "N m", "N ⋅ m", "newton-metre", "newton metres"]),
        ("kW·h", ["kWh", "kilowatt hour", "KWH"]),
        ("W/(m²·K)", ["W/m²·K", "W/m2K", "watt per square metre kelvin", "(W/m²)/K"]),
        ("µs", ["\u03bcs", "us", "microseconds"]),
        ("kΩ", ["k\u2126", "kiloohm", "kilohms"]),
        ("°C", ["℃", "ºC", "° C", "deg C", "degrees Celsius"]),
        ("s⁻¹", ["1/s", "/s", "per second"]),
        ("gal (U.S. liquid)/h", ["US gal/h", "U.S. gallons per hour", "gallon (U.S. liquid)/hr"]),
        ("° ' \"", ["°′″", "degrees, minutes and seconds", "DMS"]),
    ],
)
def test_each_spelling_leads_to_the_annex_symbol(catalogue, symbol, spellings):
    best = {each: [r.symbol for r in unit_readings(catalogue, each)[:1]] for each in spellings}
    assert best == {each: [symbol] for each in spellings}


def test_every_unit_is_read_by_its_symbol_and_all_its_names(catalogue):
    for unit in Unit.objects.all():
        for text in (unit.symbol, unit.name, *unit.other_names):
            best = unit_readings(catalogue, text)[0]
            assert (best.units, best.strict) == ((unit.ref,), True), text


def test_all_sixteen_prefixes_work_by_symbol_and_by_name(convert):
    assert Prefix.objects.count() == 16
    for prefix in Prefix.objects.all():
        for text in (f"1 {prefix.symbol}Pa", f"1 {prefix.name}pascal"):
            assert float(convert(text, "Pa").value) == float(f"1e{prefix.power}")


def test_a_power_takes_in_the_prefix(convert):
    assert convert("1 ns⁻¹", "s⁻¹").value == "1000000000"
    assert convert("1 mm²/s", "m²/s").value == "0.000001"


@pytest.mark.parametrize(
    "text", ["dB", "week", "°C⁻¹", "°/s", "g/kg", "C/kg·s", "h and min", "joules per kilogram"]
)
def test_correct_writing_is_strict(catalogue, text):
    assert unit_readings(catalogue, text)[0].strict


@pytest.mark.parametrize(
    "text", ["Kg", "kts", "hpa", "m3", "amp", "Newtons", "metre/second", "joules/kg", "m per s"]
)
def test_loose_writing_is_understood_but_not_strict(catalogue, text):
    assert not unit_readings(catalogue, text)[0].strict


@pytest.mark.parametrize(
    "text", ["Im", "Lr", "", "m/", "(m", "m^0", "m (s)", "J/mol/K", "\0", "m" * 999]
)
def test_nonsense_has_no_reading(catalogue, text):
    assert unit_readings(catalogue, text) == ()


@pytest.mark.parametrize("text", ["1 µµF", "1 mkg", "1 kilomegawatt"])
def test_a_compound_prefix_is_refused_with_its_clause(refusal, text):
    error = refusal(text)
    assert (error.code, "B 4.3" in error.message) == ("unknown_unit", True)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("kt", "NM/h", True),
        ("L", "dm³", True),
        ("C/kg·s", "C/(kg·s)", True),
        ("km/h", "m/s", False),
        ("°C", "K", False),
        ("Gy", "Sv", False),
        ("h", "h and min", False),
    ],
)
def test_readings_are_the_same_only_if_they_measure_alike(catalogue, one, other, same):
    assert unit_readings(catalogue, one)[0].same_as(unit_readings(catalogue, other)[0]) is same
