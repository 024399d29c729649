import math

import pytest

from conversions.audit import audit_items
from conversions.models import EditorialNote, Factor, Unit
from tests.conversions import pint_oracle


def printed_value(factor):
    return float(factor.factor.replace("1/π", str(1 / math.pi)))


def agrees_with_print(value, factor):
    decimals = 6 if "π" in factor.factor else factor.factor.index("E") - 2
    return f"{value:.{decimals}E}" == f"{printed_value(factor):.{decimals}E}"


def test_the_table_is_whole():
    assert (Factor.objects.count(), Factor.objects.filter(exact=True).count()) == (303, 107)


def test_every_row_converts_by_its_own_labels_to_its_printed_factor(convert):
    for factor in Factor.objects.all():
        answer = convert(f"1 {factor.label}", factor.target, basis="printed")
        assert agrees_with_print(float(answer.value), factor), factor.label


def test_every_row_converts_on_one_line_and_cites_itself(convert):
    for factor in Factor.objects.exclude(ref="lambert-decimal"):  # It restates the row above.
        answer = convert(f"1 {factor.label} to {factor.target}")
        assert factor.ref in [step.ref for step in answer.working], factor.label


def test_no_definition_strays_from_print_unless_the_audit_says_so(convert):
    audited = {item.ref for item in audit_items() if item.computed}
    for factor in Factor.objects.exclude(ref__in=audited):
        value = float(convert(f"1 {factor.label}", factor.target).value)
        assert agrees_with_print(value, factor), factor.label


def test_pint_agrees_with_print_except_where_the_audit_says_so(catalogue):
    theirs = {row.factor: pint_oracle.factor(row) for row in catalogue.rows}
    verdicts = {f.ref: agrees_with_print(value, f) for f, value in theirs.items() if value}
    assert sum(verdicts.values()) >= 240
    disagreements = {ref for ref, agrees in verdicts.items() if not agrees}
    assert disagreements <= {item.ref for item in audit_items() if item.computed}


def test_pint_agrees_with_our_definitions_far_past_the_printed_digits(catalogue, convert):
    # Pint builds these on the ISO Btu or on a measured constant, so they part sooner.
    near = {"therm", "ton-refrigeration"}
    for row in catalogue.rows:
        answer = convert(f"1 {row.factor.label}", row.factor.target)
        if answer.factor_digits is None and (theirs := pint_oracle.factor(row)):
            tolerance = 1e-6 if row.factor.ref in near else 1e-11
            assert float(answer.value) == pytest.approx(theirs, rel=tolerance, abs=0), (
                row.factor.ref
            )


def test_the_audit_gives_the_size_of_a_difference():
    gallon = next(item for item in audit_items() if item.ref == "gallon-uk-liquid")
    assert (gallon.printed, gallon.computed) == ("4.546092E-03", "4.54609E-03")
    assert float(gallon.parts_per_million) == pytest.approx(2 / 4.54609, abs=0.005)


def test_a_rounded_factor_marked_exact_is_in_the_audit():
    assert next(item for item in audit_items() if item.ref == "barrel").computed


def test_every_editorial_note_is_in_the_audit():
    notes = {(item.part, item.ref): item.note for item in audit_items()}
    assert EditorialNote.objects.exists()
    for note in EditorialNote.objects.all():
        assert note.text in notes[note.part, note.item]


@pytest.mark.parametrize(
    ("text", "to", "said"),
    [
        ("1 clo", "", "0.155"),
        ("3 m/s", "survey feet per hour", "retired"),
        ("1 ly", "km", "too low"),
    ],
)
def test_a_note_shows_on_any_conversion_that_uses_its_row(convert, text, to, said):
    assert said in " ".join(convert(text, to).warnings)


def test_the_audit_and_the_converter_follow_the_database(edits_catalogue, client):
    assert "yard" not in [item.ref for item in audit_items()]
    yard = Unit.objects.get(ref="yard")
    yard.definition = "0.9 m"
    yard.save()
    assert "yard" in [item.ref for item in audit_items()]
    assert client.get("/api/v1/convert", {"q": "10 yd"}).json()["value"] == "9"
