"""A made-up wire. Its sentences follow a small grammar, and each day brings its own names."""

import json
import random
from datetime import UTC, date, datetime, timedelta

from newslm.collect.import_files import import_paths
from newslm.ingest.options import ReadOptions

START = date(2024, 3, 1)
NOUNS = [
    "council",
    "harbour",
    "ferry",
    "school",
    "bridge",
    "market",
    "union",
    "court",
    "budget",
    "storm",
    "festival",
    "museum",
    "railway",
    "hospital",
    "library",
    "mayor",
    "farmers",
    "teachers",
    "nurses",
    "pilots",
    "treaty",
    "contract",
    "report",
]
VERBS = [
    "opened",
    "closed",
    "backed",
    "blocked",
    "praised",
    "visited",
    "delayed",
    "funded",
    "signed",
    "reviewed",
    "sold",
]
ADJECTIVES = [
    "new",
    "old",
    "local",
    "northern",
    "small",
    "busy",
    "public",
    "private",
    "coastal",
    "second",
    "damaged",
]
LINKS = ["in", "on", "for", "with", "from", "at", "of", "and", "but", "after", "before"]


def day(number):
    return START + timedelta(days=number)


def name(number, which=0):
    """A name that first comes on that day."""
    rng = random.Random(f"{number} {which}")
    syllables = [rng.choice("bdklmnrstv") + rng.choice("aeiou") for _ in range(4)]
    return "".join(syllables).title()


def sentence(rng, number, verbs=VERBS):
    def phrase():
        if rng.random() < 0.3:
            born = max(0, number - int(rng.expovariate(0.7)))
            return f"{name(born, which := rng.randrange(3))} {name(born, which + 3)}"
        adjective = rng.choice(ADJECTIVES) + " " if rng.random() < 0.5 else ""
        return f"{rng.choice(['the', 'the', 'a', 'this'])} {adjective}{rng.choice(NOUNS)}"

    words = [phrase(), rng.choice(verbs), phrase()]
    for _ in range(rng.randint(1, 3)):
        words += [rng.choice(LINKS), phrase()]
    text = " ".join(words)
    return f"{text[0].upper()}{text[1:]}."


def story(number, index, text=None, **more):
    rng = random.Random(f"story {number} {index}")
    time = datetime.combine(day(number), datetime.min.time(), UTC) + timedelta(
        hours=6, minutes=index
    )
    text = text or " ".join(sentence(rng, number) for _ in range(8))
    fields = {"id": f"{number}-{index}", "published": time.isoformat(), "source": "wire"}
    return fields | {"title": "", "text": text} | more


def stories(days, each=40):
    return [story(number, index) for number in days for index in range(each)]


def put(project, items, kind="news"):
    path = project.path.parent / "stories.jsonl"
    path.write_text("".join(json.dumps(item) + "\n" for item in items))
    return import_paths(project, [path], kind, ReadOptions(zone=project.config.zone))
