import pytest

from tests.sites import form_values


@pytest.fixture
def submit():
    """Opens a form, changes some fields and sends it, as a person would."""

    def send(client, url, /, **changes):
        opened = client.get(url)
        assert opened.status_code == 200
        return client.post(url, form_values(opened.text) | changes)

    return send
