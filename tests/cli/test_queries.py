"""Every query, as a table, JSON and CSV."""

import csv
import io
import json
from collections import Counter
from datetime import UTC, date, datetime, timedelta

import kenlm
import pytest

from tests.cli.terminal import call, must
from tests.feed_server import FeedServer, item, rss

TABLES = [
    "builds",
    "feeds",
    "stories list",
    "lexicon new",
    "lexicon search e",
    "lexicon diff",
    "lexicon rules",
    "lexicon export",
    "oov history",
    "oov top",
]
NEED_A_RELEASE = ["lexicon diff", "lexicon export"]


def lexicon(release):
    return set((release / "words.txt").read_text().split())


def days_ago(days):
    return date.fromisoformat(must("status", "--json").json["release"][:10]) - timedelta(days)


def import_stories(here, *stories):
    (here / "in.jsonl").write_text("\n".join(map(json.dumps, stories)))
    must("import", "in.jsonl")


@pytest.mark.parametrize("query", TABLES)
def test_table_json_and_csv_hold_the_same_rows(demo, query):
    must("lexicon", "block", "mayor")
    asked = ["--set", 'feeds=[{url="http://127.0.0.1/never-polled"}]', *query.split()]
    rows = must(*asked, "--json").json
    cells = list(csv.DictReader(io.StringIO(must(*asked, "--csv").out)))
    assert len(cells) == len(rows) > 0
    assert [list(row) for row in cells] == [list(row) for row in rows]
    first = next(iter(rows[0]))
    assert [row[first] for row in cells] == [str(row[first]) for row in rows]
    assert str(rows[0][first]).lower() in must(*asked).out.lower()
    assert call(*asked, "--json", "--csv")[:2] == (2, "")


@pytest.mark.parametrize("query", [q for q in TABLES if q not in NEED_A_RELEASE])
def test_empty_store_gives_no_rows_and_tells_people_so(query):
    must("init")
    assert must(*query.split(), "--json").json == []
    assert must(*query.split(), "--csv").out.count("\n") == 1
    assert must(*query.split()).out.endswith(".\n")


def test_people_get_a_screenful_and_programs_every_row(demo):
    shown = must("stories", "list")
    assert shown.out.count("\n") == 1 + 30
    assert "--limit" in shown.err
    assert len(must("stories", "list", "--json").json) == 50
    assert len(must("stories", "list", "--json", "--limit", 7).json) == 7
    assert must("stories", "list", "--limit", 10**30).out.count("\n") == 1 + 50


def test_stories_have_their_fixed_keys_and_the_newsrooms_offset(demo):
    rows = must("--set", "timezone=Asia/Kolkata", "stories", "list", "--json").json
    assert {"id", "source", "published", "title", "words"} <= set(rows[0])
    times = [datetime.fromisoformat(row["published"]) for row in rows]
    assert times == sorted(times, reverse=True)
    assert {time.utcoffset() for time in times} == {timedelta(hours=5.5)}
    story = must("stories", "show", rows[0]["id"], "--json").json
    assert story["title"] == rows[0]["title"]
    assert story["text"][:40] in must("stories", "show", rows[0]["id"]).out


def test_stories_are_filtered_by_day_kind_and_words(demo):
    def count(*filters):
        return len(must("stories", "list", "--json", *filters).json)

    assert count("--since", days_ago(2), "--until", days_ago(1)) == 10
    assert (count("--as", "news"), count("--as", "transcripts")) == (50, 0)
    assert 0 < count("--search", "YSMERELLE") < 50
    assert count("--search", "%%") == count("--source", "elsewhere") == 0


def test_days_oov_rate_is_that_of_the_lexicon_of_the_day_before(demo):
    latest = must("oov", "history", "--json", "--limit", 1).json[0]
    assert {"date", "tokens", "oov_rate", "base_oov_rate"} <= set(latest)
    words = []
    for row in must("stories", "list", "--json", "--since", latest["date"]).json:
        story = must("stories", "show", row["id"], "--json").json
        (demo / "story.jsonl").write_text(json.dumps({k: story[k] for k in ("title", "text")}))
        words += must("normalize", "story.jsonl").out.split()
    known = lexicon(demo / f"models/{days_ago(1)}.1")
    missed = Counter(word for word in words if word not in known)
    assert latest["tokens"] == len(words)
    assert latest["oov_rate"] == pytest.approx(missed.total() / len(words))
    top = must("oov", "top", "--json", "--since", latest["date"]).json
    assert {row["word"]: row["occurrences"] for row in top} == missed


def test_oov_history_draws_a_bar_for_each_day(demo):
    days = must("oov", "history", "--json").json
    bars = [line.count("█") for line in must("oov", "history").out.splitlines()[1:-1]]
    assert len(bars) == len(days) == 9
    by_rate = sorted(zip((day["oov_rate"] for day in days), bars, strict=True))
    assert [bar for _, bar in by_rate] == sorted(bars)
    assert bars[0] > bars[-1] > 0


def test_score_has_its_fixed_keys_and_agrees_with_kenlm(demo):
    found = must("score", "script.txt", "--json").json
    assert set(found) >= {"tokens", "oov_rate", "perplexity", "perplexity_known"}
    scores = kenlm.Model("models/current/lm.arpa").full_scores(must("normalize", "script.txt").out)
    known = [log10 for log10, _, unknown in scores if not unknown]
    assert found["perplexity_known"] == pytest.approx(10 ** (-sum(known) / len(known)), rel=1e-4)
    checked = must("oov", "check", "script.txt", "--json").json
    assert (checked["tokens"], checked["oov_rate"]) == (found["tokens"], found["oov_rate"])
    assert [row["written"] for row in checked["missing"]] == ["Wrackenholt"]


def test_lexicon_queries_agree_with_the_releases(demo):
    now, before, earlier = (lexicon(demo / f"models/{days_ago(n)}.1") for n in (0, 1, 3))

    def words(*query):
        return {row["word"] for row in must("lexicon", *query, "--json").json}

    assert words("new") == words("diff") == now - before
    assert words("diff", days_ago(3), days_ago(1)) == before - earlier
    assert words("new", "--since", days_ago(2), "--until", days_ago(1)) == before - earlier
    assert words("search", "S*MOUTH") == {"skerrowmouth"}
    must("lexicon", "export", "-o", "script.txt")
    assert set((demo / "script.txt").read_text().split()) == now


def test_show_says_when_a_word_joined_and_why_another_is_out(demo):
    found = must("lexicon", "show", "YSMERELLE", "--json").json
    assert (found["in_lexicon"], found["written"]) == (True, "Ysmerelle")
    assert [change["release"] for change in found["history"]] == [f"{days_ago(8)}.1"]
    assert "No usable news story had it" in must("lexicon", "show", "Wrackenholt").out
    assert "as they are spoken" in must("lexicon", "show", "$14").out


def test_status_fails_until_there_is_a_model_and_one_story_makes_one(here):
    must("init")
    before = call("status", "--json")
    assert (before.code, before.json["ok"], before.json["release"]) == (1, False, None)
    import_stories(here, {"text": "The ferry sailed from Quillhaven last Monday."})
    must("build")
    assert must("status", "--json").json["words"] == 7
    for query in TABLES:
        must(*query.split())
    assert must("lexicon", "show", "quillhaven", "--json").json["in_lexicon"]


def test_feeds_and_status_use_the_same_words_for_a_feeds_state():
    with FeedServer() as server:
        good = server.serve("/good", rss(item("Ferry sails", "It left at noon.", guid="1")))
        must("init", "--feed", f"{good}?key=hunter2", "--feed", server.base + "/missing")
        assert "2 unpolled" in call("status").out
        assert must("feeds").out.count("unpolled") == 2
        polled = call("poll")
    assert polled.code == 1
    assert "1 story added" in polled.out
    feeds = must("feeds", "--json")
    assert [(feed["state"], feed["stories"]) for feed in feeds.json] == [("ok", 1), ("failing", 0)]
    assert "hunter2" not in feeds.out + polled.out + polled.err


def test_feed_text_is_never_an_escape_markup_or_a_formula(here):
    title = "=SUM(A1) [bold]red[/bold] \x1b[31m \u202e 漢字"
    must("init")
    stamp = datetime(2024, 3, 1, tzinfo=UTC).isoformat()
    import_stories(here, {"title": title, "text": "The ferry sailed.", "published": stamp})
    table, sheet = must("stories", "list").out, must("stories", "list", "--csv").out
    assert "[bold]red[/bold]" in table
    assert next(csv.DictReader(io.StringIO(sheet)))["title"].startswith("'=SUM")
    assert not {"\x1b", "\u202e"} & set(table + sheet + must("stories", "show", 1).out)
