import io
import json

import pytest
from django.core.management import CommandError, call_command


def run(*arguments):
    output = io.StringIO()
    call_command("convert", *arguments, stdout=output)
    return output.getvalue()


def test_the_api_converts(client):
    answer = client.get("/api/v1/convert", {"q": "10 000 ft", "to": "m"}).json()
    assert (answer["value"], answer["unit"], answer["exact"]) == ("3048", "m", True)
    assert (answer["display"], answer["warnings"]) == ("3\u00a0048\u00a0m", [])
    assert "foot" in answer["read_as"]


@pytest.mark.parametrize(
    ("query", "value"),
    [
        ({"q": "1 kt", "basis": "printed"}, "0.5144444"),
        ({"q": "5 °C", "to": "°F", "difference": "true"}, "9"),
    ],
)
def test_the_api_takes_options(client, query, value):
    assert client.get("/api/v1/convert", query).json()["value"] == value


def test_the_api_asks_with_candidates(client):
    response = client.get("/api/v1/convert", {"q": "5 nm", "to": "km"})
    error = response.json()["error"]
    assert (response.status_code, error["code"]) == (422, "ambiguous")
    assert [each["q"] for each in error["candidates"]] == ["5 nanometre", "5 NM"]


@pytest.mark.parametrize("query", ["", "q=", "q=%00", "q=1%20m&to=%ED%A0%80", "q=1%20m&basis=x"])
def test_the_api_refuses_bad_input(client, query):
    assert client.get(f"/api/v1/convert?{query}").status_code == 422


def test_the_api_reads_a_date(client):
    answer = client.get("/api/v1/datetime", {"q": "25 August 1983"}).json()
    assert (answer["iso"], answer["forms"][0]) == ("1983-08-25", "19830825")


def test_the_api_lists_the_audit(client):
    items = {
        (each["part"], each["ref"]): each for each in client.get("/api/v1/audit").json()["items"]
    }
    assert "V/m" in items["table-3-4", "7.6"]["note"]
    assert items["table-c-1", "light-year"]["label"] == "light year"


def test_the_command_prints_the_answer_first():
    assert run("10 000 ft", "m").splitlines()[0] == "3 048 m"


def test_the_command_takes_a_negative_value():
    assert run("-40 °F", "°C").splitlines()[0] == "−40°C"


def test_the_command_prints_the_same_json_as_the_api(client):
    expected = client.get("/api/v1/convert", {"q": "100 kt", "to": "km/h"}).json()
    assert json.loads(run("100 kt", "km/h", "--json")) == expected


def test_the_command_fails_with_2_and_the_choices():
    with pytest.raises(CommandError, match="5 NM to km") as caught:
        run("5 nm", "km")
    assert caught.value.returncode == 2


@pytest.mark.parametrize(
    ("text", "to", "answer"), [("-40°C", "°F", "−40°F"), ("-.5km", "m", "−500 m")]
)
def test_the_command_does_not_take_a_negative_value_for_an_option(text, to, answer):
    assert run(text, to, "--basis", "exact").splitlines()[0] == answer
