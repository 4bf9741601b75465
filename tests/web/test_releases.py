import hashlib
import json

import pytest
import requests

from newslm.build.run_build import build
from newslm.config.service_settings import Server
from newslm.release import folder
from newslm.service.web.web_app import create_app
from tests.cli.terminal import call, must
from tests.service.rig import serving

SECRET = "not for other hosts"


def test_every_listed_file_is_served_with_its_hash_as_validator(project):
    old, new = folder.releases(project.config.models)
    with serving(project) as url:
        listing = requests.get(f"{url}releases")
        assert listing.json()["current"] == new.name
        assert [one["release"] for one in listing.json()["releases"]] == [new.name, old.name]
        same = {"If-None-Match": listing.headers["ETag"]}
        assert requests.get(f"{url}releases", headers=same).status_code == 304
        files = requests.get(f"{url}releases/current/").json()["files"]
        assert set(files) == {path.name for path in new.iterdir()}
        for name, file in files.items():
            answer = requests.get(f"{url}releases/current/{name}")
            assert answer.url == f"{url}releases/{new.name}/{name}"
            assert hashlib.sha256(answer.content).hexdigest() == file["sha256"]
            assert (answer.headers["ETag"], len(answer.content)) == (
                f'"{file["sha256"]}"',
                file["bytes"],
            )
        must("rollback")
        assert requests.get(f"{url}releases", headers=same).json()["current"] == old.name


def test_ranges_and_conditions(project):
    data = (project.config.models / "current/lm.arpa").read_bytes()
    with serving(project) as url, requests.Session() as session:

        def get(**headers):
            named = {key.replace("_", "-"): value for key, value in headers.items()}
            answer = session.get(f"{url}releases/current/lm.arpa", headers=named)
            return answer.status_code, answer.content

        head = session.head(f"{url}releases/current/lm.arpa", allow_redirects=True).headers
        assert int(head["Content-Length"]) == len(data)
        assert get(Range="bytes=10-19") == (206, data[10:20])
        assert get(Range="bytes=-7") == (206, data[-7:])
        assert get(Range="bytes=100-", If_Range=head["ETag"]) == (206, data[100:])
        assert get(Range="bytes=100-", If_Range='"other"') == (200, data)
        assert get(Range=f"bytes={len(data)}-")[0] == 416
        assert get(If_None_Match=head["ETag"]) == (304, b"")
        assert get(If_Modified_Since=head["Last-Modified"]) == (304, b"")


def test_no_route_reads_outside_a_release(project, here):
    release = folder.current(project.config.models)
    secret = here / "secret.txt"
    for path in (secret, release / "unlisted.txt", here / "models/secret.txt"):
        path.write_text(SECRET)
    (release / "words.txt").unlink()
    (release / "words.txt").symlink_to(secret)
    (release / "linked").symlink_to(here)
    manifest = json.loads((release / "manifest.json").read_text())
    listed = ["../../secret.txt", str(secret), "linked/secret.txt"]
    manifest["files"] |= dict.fromkeys(listed, "0" * 64)
    (release / "manifest.json").write_text(json.dumps(manifest))

    app = create_app(project)
    tails = [*listed, "words.txt", "unlisted.txt", "secret.txt", "../secret.txt", "lm.arpa%00"]
    tails += ["..%2f..%2fsecret.txt", "%2e%2e/%2e%2e/secret.txt", "..\\..\\secret.txt"]
    tails += ["../status_page.py", "../templates/base.html"]
    starts = {
        rule.rule.partition("<path")[0].replace("<name>", name)
        for rule in app.url_map.iter_rules()
        for name in (release.name, "..", ".", "%2e%2e", f"{release.name}/..")
        if "<path" in rule.rule
    }
    assert {"/static/", "/releases/current/"} < starts
    for address in (start + tail for start in starts for tail in tails):
        answer = app.test_client().get(address, follow_redirects=True)
        assert (answer.status_code, SECRET in answer.text) == (404, False), address


def test_a_release_with_a_dropped_story_is_withdrawn_once_there_is_a_clean_one(project, here):
    client = create_app(project).test_client()
    old, new = (release.name for release in folder.releases(project.config.models))
    with serving(project) as url:
        must("pull", url, "copy")
        # Both releases hold this story, so there is nothing better to offer.
        must(
            "stories",
            "drop",
            must("stories", "list", "--search", "Okonkwe", "--json").json[0]["id"],
        )
        assert client.get("/releases").json["current"] == new
        clean = build(project, force=True).release
        listing = client.get("/releases").json
        assert [one["release"] for one in listing["releases"]] == [listing["current"]] == [clean]
        for path in (f"{new}/", f"{new}/lm.arpa", f"{old}/manifest.json"):
            assert client.get(f"/releases/{path}").status_code == 410
        assert "withheld" in call("pull", f"{url}releases/{new}/", "copy").err
        must("pull", url, "copy")
        assert {path.name for path in here.glob("copy/[!.]*")} == {"current", clean}

        must("rollback", new, "--force")
        assert client.get("/releases/current/lm.arpa").status_code == 410
        assert "withheld" in call("pull", url, "copy").err
        assert (here / "copy/current").resolve().name == clean


@pytest.mark.parametrize(
    ("settings", "url"),
    [
        ({"host": "::1", "port": 81}, "http://[::1]:81"),
        ({"url": "https://news.example/lm/", "port": 0}, "https://news.example/lm"),
        ({"enabled": False}, None),
        ({"port": 0}, None),
    ],
)
def test_the_address_that_the_webhook_gives(settings, url):
    assert Server(**settings).public_url() == url
