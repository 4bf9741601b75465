"""Made-up stories on a few topics, drawn from small word lists."""

import json
from datetime import UTC, datetime, timedelta

import numpy as np

TOPICS = {
    "weather": ("rain snow fog hail frost wind", "covers soaks chills", "coast hills valley moor"),
    "markets": ("shares bonds gold oil wheat tin", "lift drag steady", "index fund exchange bank"),
    "sport": ("keeper striker coach winger", "kicks heads saves", "ball penalty cross corner"),
    "courts": ("judge jury lawyer witness", "hears doubts weighs", "appeal verdict motion plea"),
}
WHEN = ["today", "tonight", "again", "early", "late", "slowly", "quickly", "now", "there", "here"]
FIRST_DAY = datetime(2024, 3, 1, 12, tzinfo=UTC)


def sentences(topic, number, seed):
    random = np.random.default_rng([seed, len(topic), ord(topic[0])])
    who, does, what = (words.split() for words in TOPICS[topic])

    def one(words):
        return words[random.integers(len(words))]

    return [
        f"{one(WHEN)} the {one(who)} {one(does)} the {one(what)} {one(WHEN)} and the {one(who)}"
        for _ in range(number)
    ]


def prose(lines):
    return " ".join(f"{line.capitalize()}." for line in lines)


def write_stories(path, topics, days, size=12, seed=0):
    """One story on each topic for each of these days after the first."""
    records = [
        {
            "id": f"{path.stem}-{topic}-{day}",
            "published": (FIRST_DAY + timedelta(days=day)).isoformat(),
            "title": "",
            "text": prose(sentences(topic, size, seed + day)),
        }
        for day in days
        for topic in topics
    ]
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    return path
