"""What `import` and `normalize` say about files that were read without a fault."""

import json

import pytest

from tests.cli.terminal import must

TITLES = [{"title": "Ferry is back"}, {"title": "Wall opens"}]
POSTS = """<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>
<item><title>Ferry is back</title><wp:status>publish</wp:status></item>
<item><title>Quill to lead the bank</title><wp:status>future</wp:status>
<pubDate>Tue, 01 Jan 2999 08:00:00 +0000</pubDate></item></channel></rss>"""


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)
    (tmp_path / "newslm.toml").touch()


@pytest.mark.parametrize("command", ["import", "normalize"])
def test_titles_with_no_text_are_warned_of(tmp_path, command):
    (tmp_path / "titles.json").write_text(json.dumps(TITLES))
    (tmp_path / "sound.txt").write_text("The ferry is back.")
    assert "titles.json: 2 of 2 stories have a title" in must(command, "titles.json").err
    assert "stories have" not in must(command, "sound.txt").err


def test_one_alert_among_the_stories_of_other_files_is_no_cause_for_warning(tmp_path):
    for name, text in (("a", ""), ("b", "It ran again."), ("c", "It will run on.")):
        (tmp_path / name).write_text(json.dumps({"title": f"Ferry {name}", "text": text}))
    assert "stories have" not in must("import", "a", "b", "c").err


def test_normalize_leaves_out_a_scheduled_post_and_says_so(tmp_path):
    (tmp_path / "posts.xml").write_text(POSTS)
    called = must("normalize", "posts.xml")
    assert called.out == "ferry is back\n"
    assert "1 story under embargo" in called.err
