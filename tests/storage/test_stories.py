from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from newslm_storage.records import Added, Key
from newslm_storage.store import Store
from tests.storage.samples import NOW, at, seen, story


def test_adding_twice_stores_nothing_twice(store):
    stories = [story("one"), story("two", 1), story("one", 2), story("undated", None, guid=None)]
    assert store.stories.add(stories, NOW) == Added(added=2, updated=2)
    assert store.stories.add(stories, at(200)) == Added(unchanged=4)
    assert store.stories.last_version_id() == 4


def test_revision_that_goes_back_is_kept_in_any_order(store):
    for number, order in enumerate(permutations([("A", 1), ("B", 2), ("A", 3)])):
        for text, hour in order:
            store.stories.add([story(f"{text}{number}", hour, guid=str(number))], NOW)
    for hour, text in ((1, "A"), (2, "B"), (3, "A")):
        assert seen(store, at(hour)) == [f"{text}{number}" for number in range(6)]


def test_each_moment_sees_the_newest_version_whatever_the_order(tmp_path):
    store = Store.open(f"sqlite:///{tmp_path}/any.db")

    @settings(max_examples=60)
    @given(st.permutations(range(5)), st.booleans(), st.integers(1, 5))
    def check(hours, together, count):
        name = f"story {store.stories.last_version_id()} "
        versions = [story(f"{name}{hour}", hour, guid=name) for hour in hours[:count]]
        for batch in [versions] if together else [[version] for version in versions]:
            store.stories.add(batch, NOW)
        assert store.stories.add(versions, NOW) == Added(unchanged=count)
        for moment in range(5):
            newest = sorted(hour for hour in hours[:count] if hour <= moment)[-1:]
            found = [text for text in seen(store, at(moment)) if text.startswith(name)]
            assert found == [f"{name}{hour}" for hour in newest]

    check()
    store.close()


def test_new_date_on_the_same_text_adds_nothing(store):
    store.stories.add([story("same", 1)], NOW)
    before = store.stories.fingerprint(NOW)
    assert store.stories.add([story("same", 5)], NOW) == Added(unchanged=1)
    assert store.stories.fingerprint(NOW) == before
    assert store.stories.list(NOW)[0].published == at(1)


@pytest.mark.parametrize("hour", [1, None, 5000])
def test_feed_may_change_a_text_and_change_it_back_under_one_date(store, hour):
    for minute, text in enumerate("ABAAB"):
        store.stories.add([story(text, hour, feed="f")], at(100 + minute))
        assert seen(store, at(200)) == [text]
    assert store.stories.last_version_id() == 4


def test_two_feeds_with_different_summaries_do_not_take_turns(store):
    for _ in range(3):
        store.stories.add([story("long", feed="f"), story("short", feed="g")], NOW)
    assert store.stories.last_version_id() == 2


def test_publishers_number_orders_versions_of_one_time(store):
    store.stories.add([story("second", version=2), story("first", version=1)], NOW)
    assert seen(store) == ["second"]


def test_future_and_missing_dates_become_the_time_first_seen(store):
    stories = [story("future", 9000), story("undated", None, guid="b")]
    store.stories.add(stories, NOW)
    assert store.stories.add(stories, at(9999)) == Added(unchanged=2)
    assert [row.published for row in store.stories.list(at(9999))] == [NOW, NOW]


@pytest.mark.parametrize("step", [1, -1])
def test_kill_removes_every_version_whenever_it_comes(store, step):
    for item in [story("one", 1), story("two", 2), story("", 3, killed=True)][::step]:
        store.stories.add([item], NOW)
    assert seen(store, at(1)) == seen(store) == store.stories.list(NOW) == []
    assert store.stories.show("1", NOW).state == "killed"
    assert store.stories.add([story("", 3, killed=True)], NOW) == Added(unchanged=1)


def test_dropped_story_stays_out_when_it_is_revised(store):
    store.stories.add([story("one"), story("other", guid="b")], NOW)
    assert store.holds.drop("1")
    assert seen(store) == ["other"]
    store.stories.add([story("two", 1)], NOW)
    assert seen(store) == ["other"]
    for unknown in ("7", "x", "9" * 40, ""):
        assert not store.holds.drop(unknown)
        assert store.stories.show(unknown, NOW) is None


def test_embargoed_story_shows_nowhere_before_its_time(store, clock):
    store.stories.add([story("secret", 1, embargo=at(150))], NOW)
    assert seen(store) == store.stories.list(NOW, until=at(999)) == []
    assert store.stories.show("1", NOW) is None
    assert store.stories.totals(NOW)["news"].stories == 0
    assert store.stories.visible(at(150)) == []
    clock.append(at(150))
    assert [ref.published for ref in store.stories.visible(at(150))] == [at(150).timestamp()]


def test_embargo_covers_earlier_versions_whatever_date_is_asked_about(store, clock):
    store.stories.add([story("open", 1), story("secret", 2, embargo=at(150))], NOW)
    assert store.stories.show("1", NOW) is None
    assert seen(store) == seen(store, at(1)) == list(store.stories.texts([1, 2])) == []
    assert store.stories.titles([1]) == store.stories.sources([1]) == {}
    clock.append(at(150))
    assert [seen(store, at(hour)) for hour in (1, 2, 150)] == [["open"], [], ["secret"]]


@pytest.mark.parametrize(
    ("first", "second", "opens"),
    [
        ({"embargo": at(10)}, {"hour": 2, "embargo": at(20)}, 20),
        ({"embargo": at(20)}, {"hour": 2, "embargo": at(10)}, 10),
        ({"embargo": at(20)}, {"hour": 5}, 5),
        ({"embargo": at(20)}, {"hour": 1}, 20),
        ({}, {"hour": 1, "embargo": at(20)}, 20),
    ],
    ids=["extended", "shortened", "lifted", "copied without it", "added late"],
)
def test_embargo_follows_the_latest_word(store, first, second, opens):
    stories = [story("text", 1, **first), story("text", **second)]
    store.stories.add(stories, at(6))
    assert (seen(store, at(opens - 0.5)), seen(store, at(opens))) == ([], ["text"])
    assert store.stories.add(stories, NOW) == Added(unchanged=2)


def test_likely_key_joins_only_stories_that_resemble_each_other(store):
    words = "the harbour at Quillhaven was closed on Monday after a storm broke the"
    texts = [f"{words} wall", f"{words} pier", "bakers in Marrowby won a prize for rye bread"]
    stories = [replace(story(text), keys=(Key("1", "likely"),)) for text in texts]
    assert store.stories.add(stories, NOW) == Added(added=2, updated=1)


def test_same_text_may_be_of_two_kinds(store):
    store.stories.add([story("one two"), story("one two", kind="transcripts")], NOW)
    totals = store.stories.totals()
    assert {kind: total.words for kind, total in totals.items()} == {
        "news": 2,
        "background": 0,
        "transcripts": 2,
    }


def test_any_python_string_can_be_stored(store):
    odd = "a\0b \ud800 é 100% '; --"
    item = story(odd, guid=odd * 999, title=odd, source=odd, link=odd, version=10**30)
    assert store.stories.add([item, item], NOW) == Added(added=1, unchanged=1)
    assert seen(store) == ["ab ? é 100% '; --"]


def test_listing_filters_and_puts_the_newest_first(store):
    store.stories.add(
        [
            story("Rain in Évian", 1, guid="a", title="Wet", source="North Wire"),
            story("Up 5% today", 2, guid="b", title="Shares"),
            story("Good evening", 3, guid="c", title="Show", kind="transcripts"),
        ],
        NOW,
    )

    def titles(**filters):
        return [row.title for row in store.stories.list(NOW, **filters)]

    assert titles() == ["Show", "Shares", "Wet"]
    assert titles(limit=1, kind="news") == titles(search="%") == ["Shares"]
    assert titles(since=at(2), until=at(2)) == titles(search="SHARES") == ["Shares"]
    assert titles(source="north") == titles(search="évian") == ["Wet"]
    assert store.stories.titles([2, 9]) == {2: "Shares"}
    assert [text.story_id for text in store.stories.texts([3, 9, 1])] == ["3", "1"]


def test_fingerprint_follows_what_a_build_would_see(store, clock):
    prints = [store.stories.fingerprint(NOW)]
    for change in (
        lambda: store.stories.add([story("one"), story("x", guid="b", embargo=at(150))], NOW),
        lambda: store.stories.add([story("two", 1)], NOW),
        lambda: store.background.put("lm.arpa", BytesIO(b"model")),
        lambda: store.holds.drop("1"),
    ):
        change()
        prints.append(store.stories.fingerprint(NOW))
    assert store.stories.fingerprint(at(149)) == prints[-1]
    clock.append(at(150))
    assert len({*prints, store.stories.fingerprint(at(150))}) == 6


def test_deleting_old_news_spares_other_text_and_reuses_no_id(store, clock):
    kept = [story("kept", kind="background"), story("old"), story("revised", 50)]
    store.stories.add([*kept, story("bad", guid="b"), story("gone", guid="c")], NOW)
    clock.append(at(5))
    store.holds.drop("3")
    clock.append(NOW)
    assert store.stories.delete_news_before(at(10)) == 2
    store.stories.add([story("bad again", 60, guid="b"), story("new", 60, guid="d")], NOW)
    assert seen(store) == ["kept", "revised", "new"]
    assert (store.stories.list(NOW)[0].id, store.stories.last_version_id()) == ("5", 7)


def test_writers_that_race_store_each_story_once(store, database_url):
    other = Store.open(database_url)
    stories = [story(f"text {number}", guid=str(number)) for number in range(40)]
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(
            lambda into: sum(into.stories.add([one], NOW).added for one in stories),
            [store, other] * 2,
        )
        assert sum(counts) == 40
    other.close()
    assert len(seen(store)) == 40


def test_long_import_commits_as_it_goes_and_holds_no_lock_while_reading(store):
    def stories():
        yield from (story(f"text {number}", guid=str(number)) for number in range(2100))
        store.state.set("written", "meanwhile")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        store.stories.add(stories(), NOW)
    assert (len(seen(store)), store.state.get("written")) == (2000, "meanwhile")
