import pytest

from regulations.models import Footnote
from tests.importing.samples import HEADER, document, findings

AIRSPEED = ["4.1", "airspeed d)", "km/h", "kt"]


@pytest.mark.parametrize(
    "name",
    [
        *(f"distance (long){mark}" for mark in (" a)", "a)", " (a)", "[a]", "ᵃ", "a", "^a")),
        "distance (long) <sup>a)</sup>",
        "distance (long) ^{a)}",
    ],
)
def test_a_mark_comes_off_its_name(import_table, name):
    assert import_table([HEADER, ["1.3", name, "km", "NM"], AIRSPEED])["findings"] == []


def test_a_mark_raised_in_word_comes_off_its_symbol(store):
    assert not store(document([HEADER, ["9.8", "sound level", "dB~f~)", ""]])).own_refs


def test_a_file_with_no_marks_says_nothing_of_footnotes(import_table):
    assert import_table([HEADER, ["4.16", "wind speed", "m/s", "kt"]])["findings"] == []


def test_a_file_with_marks_leaves_out_the_footnotes_that_it_does_not_mark(import_table):
    result = import_table([HEADER, AIRSPEED, ["4.16", "wind speed", "m/s", "kt"]])
    assert findings(result) == [("4.16", "footnote", "omitted", "")]


def test_another_letter_and_other_words_are_the_same_footnote(store):
    note = ["b) Sound pressure level may be in decibels; give the reference level."]
    table = store([HEADER, ["9.8", "sound level", "dBb)", ""], note])
    assert table.variant_of("9.8").values == {"mark": "b"}


def test_the_annexs_misprinted_letter_still_means_the_decibel(store):
    note = ["e) For wind speed, 1 kt counts as 0.5 m/s."]
    table = store([HEADER, ["9.2", "mass density", "dB e)", ""], note])
    decibel = Footnote.objects.get_by_natural_key("decibel")
    assert table.by_ref["9.2"].values["footnote"] == decibel.summary


def test_a_footnote_with_another_figure_is_the_states_own(import_table):
    note = "Under 8 km, visibility may be in m."
    result = import_table([HEADER, ["1.16", "visibility c)", "km", ""], [f"c) {note}"]])
    assert findings(result) == [("1.16", "footnote", "substantive", note)]
