import pytest

from tests import builders
from tests.exporting.reading import records, words


def test_the_findings_are_those_of_the_json(client):
    listed = client.get("/api/v1/compare?a=icao&b=gaca").json()["findings"]
    exported = records(client.get("/compare/findings.csv?a=icao&b=gaca"))
    assert sorted((row["Ref"], row["Kind"].lower(), row["Reason"]) for row in exported) == sorted(
        (finding["ref"], finding["kind"], finding["reason"]) for finding in listed
    )


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_findings_take_the_filters_of_their_page(client, extension):
    url = f"/compare/findings.{extension}?a=icao&b=gaca&kind=substantive&part=table-3-4"
    (row,) = records(client.get(url))
    assert (row["Ref"], row["ICAO"], row["GACA"]) == ("4.16", "m/s", "km/h")
    assert row["Copy"] == "unverified copy"


def test_what_is_not_covered_is_reported_and_not_compared(client):
    text = words(client.get("/compare/findings.pdf?a=icao&b=casas"))
    assert "CASAS does not cover Table 3-4." in text
    assert "is not agreement" in text


def test_the_matrix_tells_silence_from_agreement(client):
    rows = {row["Item"]: row for row in records(client.get("/compare/matrix.csv?part=table-3-4"))}
    wind = rows["Table 3-4, 4.16 wind speed"]
    assert [wind[name] for name in ("Depart", "GACA", "BAR", "CASAS")] == [
        "2",
        "Substantive (km/h)",
        "same",
        "not stated",
    ]
    assert all(item.startswith("Table 3-4") for item in rows)


@pytest.fixture
def _many_states():
    for number in range(20):
        runway = {"table-3-4/1.12": {"primary": "ft"}} if number in (3, 17) else {}
        builders.instrument(f"land-{number}", runway, parts=[] if number == 5 else ["table-3-4"])


@pytest.mark.usefixtures("_many_states")
def test_a_spreadsheet_has_every_instrument_however_many(client):
    (row,) = records(client.get("/compare/matrix.xlsx?q=land"))
    assert set(row) == {"Item", "Depart", *(f"Land-{number}" for number in range(20))}


@pytest.mark.usefixtures("_many_states")
def test_paper_gathers_instruments_that_would_not_fit_as_columns(client):
    text = words(client.get("/compare/matrix.pdf?q=land"))
    assert "Substantive (ft): Land-17, Land-3 not stated: Land-5 same: all others (17)" in text
