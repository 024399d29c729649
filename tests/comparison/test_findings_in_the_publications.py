from itertools import permutations

import pytest

SLUGS = ["icao", "gaca", "aruba", "bar", "casas"]


@pytest.fixture
def compare(client):
    return lambda b, a="icao", **more: client.get(
        "/api/v1/compare", {"a": a, "b": b, **more}
    ).json()


def one(comparison, part, ref, field):
    (finding,) = (
        each
        for each in comparison["findings"]
        if (each["part"], each["ref"], each["field"]) == (part, ref, field)
    )
    return finding


@pytest.mark.parametrize(
    ("slug", "part", "ref", "field", "kind", "category"),
    [
        ("gaca", "table-3-4", "4.16", "primary", "substantive", "B"),
        ("aruba", "table-3-4", "4.16", "primary", "substantive", "B"),
        ("bar", "provisions", "3.3.2", "force", "substantive", "A"),
        *(
            ("gaca", "provisions", r, "scope", "substantive", "A")
            for r in ("2.1", "3.1.1", "3.3.1")
        ),
        ("gaca", "provisions", "4.1", "item", "omitted", "C"),
        ("gaca", "table-3-4", "2.1", "primary", "notation", None),
        ("gaca", "table-3-4", "7.3", "primary", "notation", None),
        ("aruba", "definitions", "lux", "symbol", "suspect", None),
        ("aruba", "definitions", "human-performance", "summary", "substantive", None),
        ("casas", "table-c-1", "statfarad", "from", "notation", None),
        ("gaca", "table-c-1", "cal-thermochemical-per-cm-s-degc", "from", "suspect", None),
    ],
)
def test_each_known_departure_has_its_kind(compare, slug, part, ref, field, kind, category):
    finding = one(compare(slug), part, ref, field)
    assert (finding["kind"], finding["category"]) == (kind, category)


@pytest.mark.parametrize(
    ("slug", "runs"),
    [
        ("gaca", [["1.4", "1.5"], ["4.14", "4.15", "4.16"]]),
        (
            "bar",
            [["4.14", "4.15"], [f"9.{n}" for n in range(1, 13)], [f"10.{n}" for n in range(1, 7)]],
        ),
    ],
)
def test_each_slipped_run_is_one_story(compare, slug, runs):
    stories = {}
    for finding in compare(slug, part="table-3-4", kind="suspect")["findings"]:
        stories.setdefault(finding["story"], {})[finding["ref"]] = None
    assert [list(refs) for refs in stories.values()] == runs


def test_an_amendment_explains_aruba_and_does_not_excuse_gaca(compare):
    aruba, gaca = (one(compare(s), "table-3-4", "4.16", "primary") for s in ("aruba", "gaca"))
    assert (aruba["a"], aruba["b"]) == ("m/s", "km/h")
    assert "predates Amendment 17" in aruba["reason"]
    assert "says it takes in Amendment 17" in gaca["reason"]


def test_a_moved_footnote_letter_is_no_finding(compare):
    assert {each["ref"] for each in compare("aruba", part="table-3-4")["findings"]} == {"4.16"}


def test_a_part_not_covered_is_reported_once_as_coverage(compare):
    comparison = compare("casas")
    assert {each["part"] for each in comparison["findings"]} == {"guidance", "table-c-1"}
    assert [gap["part"] for gap in comparison["coverage"]].count("table-3-4") == 1


def test_notes_and_attachments_need_no_notification(compare):
    for finding in compare("gaca")["findings"]:
        informative = finding["field"] == "notes" or finding["part"] in ("guidance", "table-c-1")
        assert finding["notifiable"] != informative


@pytest.mark.parametrize(("a", "b"), list(permutations(SLUGS, 2)))
def test_the_other_way_round_gives_the_mirror_image(compare, a, b):
    mirror = {"omitted": "added", "added": "omitted"}
    there = [(f["ref"], f["field"], f["kind"], f["a"], f["b"]) for f in compare(b, a)["findings"]]
    back = [
        (f["ref"], f["field"], mirror.get(f["kind"], f["kind"]), f["b"], f["a"])
        for f in compare(a, b)["findings"]
    ]
    assert there == back


def test_two_states_that_agree_have_no_finding(compare):
    fields = [f["field"] for f in compare("aruba", "gaca")["findings"] if f["ref"] == "4.16"]
    assert "primary" not in fields


def test_the_page_leads_with_substance_and_folds_notation_away(client):
    page = client.get("/compare/?a=icao&b=gaca").text
    order = [
        "gives the primary unit as km/h",
        "one row too high",
        "In notes and",
        "<details>",
        "Kg/m³",
    ]
    assert sorted(order, key=page.index) == order


def test_changed_wording_is_a_redline(client):
    assert "safety, security</ins>" in client.get("/compare/?a=icao&b=aruba").text
