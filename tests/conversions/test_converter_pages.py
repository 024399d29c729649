import csv
import html
import io
import re

import pytest
from django.test import Client
from django.urls import reverse

from conversions.forms import MAX_LINES
from conversions.models import Prefix, TemperatureFormula, Unit


def text_of(response):
    assert response.status_code == 200
    words = html.unescape(re.sub(r"<[^>]+>", " ", response.text))
    return " ".join(words.split())


def links(response, prefix):
    return [html.unescape(url) for url in re.findall(f'href="({prefix}[^"]*)"', response.text)]


def test_the_answer_shows_with_its_reading_and_its_rows(client):
    response = client.get("/convert/", {"q": "100 kt to km/h"})
    assert "185.2 km/h Read as 100 kt (knot)" in text_of(response)
    assert "/reference/icao/table-c-1/knot-international/" in links(response, "/reference/")


def test_number_and_unit_may_be_separate_fields(client):
    assert "3 048 m" in text_of(client.get("/convert/", {"q": "10000", "unit": "ft", "to": "m"}))


def test_figures_in_the_unit_field_do_not_run_on_from_the_number(client):
    assert "Give only a unit" in text_of(client.get("/convert/", {"q": "1", "unit": "100 ft"}))


def test_a_question_offers_links_that_keep_the_options(client):
    question = client.get("/convert/", {"q": "1 gal", "to": "L", "basis": "printed"})
    us, uk = (text_of(client.get(url)) for url in links(question, r"/convert/\?"))
    assert "3.785 412 L Read as" in us
    assert "4.546 092 L" in uk.partition("Read as")[0]


def test_an_error_keeps_what_was_typed_and_links_to_its_field(client):
    response = client.get("/convert/", {"q": "5 m", "to": "<zork>"})
    assert 'value="&lt;zork&gt;"' in response.text
    assert 'href="#id_to"' in response.text
    assert "<zork>" not in response.text


@pytest.mark.parametrize("page", ["/convert/", "/convert/datetime/"])
@pytest.mark.parametrize("query", ["q=", "q=%00", "q=%FF", "q=1e999+m&unit=m", "q=" + "9" * 5000])
def test_bad_input_gets_a_message(client, page, query):
    assert "There is a problem" in text_of(client.get(f"{page}?{query}"))


def test_everything_the_working_can_cite_has_a_page(client):
    items = {
        *Unit.objects.exclude(part="").values_list("part", "item"),
        *(("table-3-1", each.ref) for each in Prefix.objects.all()),
        *(("table-c-2", each.ref) for each in TemperatureFormula.objects.all()),
        ("guidance", "c-2.1"),
    }
    urls = {reverse("item", args=["icao", *item]) for item in items}
    for page in ("/audit/", "/convert/datetime/"):
        urls.update(links(client.get(page), "/reference/icao/"))
    assert [url for url in urls if client.get(url).status_code != 200] == []


def test_a_column_marks_a_bad_line_in_place():
    form = {"values": "1000\n\nten\n2 NM\n", "unit": "ft", "to": "m"}
    page = text_of(Client(enforce_csrf_checks=True).post("/convert/column/", form))
    assert re.search("1 line was not converted.*304.8 m.*3 ten Not converted.*3 704 m", page)


def test_a_column_downloads_with_its_rows_in_line(client):
    form = {"values": "-1000\n\n=1+1", "unit": "ft", "to": "m", "download": "csv"}
    response = client.post("/convert/column/", form)
    _, good, blank, bad = csv.reader(io.StringIO(response.content.decode("utf-8-sig")))
    assert good[2:5] == ["-304.8", "m", "yes"]
    assert not any(blank)
    assert (bad[0], bad[2], bool(bad[-1])) == ("'=1+1", "", True)


def test_too_long_a_column_is_refused(client):
    response = client.post("/convert/column/", {"values": "1 m\n" * (MAX_LINES + 1)})
    assert f"at most {MAX_LINES} lines" in text_of(response)


@pytest.mark.parametrize(
    "row",
    ["500 926.000", "100 53.996", "50 000 15 240.000", "1 000 3 280.84", "0.25 15.0", "20 0.33"],
)
def test_the_aip_tables_go_both_ways(client, row):
    assert f" {row} " in text_of(client.get("/convert/tables/"))


def test_the_date_page_answers_or_asks(client):
    assert "25 August 1983" in text_of(client.get("/convert/datetime/", {"q": "19830825"}))
    question = client.get("/convert/datetime/", {"q": "05/06/2024"})
    assert len(links(question, r"/convert/datetime/\?")) == 2


def test_the_audit_page_lists_differences_and_notes(client):
    page = text_of(client.get("/audit/"))
    assert "gallon (U.K. liquid) 4.546 092 E−03 4.546 09 E−03 definition 0.44" in page
    assert "85 FR 62698" in page


@pytest.mark.parametrize(
    "name", ["convert", "convert-column", "convert-tables", "convert-datetime"]
)
def test_no_page_sets_a_cookie(client, name):
    assert not client.get(reverse(name)).cookies
