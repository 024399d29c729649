from contextlib import suppress

from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from regulations.files import FileRefused
from regulations.importing.differences import plan_differences, read_list_file
from regulations.importing.tables import plan_table, read_table_file
from regulations.models import State
from tests.importing.samples import CHECKLIST, FACTORS, HEADER, ROWS, text

FRAGMENTS = [
    *(cell for row in ROWS for cell in row),
    *("x-", "a)", "ᵉ⁾", "²", "٣", "^", "(", ")", "/", ",", ";", "-", "\n", " ", "*", "?", "0"),
    *("5.3", "oil consumption", "jet engines", "foot", "lambert", "1/π", "E+04", "9e99", "4,828"),
    *("Table 3-4", "Chapter 3", " to ", "Annex 6", "A", "NIL", "Oct", "01/02/2020", "46032"),
]
CELL = st.lists(st.sampled_from(FRAGMENTS) | st.text(max_size=3), max_size=3).map("".join)
ANY_ROWS = st.lists(st.lists(CELL, max_size=4), max_size=6)


def encoded(header, rows):
    return text([header, *rows]).encode(errors="replace")


@settings(max_examples=150)
@given(header=st.sampled_from([HEADER, HEADER[1:], FACTORS]), rows=ANY_ROWS)
def test_a_table_that_was_applied_has_nothing_left_to_change(utopia, header, rows):
    with suppress(FileRefused), transaction.atomic():
        lines = read_table_file("", encoded(header, rows))
        plan = plan_table(lines, utopia)
        if plan.report.settled:
            plan.apply(None, "")
            again = plan_table(lines, utopia)
            assert (again.changes, again.findings) == ([], plan.findings)
        transaction.set_rollback(True)


@settings(max_examples=150)
@given(rows=ANY_ROWS)
def test_a_settled_list_has_a_reference_in_every_entry(rows):
    with suppress(FileRefused):
        lines = read_list_file("", encoded(CHECKLIST, rows))
        plan = plan_differences(lines, State.objects.get(slug="aruba"))
        assert not plan.report.settled or all(draft.entry.items for draft in plan.drafts)
