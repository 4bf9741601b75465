import re
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
import requests
from prometheus_client.parser import text_string_to_metric_families

from newslm.errors import UsageError
from newslm.operations.rollback import rollback
from newslm.project.context import Project
from newslm.service.web.server import StatusServer
from newslm.service.web.web_app import create_app
from newslm_storage.feeds import FeedState, feed_key
from newslm_storage.records import WordChange
from tests.service import browser as browsers
from tests.service.rig import Wire, poll_and_build, wait_for, write_config

MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script>'


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Three days of work, with markup in all the text that a feed can influence."""
    with Wire() as wire:
        feeds = [wire.url(), wire.url("error/" + "long" * 40)]
        config = write_config(tmp_path_factory.mktemp("page"), feeds)
        for days_ago, name in ((2, "Okonkwe"), (1, "Lindqvar"), (0, "Tamsworth")):
            wire.publish(name, count=4, when=datetime.now(UTC) - timedelta(days_ago))
            poll_and_build(config, days_ago)
    with closing(Project.open(config)) as project:
        store = project.store
        store.feeds.save(FeedState(feed_key(feeds[1]), feeds[1] + MARKUP, error=MARKUP))
        word = WordChange("zz", True, MARKUP, "recent", 99, None, f"\x1b[2J\u202e{MARKUP}")
        store.builds.finish(store.builds.latest(), [word])
        yield project


def figures(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}


def with_settings(project, *overrides):
    other = Project.open(project.path, overrides)
    other.store = project.store
    return other


@pytest.mark.skipif(not browsers.is_installed(), reason="chromium or chromedriver is not on PATH")
def test_the_page_works_in_a_browser_wide_and_narrow(project):
    server = StatusServer()
    server.configure(project)
    server.listen()
    with closing(server), browsers.browser() as browser:
        for width in (1280, 360):
            browser.open(server.url, width)
            assert browser.value("document.title") == "newslm: On air, with warnings"
            assert browser.value("document.documentElement.scrollWidth") <= width
            charts = "[...document.querySelectorAll('.chart svg')].filter(c => c.checkVisibility())"
            dots = browser.value(f"{charts}.map(c => c.querySelectorAll('circle').length)")
            assert dots == [4, 2]
            assert browser.value("document.querySelectorAll('img, script').length") == 0
            assert MARKUP in browser.value("document.querySelector('#new-words').innerText")
        browser.type_and_enter("input", "Lindq")
        found = wait_for(
            lambda: browser.value("document.querySelector('#search')?.innerText"), "it"
        )
        assert "Lindqvar" in found
        assert browser.complaints() == []


@pytest.mark.parametrize("word", ["", MARKUP, "zz", "\0", "%_\\", "*" * 5000])
def test_text_from_feeds_and_visitors_stays_text(project, word):
    page = create_app(project).test_client().get("/", query_string={"word": word})
    assert page.status_code == 200
    assert "&lt;script&gt;" in page.text
    assert not re.search("<script|<img|\x1b|\u202e", page.text)
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]


def test_search_tells_what_is_on_air_after_a_rollback(project):
    def found():
        return create_app(project).test_client().get("/?word=tamsworth").text

    latest = project.store.builds.latest().release
    rollback(project)
    assert "not on air" in found()
    rollback(project, latest)
    assert "in since" in found()


def test_the_page_of_an_empty_project_says_what_is_missing(make_project):
    client = create_app(make_project()).test_client()
    assert "There is no release" in client.get("/").text
    assert client.get("/healthz").status_code == 503


def test_monitors_see_a_model_go_stale(project):
    assert create_app(project).test_client().get("/healthz").status_code == 200
    later = replace(project, now=lambda: datetime.now(UTC) + timedelta(days=2))
    later.store = project.store
    client = create_app(later).test_client()
    assert (client.get("/healthz").status_code, figures(client)["newslm_healthy",]) == (503, 0)
    assert figures(client)["newslm_problem", "stale"] == 1


def test_the_alert_rules_name_only_metrics_that_exist(project):
    found = figures(create_app(project).test_client())
    assert (found["newslm_stories",], found["newslm_feeds", "failing"]) == (12, 1)
    rules = (Path(__file__).parents[2] / "deploy/alerts.yml").read_text()
    assert set(re.findall(r"newslm_\w+", rules)) <= {key[0] for key in found}
    names = "|".join(re.findall(r'name=~"(.*?)"', rules)).split("|")
    assert {("newslm_problem", name) for name in names} <= set(found)


def test_monitors_are_told_of_a_store_that_is_down(make_project, tmp_path):
    (tmp_path / "broken.db").write_text("not a database" * 100)
    client = create_app(make_project(f"database=sqlite:///{tmp_path}/broken.db")).test_client()
    assert client.get("/healthz").status_code == 503
    assert figures(client)["newslm_store_up",] == 0


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8750", 200),
        ("[::1]:8750", 200),
        ("news.example", 403),
        ("127.0.0.1.example", 403),
    ],
)
def test_without_a_token_only_loopback_names_are_answered(project, host, status):
    client = create_app(project).test_client()
    assert client.get("/healthz", headers={"Host": host}).status_code == status


def test_serving_beyond_loopback_needs_a_token(project):
    with pytest.raises(UsageError, match=r"server\.token"):
        create_app(with_settings(project, "server.host=0.0.0.0"))


@pytest.mark.parametrize("path", ["", "healthz", "metrics"])
def test_a_token_guards_every_route(project, monkeypatch, path):
    monkeypatch.setenv("PAGE_TOKEN", "c2VzYW1l==")
    server = StatusServer()
    server.configure(with_settings(project, "server.token=env:PAGE_TOKEN"))
    server.listen()
    with closing(server):
        url = server.url + path
        assert requests.get(url).status_code == 401
        assert requests.get(url, auth=("", "wröng")).status_code == 401
        assert requests.get(url, auth=("anyone", "c2VzYW1l==")).ok
        assert requests.get(url, headers={"Authorization": "Bearer c2VzYW1l=="}).ok
        assert requests.post(url, auth=("", "c2VzYW1l==")).status_code == 405
