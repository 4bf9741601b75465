import json
from datetime import timedelta

import pytest

from newslm.collect.polling import wireq_queue
from newslm.ingest.network import article, http, oauth
from tests import feed_server
from tests.collect.polling.wires import KEY, START
from tests.feed_server import FeedServer


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(http, "RETRY_SECONDS", ())
    monkeypatch.setattr(article, "PACE_SECONDS", 0)
    monkeypatch.setattr(wireq_queue, "DELETE_PAUSE_SECONDS", 0)
    monkeypatch.setattr(oauth, "_tokens", {})
    feed_server.without_proxies(monkeypatch)
    with FeedServer() as started:
        yield started


@pytest.fixture
def newsroom(make_project):
    """Opens the same project anew, as a restart would, some minutes after START."""

    def make(*urls, minutes=0, settings=(), **options):
        more = "".join(f"{key} = {json.dumps(value)}\n" for key, value in options.items())
        toml = "".join(f'[[feeds]]\nurl = "{url}"\n{more}' for url in urls)
        project = make_project(*settings, toml=toml)
        project.now = lambda: START + timedelta(minutes=minutes)
        return project

    return make


@pytest.fixture(autouse=True)
def wire_key(monkeypatch):
    monkeypatch.setenv("WIRE_KEY", KEY)
