"""How long `adapt` and `rescore` take on the standard set-up, beside a daily build.

    python -m benchmarks.performance.adapt_speed [--stories 10]

Each figure is a whole run of the command. The N-best lists are the sentences of real stories, each
with a hundred variants that have one word replaced.
"""

import argparse
import json
import random
import shutil
import tempfile
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from benchmarks.adapting import adaptation
from benchmarks.rig import standard, timing

BEST = 100


def timed(label: str, folder: Path, *arguments: object) -> float:
    """Run newslm on the copy of the standard set-up that is in ``folder``."""
    cost = timing.timed(*timing.NEWSLM, "-c", folder, *arguments)
    print(f"{label:<38}{cost}", flush=True)
    return cost.seconds


def write_lists(stories: Sequence[Sequence[str]], path: Path) -> None:
    chance = random.Random(0)
    with path.open("w") as file:
        for number, story in enumerate(stories):
            pool = " ".join(story).lower().split()
            for at, words in enumerate(sentence.lower().split() for sentence in story):
                for _ in range(BEST):
                    heard = words.copy()
                    heard[chance.randrange(len(heard))] = chance.choice(pool)
                    record = {"id": f"{number}_{at}", "text": " ".join(heard)}
                    print(json.dumps(record | {"acoustic": -100 * chance.random()}), file=file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--stories", type=int, default=10, help="stories to rescore, less one")
    parser.add_argument("--day", type=date.fromisoformat, default=adaptation.DAY)
    options = parser.parse_args()
    news = standard.unseen_news(options.day + standard.DAY)
    stories = [s for s in news if 400 <= adaptation.words_in(s) <= 800][: options.stories + 1]
    with tempfile.TemporaryDirectory(dir=standard.FOLDER) as name:
        folder = Path(name)
        others = shutil.ignore_patterns("index", "models")
        shutil.copytree(standard.project().path.parent, folder, ignore=others, dirs_exist_ok=True)
        timed("build, the day before", folder, "build", "--date", options.day - standard.DAY)
        timed("build, the daily one", folder, "build", "--date", options.day)
        script, lists = folder / "script.txt", folder / "lists.jsonl"
        script.write_text("".join(f"{sentence}.\n" for sentence in stories[0]), encoding="utf-8")
        adapt = "adapt", script, "-o", folder / "story.arpa"
        timed("adapt, making the whole index", folder, *adapt)
        timed("adapt", folder, *adapt)
        timed("adapt --method retrieval", folder, *adapt, "--method", "retrieval")
        write_lists(stories[:1], lists)
        one = timed("rescore, 1 story", folder, "rescore", lists)
        write_lists(stories, lists)
        every = timed(f"rescore, {len(stories)} stories", folder, "rescore", lists)
        print(f"{'rescore, each further story':<38}{(every - one) / (len(stories) - 1):7.2f} s")


if __name__ == "__main__":
    main()
