import gzip
import io
from pathlib import Path

import pytest
import requests
from lxml import html

from newslm.service.web import check_page
from newslm.service.web.web_app import create_app
from tests.cli.terminal import must
from tests.service.rig import serving
from tests.web.visitor import MARKUP, UPLOAD, Visitor, bearer

HEARD = "Salt and tea were short when the minister Ilvane Drozko said that the ferry will open."
MEANT = HEARD.replace("Drozko", "Drozhko")
SRT = f"1\r\n00:01:05,000 --> 00:01:09,000\r\nCafé & co=1. {HEARD}\r\n".encode("cp1252")


def checked(project, status=200, **fields):
    answer = Visitor(project, UPLOAD).post("/check", **fields)
    assert answer.status_code == status, answer.text
    return html.fromstring(answer.text)


def test_the_page_shows_what_the_commands_find(project):
    Path("heard.txt").write_text(text := f"Wrackenholt is far.\n{HEARD}")
    page = checked(project, text=text)
    missing = must("oov", "check", "heard.txt", "--json").json["missing"]
    assert page.xpath("//*[@id='missing']//li/a/text()") == [word["written"] for word in missing]
    [change] = must("correct", "heard.txt", "--json").json
    [row] = page.xpath("//*[@id='mends']//tr[td]")
    assert row.xpath(".//del/text() | .//ins/a/text()") == [change["heard"], change["written"]]
    assert "Line 2" in row.text_content() and change["story"]["title"] in row.text_content()
    assert MEANT in page.findtext(".//pre")


def test_an_upload_is_checked_or_comes_back_mended(project):
    page = checked(project, file=(io.BytesIO(SRT), "../../news at 6.srt"))
    assert "1:05" in page.text_content() and "in news_at_6.srt" in page.text_content()
    file = (io.BytesIO(SRT), "a;.srt")
    answer = Visitor(project, UPLOAD).post("/check", file=file, download="1")
    assert answer.data == SRT.replace(b"Drozko", b"Drozhko")
    assert answer.headers["Content-Disposition"] == "attachment; filename=mended-a_.srt"


def test_a_format_that_only_import_reads_still_gets_its_missing_words(project):
    ttml = b'<tt xmlns="http://www.w3.org/ns/ttml"><body><p>Wrackenholt is far.</p></body></tt>'
    page = checked(project, file=(io.BytesIO(ttml), "a.ttml"))
    assert "Wrackenholt" in page.xpath("//*[@id='missing']//li/a/text()")
    assert "another format" in page.text_content()


def test_pasted_markup_stays_text(project):
    text = f"{HEARD} </textarea></pre>{MARKUP}"
    page = checked(project, text=text, script_text=f"Salt. </textarea>{MARKUP}")
    assert page.xpath("//img | //script") == []
    assert MARKUP in page.findtext(".//pre") and page.findtext(".//textarea").strip() == text
    answer = create_app(project).test_client().post("/correct", data=text, headers=bearer(UPLOAD))
    assert (answer.mimetype, MARKUP in answer.text) == ("application/octet-stream", True)


@pytest.mark.parametrize(
    ("data", "said"),
    [(b"", "no text"), (gzip.compress(b"a " * 10**6), "compressed"), (b"%PDF-1.7\n\0\1", "PDF")],
)
def test_a_file_that_cannot_be_read_is_explained(project, data, said):
    [fault] = checked(project, 422, file=(io.BytesIO(data), "a.txt")).xpath("//*[@role='alert']")
    assert said in fault.text_content() and "newslm-" not in fault.text_content()


def test_programs_get_the_same_bytes_or_the_changes(open_project):
    Path("heard.srt").write_bytes(SRT)
    with serving(open_project("server.max_upload_mb=0.1")) as url:

        def post(query="", **more):
            headers = bearer(UPLOAD) | more.pop("headers", {})
            return requests.post(f"{url}correct{query}", headers=headers, **more)

        answer = post(data=SRT, headers={"Content-Type": "application/x-www-form-urlencoded"})
        assert answer.content == SRT.replace(b"Drozko", b"Drozhko")
        assert answer.headers["Newslm-Changes"] == "1"
        told = post(files={"file": SRT}, headers={"Accept": "application/json"}).json()
        assert told["changes"] == must("correct", "heard.srt", "--json").json
        assert post("?threshold=1", data=SRT).content == SRT

        line = "The minister Bramwyn Oskalu said that the ferry will open."
        script = "The minister Bramwyn Oskaloo said that the ferry will open."
        assert post(data=line).text == line
        assert post(files={"file": line, "script": script}).text == script

        for query in ("?threshold=high", "?threshold=nan", "?threshold=0"):
            assert post(query, data=SRT).status_code == 400
        assert post(data=b"\0\1\2").status_code == 422
        assert post(files={"other": SRT}).status_code == 400
        for large in (b"a " * 60_000, iter([b"a " * 60_000])):  # with a length, and in chunks
            assert "server.max_upload_mb" in post(data=large).text

        must("lexicon", "block", "Ilvane Drozhko")
        assert post(data=SRT).content == SRT


def test_uploads_beyond_the_limit_are_told_to_wait(project, monkeypatch):
    monkeypatch.setattr(check_page, "AT_ONCE", 1)
    client, inner = create_app(project).test_client(), []
    fresh = check_page.WarmCorrector.fresh

    def meanwhile(warm):
        inner.append(client.post("/correct", data=HEARD, headers=bearer(UPLOAD)))
        return fresh(warm)

    monkeypatch.setattr(check_page.WarmCorrector, "fresh", meanwhile)
    for _ in range(2):
        assert client.post("/correct", data=HEARD, headers=bearer(UPLOAD)).text == MEANT
    assert [(answer.status_code, answer.headers["Retry-After"]) for answer in inner] == [
        (429, "1")
    ] * 2
