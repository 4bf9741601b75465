from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

from newslm_storage.records import Key, NewStory, WordChange


def at(hours):
    return datetime(2030, 3, 1, tzinfo=UTC) + timedelta(hours=hours)


NOW = at(100)


def story(text, hour=0, guid="a", kind="news", source="wire", title="", **more):
    published = None if hour is None else at(hour)
    return NewStory(kind, source, title, text, published, (Key(guid),) if guid else (), **more)


def seen(store, until=NOW):
    ids = [ref.version_id for ref in store.stories.visible(until)]
    return [text.text for text in store.stories.texts(ids)]


def publish(store, day, joined=(), left=(), oov=()):
    """Record a published build. Earlier words in `joined` are commoner."""
    build = store.builds.start(date(2030, 3, day), at(24 * day), at(24 * day))
    build = replace(build, outcome="published", release=f"2030-03-{day:02}.1", finished=NOW)
    changes = [
        WordChange(word, True, word.title(), "recent", 100 - rank, build.day, f"about {word}")
        for rank, word in enumerate(joined)
    ]
    changes += [WordChange(word, False, word.title(), "outranked", 0, None, "") for word in left]
    store.builds.finish(build, changes, oov)
    return build
