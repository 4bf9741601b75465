"""How fast the store takes in an archive, and answers with a year of builds in it.

    python -m benchmarks.performance.store [--stories 150000] [--builds 365] [--database URL]

The text is generated. The database must be empty; by default it is a temporary SQLite file.
"""

import argparse
import random
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from newslm_storage.records import Key, NewStory, OovDay, WordChange
from newslm_storage.store import Store

NOW = datetime(2030, 1, 1, tzinfo=UTC)


def timed(label: str, work: Callable[[], object]) -> None:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    print(f"{label:<24}{time.perf_counter() - wall:8.3f} s{time.process_time() - cpu:8.3f} s CPU")


def add_stories(store: Store, count: int) -> None:
    text = "the harbour board voted on Monday to rebuild its northern pier " * 48  # 3 KB
    stories = (
        NewStory("news", "wire", f"Story {n}", text, NOW - timedelta(minutes=n), (Key(str(n)),))
        for n in range(count)
    )
    store.stories.add(stories, NOW)


def add_build(store: Store, number: int, changed: int) -> None:
    chance = random.Random(number)
    day = NOW.date() + timedelta(days=number)
    changes = [
        WordChange(f"word{n}", n % 2 == 0 or not number, f"Word{n}", "recent", n, day, "an example")
        for n in chance.sample(range(250_000), changed)
    ]
    missing = {f"word{n}": 3 for n in chance.sample(range(50_000), 200)}
    build = replace(store.builds.start(day, NOW, NOW), outcome="published", release=f"{day}.1")
    store.builds.finish(build, changes, [OovDay(day, 240_000, 900, 2000, 230_000, -5e5, missing)])


def add_builds(store: Store, numbers: range, changed: int) -> None:
    for number in numbers:
        add_build(store, number, changed)


def measure(store: Store, stories: int, builds: int, folder: Path) -> None:
    timed(f"add {stories} stories", lambda: add_stories(store, stories))
    timed("add them again", lambda: add_stories(store, stories))
    timed("first build", lambda: add_builds(store, range(1), min(122_000, stories)))
    timed(f"{builds - 1} more builds", lambda: add_builds(store, range(1, builds), 1500))
    queries: dict[str, Callable[[], object]] = {
        "visible": lambda: store.stories.visible(NOW),
        "fingerprint": lambda: store.stories.fingerprint(NOW),
        "totals": lambda: store.stories.totals(NOW),
        "newest stories": lambda: store.stories.list(NOW, limit=50),
        "builds": store.builds.list,
        "words on air": store.lexicon.words,
        "a word's history": lambda: store.lexicon.history("word1234"),
        "a build's words": lambda: store.lexicon.changes(builds),
        "word search": lambda: store.lexicon.search("1234"),
        "oov history": store.oov.history,
        "oov top": lambda: store.oov.top(limit=50),
    }
    for label, query in queries.items():
        timed(label, query)
    with (folder / "backup").open("wb") as file:
        timed("backup", lambda: store.dump(file))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stories", type=int, default=150_000)
    parser.add_argument("--builds", type=int, default=365)
    parser.add_argument("--database")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        store = Store.open(arguments.database or f"sqlite:///{folder}/newslm.db")
        if store.stories.last_version_id() or store.builds.latest():
            parser.error(f"{store.name} is not empty. Name a new database.")
        measure(store, arguments.stories, arguments.builds, Path(folder))
        store.close()


if __name__ == "__main__":
    main()
