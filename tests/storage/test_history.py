import hashlib
import random
from dataclasses import replace
from datetime import date, timedelta, timezone
from io import BytesIO

import pytest

from newslm_storage.feeds import FeedState
from newslm_storage.oov import MissingWord
from newslm_storage.pronunciations import Guess
from newslm_storage.records import OovDay, WordChange, WordRule
from newslm_storage.store_errors import StoreError
from tests.storage.samples import NOW, at, publish, story

FIRST, SECOND = date(2030, 3, 1), date(2030, 3, 2)


def words(events):
    return [("+" if event.joined else "-") + event.word for event in events]


def test_build_comes_back_as_it_was_recorded(store):
    store.stories.add([story("one")], NOW)
    local = at(1.000001).astimezone(timezone(timedelta(hours=9)))
    build = store.builds.start(FIRST, local, local)
    assert (build.last_version_id, store.builds.latest()) == (1, build)
    build = replace(build, outcome="published", release="r.1", tokens=2**40, weights={"z": 0.1})
    store.builds.finish(build)
    store.builds.start(FIRST, NOW, NOW)
    assert store.builds.abandon(NOW) == 1
    assert [each.outcome for each in store.builds.list()] == ["failed", "published"]
    assert store.builds.latest("published") == store.builds.by_release("r.1") == build
    assert (store.builds.names(FIRST), store.builds.names(SECOND)) == (["r.1"], [])


def test_build_is_recorded_whole_or_not_at_all(store):
    build = replace(store.builds.start(FIRST, NOW, NOW), outcome="published")
    with pytest.raises(StoreError):
        store.builds.finish(build, [WordChange("twice", True, "", "base", 1, None, "")] * 2)
    assert (store.builds.latest().outcome, store.lexicon.words()) == ("running", set())


def test_history_says_which_words_came_and_went(store):
    store.builds.start(FIRST, NOW, NOW)
    one = publish(store, 1, ["the", "ferry"])
    two = publish(store, 2, ["zorba", "brief"], ["ferry"])
    three = publish(store, 3, ["ferry", "émile"], ["brief", "the"])
    lexicon = store.lexicon
    assert (lexicon.words(), lexicon.size()) == ({"ferry", "zorba", "émile"}, 3)
    assert lexicon.base() == {"the", "ferry"}
    assert [(event.joined, event.release) for event in lexicon.history("ferry")] == [
        (True, one.release),
        (False, two.release),
        (True, three.release),
    ]
    assert words(lexicon.changes(two.id)) == ["+zorba", "+brief", "-ferry"]
    assert words(lexicon.changes(since=SECOND, joined=True, limit=3)) == [
        "+ferry",
        "+émile",
        "+zorba",
    ]
    assert words(lexicon.changes(until=FIRST)) == ["+the", "+ferry"]
    assert words(lexicon.diff(one.id, three.id)) == ["+zorba", "+émile", "-the"]
    assert words(lexicon.diff(three.id, one.id)) == ["+the", "-zorba", "-émile"]
    assert lexicon.diff(two.id, two.id) == []


def test_search_takes_wildcards_but_not_those_of_sql(store):
    publish(store, 1, ["ferry", "terry", "error", "émile"])
    publish(store, 2, left=["terry"])
    search = store.lexicon.search
    assert words(search("ERR")) == ["+ferry", "+error", "-terry"]
    assert words(search("?erry", on_air=True)) == words(search("err", limit=1)) == ["+ferry"]
    assert words(search("É*")) == ["+émile"]
    assert search("%") == search("_") == search("/") == []


def test_word_has_one_rule(store):
    store.lexicon.set_rule(WordRule("zorba", "add", "Zorba", "smith"))
    store.lexicon.set_rule(block := WordRule("zorba", "block", "Zorba", None))
    assert store.lexicon.rules() == [block]
    assert [store.lexicon.clear_rule("zorba") for _ in range(2)] == [True, False]


def test_oov_tallies_add_up_across_builds(store):
    tally = OovDay(FIRST, 100, 4, 8, 90, -200.5, {"zorba": 3, "quill": 1})
    publish(store, 1, oov=[tally])
    publish(store, 2, ["zorba"], oov=[tally, replace(tally, day=SECOND, missing={"quill": 5})])
    assert store.oov.history() == [
        OovDay(FIRST, 200, 8, 16, 180, -401.0),
        OovDay(SECOND, 100, 4, 8, 90, -200.5),
    ]
    assert store.oov.history(limit=1) == store.oov.history(since=SECOND) == store.oov.history()[1:]
    assert store.oov.top() == [
        MissingWord("quill", 7, 2, FIRST, SECOND, on_air=False),
        MissingWord("zorba", 6, 1, FIRST, FIRST, on_air=True),
    ]
    assert [missing.word for missing in store.oov.top(until=FIRST, limit=1)] == ["zorba"]


def test_guesses_to_review_come_least_confident_first(store):
    publish(store, 1, ["a", "b", "c"])
    said = store.pronunciations
    said.save_guesses([Guess("a", "X", "g2p", 0.0, "old"), Guess("a", "Y", "g2p", 0.0, "old")])
    confidences = {"a": 0.9, "b": 0.2, "c": 0.1, "gone": 0.0}
    said.save_guesses(Guess(word, "AH", "g2p", sure, "new") for word, sure in confidences.items())
    said.correct("c", ["S IY", "K EY", "S IY"])
    assert said.corrections() == {"c": ["S IY", "K EY"]}
    assert [guess.word for guess in said.guesses(to_review=True)] == ["b", "a"]
    assert said.guesses("old") == []
    assert said.guesses(word="a") == [Guess("a", "AH", "g2p", 0.9, "new")]
    said.correct("c", [])
    assert said.guesses(to_review=True, limit=1)[0].word == "c"


def test_state_keeps_facts_under_keys_of_any_length(store):
    long = "a_" + random.Random(0).randbytes(4000).hex()
    for key in (long, "a_b", "aXb", "A_c"):
        store.state.set(key, "old")
        store.state.set(key, "new")
    store.state.delete("a_b")
    assert (store.state.items("a_"), store.state.get("a_b")) == ({long: "new"}, None)


def test_feeds_keep_their_state_until_they_leave_the_config(store):
    store.feeds.sync([FeedState(1, "a"), FeedState(-2, "b")])
    store.feeds.save(failing := FeedState(1, "a", failures=2, next_attempt=NOW))
    store.feeds.sync([FeedState(1, "a"), FeedState(3, "c")])
    assert store.feeds.list() == [failing, FeedState(3, "c")]


def test_background_model_is_replaced_whole_or_not_at_all(store):
    class Broken(BytesIO):
        def read(self, size):
            return super().read(size) or 1 / 0

    model = b"".join(b"-1.5\tword%d\n" % number * 1000 for number in range(400))
    store.background.put("old.arpa", BytesIO(b"old"))
    store.background.put("new.arpa", BytesIO(model))
    with pytest.raises(ZeroDivisionError):
        store.background.put("broken.arpa", Broken(b"half"))
    store.background.export(exported := BytesIO())
    assert exported.getvalue() == model
    assert store.background.digest() == hashlib.sha256(model).hexdigest()
    assert store.background.name() == "new.arpa"
    assert store.background.drop() and store.background.digest() is None
