import gzip
from datetime import date
from io import BytesIO

import pytest

from newslm.errors import NewslmError, UsageError
from newslm.operations.backup import backup, restore
from newslm_storage.feeds import FeedState
from newslm_storage.pronunciations import Guess
from newslm_storage.records import Added, OovDay, WordRule
from newslm_storage.store_errors import StoreError
from tests.storage.samples import NOW, at, publish, seen, story

STORIES = [
    story("Café\n\nopens\u2028", 1),
    story("Café closes", 2),
    story("later", guid="b", embargo=at(150)),
    story("", guid="c", killed=True),
]


def fill(store):
    store.stories.add(STORIES, NOW)
    store.background.put("lm.arpa", BytesIO(bytes(range(256))))
    store.feeds.save(FeedState(-1, "http://wire.example/", last_story=at(0.123456)))
    publish(store, 1, ["café"], oov=[OovDay(date(2030, 3, 1), 9, 1, 2, 8, -0.1 - 0.2, {"x": 1})])
    store.lexicon.set_rule(WordRule("zorba", "add", "Zorba", None))
    store.pronunciations.save_guesses([Guess("café", "K AE F EY", "g2p", 1 / 3, "d")])
    store.pronunciations.correct("zorba", ["Z AO R B AH"])
    store.state.set("hook", "failed")


def history(store):
    store.background.export(model := BytesIO())
    return [
        model.getvalue(),
        store.stories.visible(at(150)),
        store.stories.show("1", NOW),
        store.stories.fingerprint(NOW),
        store.feeds.list(),
        store.builds.list(),
        store.lexicon.changes(),
        store.lexicon.rules(),
        store.oov.history(),
        store.oov.top(),
        store.pronunciations.guesses(),
        store.pronunciations.corrections(),
        store.state.items(),
    ]


@pytest.fixture
def saved(make_project, tmp_path):
    project = make_project(folder="first")
    fill(project.store)
    backup(project, tmp_path / "saved")
    return tmp_path / "saved"


def test_backup_moves_a_store_to_the_other_database_and_back(make_project, postgres, saved):
    second = make_project(f"database={postgres()}", folder="second")
    second.now = lambda: at(150)
    assert restore(second, saved).stories == 2
    second.now = make_project(folder="first").now
    backup(second, again := saved.with_name("again"))
    assert again.read_bytes() == saved.read_bytes()
    restore(third := make_project(folder="third"), again)
    expected = history(make_project(folder="first").store)
    for store in (second.store, third.store):
        assert history(store) == expected
        new = [*STORIES, story("new", 9, guid="d"), story("killed", guid="c")]
        assert store.stories.add(new, NOW) == Added(added=2, unchanged=4)
        assert (store.stories.list(NOW)[0].id, publish(store, 2).id) == ("4", 2)


def test_backup_is_of_one_moment_while_others_write(make_project, database_url):
    store = make_project(f"database={database_url}").store
    fill(store)
    before = history(store)

    def write(amount):
        store.stories.add([story(f"text {store.stories.last_version_id()}", 9)], NOW)

    store.dump(file := BytesIO(), write)
    copy = make_project(folder="copy").store
    copy.load(BytesIO(file.getvalue()))
    assert history(copy) == before != history(store)


def test_store_with_stories_is_refused_untouched(make_project, database_url, saved):
    project = make_project(f"database={database_url}")
    project.store.stories.add([story("mine")], NOW)
    with pytest.raises(StoreError, match="not empty"):
        restore(project, saved)
    assert seen(project.store) == ["mine"]


def test_damaged_backup_is_refused_and_leaves_the_store_empty(make_project, database_url, saved):
    project = make_project(f"database={database_url}")
    project.store.state.set("heartbeat", "1")
    good = saved.read_bytes()
    plain = gzip.decompress(good)
    flipped = [
        good[:place] + bytes([good[place] ^ 4]) + good[place + 1 :]
        for place in range(20, len(good), 61)
    ]
    cut = [good[:-1], good[: len(good) // 2], gzip.compress(plain.removesuffix(b"end\n"))]
    later = gzip.compress(plain.replace(b"backup 0", b"backup 9"))
    for data in [b"", b"notes", later, *cut, *flipped]:
        saved.write_bytes(data)
        with pytest.raises(StoreError, match="nothing was restored"):
            restore(project, saved)
    assert (seen(project.store), project.store.state.items()) == ([], {"heartbeat": "1"})
    saved.write_bytes(good)
    assert restore(project, saved).builds == 1


def test_backup_never_overwrites_the_store_and_names_a_bad_place(make_project, tmp_path):
    project = make_project()
    for path in (project.store.file, project.path, tmp_path):
        with pytest.raises(UsageError):
            backup(project, path)
    with pytest.raises(NewslmError, match="Cannot write"):
        backup(project, tmp_path / "absent" / "saved")
