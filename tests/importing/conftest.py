import io
import json

import pytest
from django.core.management import call_command

from tests.builders import instrument
from tests.importing.samples import saved, text


@pytest.fixture
def run(tmp_path):
    """Runs a command on rows, bytes or a document, and gives its JSON."""

    def run(command, content, *options):
        if isinstance(content, list):
            content = text(content).encode()
        path = tmp_path / "sample"
        path.write_bytes(content if isinstance(content, bytes) else saved(content))
        out = io.StringIO()
        call_command(command, str(path), "--json", *options, stdout=out)
        return json.loads(out.getvalue())

    return run


@pytest.fixture
def import_table(run):
    return lambda content, *options: run("import_table", content, *options)


@pytest.fixture
def import_list(run):
    def import_list(content, *options, state="aruba"):
        return run("import_differences", content, "--state", state, *options)

    return import_list


@pytest.fixture
def utopia():
    return instrument(parts=())


@pytest.fixture
def store(import_table, utopia):
    """Imports into Utopia's instrument, and gives the part as it then stands."""
    from regulations.resolving import current_library

    def store(content, *options):
        result = import_table(content, "--instrument", "utopia", "--apply", *options)
        return current_library().by_slug["utopia"].tables[result["part"]]

    return store
