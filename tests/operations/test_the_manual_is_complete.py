import re

from django.core.management import get_commands, load_command_class

from annex5site.api import api
from tests.sites import ROOT

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
MANUAL = "\n".join(page.read_text() for page in PAGES)


def test_every_setting_is_described():
    source = (ROOT / "annex5site" / "settings.py").read_text()
    names = set(re.findall(r'"(ANNEX5_\w+|DATABASE_URL)"', source))
    assert len(names) > 5
    assert [name for name in names if f"`{name}`" not in MANUAL] == []


def test_every_command_and_option_is_described():
    ours = {n: app for n, app in get_commands().items() if (ROOT / app).is_dir()}
    assert "serve" in ours
    common = load_command_class("django.core", "diffsettings").create_parser("", "").format_help()
    for name, app in ours.items():
        options = re.findall(
            r"--[a-z-]+", load_command_class(app, name).create_parser("", name).format_usage()
        )
        wanted = [f"annex5 {name}", *(o for o in options if o not in common + "--skip-checks")]
        assert [text for text in wanted if text not in MANUAL] == []


def test_every_api_route_is_described():
    routes = [path.split("/")[3] for path in api.get_openapi_schema()["paths"]]
    assert [route for route in routes if not re.search(f"`(GET|POST) {route}", MANUAL)] == []


def test_links_between_pages_lead_somewhere():
    for page in PAGES:
        targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text())
        assert [target for target in targets if not (page.parent / target).exists()] == []
