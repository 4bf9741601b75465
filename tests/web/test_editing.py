import csv
import io
from datetime import timedelta
from threading import Event

import pytest
from lxml import html

from newslm.build.run_build import build
from newslm.errors import NewslmError, UsageError
from newslm.project.context import Project
from newslm.service.web import names_page
from newslm.service.web.web_app import create_app
from newslm.service.work import Work
from tests.cli.terminal import must
from tests.service import browser as browsers
from tests.service.rig import Daemon, wait_for, write_config
from tests.web.visitor import EDIT, MARKUP, UPLOAD, Visitor, bearer

FORM = {"action": "block", "name": "Tamsworth", "text": "The minister spoke."}


def guarded(project):
    """Every route that takes more than a GET. A new one is tried without being named."""
    rules = create_app(project).url_map.iter_rules()
    found = {rule.rule for rule in rules if rule.methods - {"GET", "HEAD", "OPTIONS"}}
    assert {"/changes", "/build", "/check", "/correct"} <= found
    return found - {"/sign-in", "/sign-out"}


def nothing_changed(project):
    store = project.store
    return not (store.edits.list() or store.lexicon.rules() or store.state.items("build-asked"))


def test_changes_and_uploads_are_off_by_default(project, here):
    signed_in = Visitor(project, EDIT)
    off = Project.open(write_config(here))
    off.store = project.store
    visitor = Visitor(off)
    visitor.client._cookies = signed_in.client._cookies
    for route in guarded(off):
        for headers in ({}, bearer(EDIT), bearer("")):
            answer = visitor.post(route, headers, **FORM, form_key=signed_in.form_key)
            assert (answer.status_code, "are off" in answer.text) == (403, True)
    assert visitor.post("/sign-in", token="").status_code == 403
    assert nothing_changed(project)


def test_nothing_changes_without_the_right_token(open_project, here):
    project = open_project()
    for route in guarded(project):
        for headers in ({}, bearer("wrong"), bearer(EDIT[:-1])):
            assert Visitor(project).post(route, headers, **FORM).status_code == 403
        # A browser would send a remembered password for any site.
        assert Visitor(project).client.post(route, data=FORM, auth=("", EDIT)).status_code == 403
        for key in ("", Visitor(project, EDIT).form_key):
            assert Visitor(project, EDIT).post(route, **FORM, form_key=key).status_code == 403
    for route in ("/changes", "/build"):
        assert Visitor(project).post(route, bearer(UPLOAD), **FORM).status_code == 403
        assert Visitor(project, UPLOAD).post(route, **FORM).status_code == 403
    (here / "read.token").write_text("reading only")
    client = create_app(open_project("server.token=file:read.token")).test_client()
    for route in guarded(project):
        assert client.post(route, data=FORM, headers=bearer("reading only")).status_code == 403
    for rule in client.application.url_map.iter_rules():
        assert client.get(rule.rule).status_code == 401
    assert nothing_changed(project)
    assert client.post("/changes", data=FORM, headers=bearer(EDIT)).text == "ok\n"
    assert not nothing_changed(project)


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Origin": "http://localhost"},
    ],
)
def test_nothing_works_from_another_origin(project, headers):
    editor = Visitor(project, EDIT)
    for route in [*guarded(project), "/sign-in", "/sign-out"]:
        for more in ({}, bearer(EDIT)):
            assert editor.post(route, headers | more, **FORM, token=EDIT).status_code == 403
    assert nothing_changed(project)
    assert editor.post("/changes", {"Origin": "http://localhost"}, **FORM).status_code == 303


def test_signing_in_ends_with_the_token_and_leads_only_to_own_pages(open_project, here):
    editor = Visitor(open_project(), EDIT)
    for back, goes in (("name?name=A+B", "name?name=A+B"), ("//other.example", "names")):
        answer = Visitor(open_project()).post("/sign-in", token=EDIT, back=back)
        assert answer.location == goes
        assert "HttpOnly" in (cookie := answer.headers["Set-Cookie"]) and "Strict" in cookie
    (here / "edit.token").write_text(EDIT[::-1])
    later = Visitor(open_project())
    later.client._cookies = editor.client._cookies
    assert later.post("/changes", **FORM, form_key=editor.form_key).status_code == 403
    editor.post("/sign-out")
    assert editor.post("/changes", **FORM).status_code == 403


@pytest.mark.parametrize("token", ["short", UPLOAD])
def test_the_editors_token_must_be_long_and_their_own(open_project, here, token):
    (here / "edit.token").write_text(token)
    with pytest.raises(UsageError, match="a token of its own"):
        create_app(open_project())


def test_names_come_least_certain_first_and_can_be_searched_and_downloaded(project, monkeypatch):
    visitor = Visitor(project)
    listed = [row["name"] for row in must("names", "--json").json]
    assert {"Tamsworth", "Ilvane Drozhko"} <= set(listed)
    assert visitor.names(order="news") == listed
    rows = list(
        csv.DictReader(io.StringIO(visitor.client.get("/names.csv").data.decode("utf-8-sig")))
    )
    assert [row["name"] for row in rows] == (by_doubt := visitor.names())
    confidences = [float(row["confidence"]) for row in rows]
    assert confidences == sorted(confidences) and confidences[0] < 1
    assert not any(row["context"].startswith("=") for row in rows)
    assert any(row["context"].startswith("'=1+1") for row in rows)
    assert visitor.names(q="okonk") == ["Okonkwe"]
    assert visitor.names(list="words", q="drozh") == ["Drozhko"]
    assert len(visitor.texts("/name", "//*[@id='stories']//tr", name="ilvane drozhko")) == 4
    monkeypatch.setattr(names_page, "ROWS_ON_PAGE", 1)
    assert [visitor.names(page=n + 1)[0] for n in range(len(listed))] == by_doubt


def test_changes_are_recorded_and_wait_until_a_release_has_them(project):
    editor = Visitor(project, EDIT)
    editor.change("pronounce", "Tamsworth", sounds_like="tam worth")
    editor.change("block", "Ilvane Drozhko")
    editor.change("add", "Wrackenholt", like="Okonkwe")
    must("lexicon", "add", "Bank of Quillhaven")
    waiting = {
        "Pronounce tamsworth T AE M W ER TH",
        "Block Ilvane Drozhko",
        "Add Wrackenholt like okonkwe",
        "Add Bank of Quillhaven",
    }
    assert set(editor.pending()) == waiting
    assert [(edit.who, edit.action) for edit in project.store.edits.list()] == [
        ("Ann (127.0.0.1)", action) for action in ("add", "block", "pronounce")
    ]
    assert "Ilvane Drozhko" not in editor.names()
    build(project, force=True)
    assert editor.pending() == []
    must("rollback")
    assert set(editor.pending()) == waiting
    must("rollback", project.store.builds.latest().release)
    editor.change("forget", "Ilvane Drozhko")
    editor.change("forget-pronunciation", "tamsworth")
    assert editor.pending() == [
        "Undo the rule for Ilvane Drozhko",
        "Undo the pronunciation of tamsworth",
    ]
    later = project.now() + timedelta(seconds=2)
    project.now = lambda: later
    build(project, force=True)
    assert editor.pending() == []


@pytest.mark.parametrize(
    ("fields", "status", "said"),
    [
        ({"action": "pronounce", "phones": "T QQ"}, 400, "has no phone QQ"),
        ({"action": "pronounce", "sounds_like": "tam zzz"}, 400, "zzz"),
        ({"action": "pronounce"}, 400, "Give the phones"),
        ({"action": "add", "like": "nosuchword"}, 400, "not in the lexicon"),
        ({"action": "forget"}, 400, "no rule"),
        ({"action": "drop"}, 400, "Give one of these"),
        ({"name": "?! ?!"}, 400, "spoken"),
        ({"name": "a\0b"}, 400, "cannot be printed"),
        ({"name": "a" * 101}, 400, "at most"),
        ({"name": "a" * 20_000}, 413, "larger than"),
    ],
)
def test_a_wrong_change_is_explained_and_not_made(project, fields, status, said):
    answer = Visitor(project, EDIT).post("/changes", **FORM | fields)
    assert (answer.status_code, said in answer.text) == (status, True), answer.text
    assert nothing_changed(project) and not project.store.pronunciations.corrections()


def test_markup_stays_text_on_every_page(project):
    editor = Visitor(project, EDIT, who=MARKUP)
    editor.change("add", MARKUP[:44])
    rules = editor.client.application.url_map.iter_rules()
    pages = [rule.rule for rule in rules if "GET" in rule.methods and not rule.arguments]
    for address in set(pages) - {"/healthz", "/metrics", "/names.csv", "/releases/current/"}:
        for typed in (MARKUP[:44], '"><img src=x>', "Tamsworth"):
            query = dict.fromkeys(("q", "name", "word", "back"), typed)
            page = html.fromstring(editor.client.get(address, query_string=query).text)
            assert page.xpath("//img | //script | //*[@onerror]") == []
            assert MARKUP[:44] in page.text_content()


def test_the_record_hides_a_name_whose_stories_were_dropped(project):
    editor = Visitor(project, EDIT)
    editor.change("pronounce", "Tamsworth", phones="T AE M")
    for story in must("stories", "list", "--search", "Tamsworth", "--json").json:
        must("stories", "drop", story["id"])
    for address in ("/changes", "/names", "/names?list=words", "/names.csv", "/"):
        assert "tamsworth" not in editor.client.get(address).text.lower()


def test_a_request_gets_one_build_even_after_a_failure(project):
    attempts = []

    def fail_once(project):
        attempts.append(project)
        if len(attempts) == 1:
            project.store.builds.start(project.today(), project.now(), project.now())
            raise NewslmError("No room.")
        build(project, force=True)

    now = project.store.builds.latest().started
    project.now = lambda: now
    work, editor = Work(project, fail_once, Event()), Visitor(project, EDIT)
    for asks, expected in ((0, 0), (2, 1), (0, 1), (1, 2), (0, 2)):
        for _ in range(asks):
            editor.post("/build")
        work.build_if_due()
        assert len(attempts) == expected


@pytest.mark.skipif(not browsers.is_installed(), reason="chromium or chromedriver is not on PATH")
def test_an_editor_corrects_a_pronunciation_and_builds_by_keyboard(project):
    def press(selector, text, until):
        browser.type_and_enter(selector, text)
        wait_for(lambda: until in (browser.value("document.body?.innerText") or ""), until, 60)
        assert browser.value("document.documentElement.scrollWidth") <= 360

    def on_air():
        return (project.config.models / "current/lexicon.dict").read_text().splitlines()

    said = "tamsworth T AE M Z ER TH"
    assert said not in on_air()
    with Daemon(project.path) as daemon, browsers.browser() as browser:
        url = daemon.wait("page_serving")["url"]
        browser.open(f"{url}names", 360)
        press("a[href='name?name=Tamsworth']", "", "Latest stories")
        press("main a[href^=sign-in]", "", "Your name")
        browser.type("[name=who]", "Ann")
        press("[name=token]", EDIT, "Sounds like")
        browser.type("[name=phones]", "t ae m z er th")
        press("[value=pronounce]", "", "Not on air yet")
        press("#build", "", "Record of changes")
        wait_for(lambda: said in on_air(), "the build")
        daemon.wait("build_planned")
        for address in ("releases", "names?list=words", "changes"):
            browser.open(url + address, 360)
            assert browser.value("document.documentElement.scrollWidth") <= 360
        assert "Every change is on air" in browser.value("document.body.innerText")
        assert browser.complaints() == []
