import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from conversions.csvfile import csv_bytes, unguard


def cells(content):
    return next(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_excel_is_told_that_it_is_utf_8():
    assert csv_bytes([["m²", "Ω"]]) == b"\xef\xbb\xbf" + "m²,Ω\r\n".encode()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", "-500 ft"])
def test_what_could_be_a_formula_stays_text(text):
    assert cells(csv_bytes([[text]])) == [f"'{text}"]


def test_a_negative_number_and_the_minute_sign_are_left_alone():
    assert cells(csv_bytes([["-152.4", "'"]])) == ["-152.4", "'"]


@given(row=st.lists(st.text("'=+-@\t\r\n\",1. a"), min_size=1))
def test_unguard_undoes_the_guard_exactly(row):
    assert [unguard(cell) for cell in cells(csv_bytes([row]))] == row
