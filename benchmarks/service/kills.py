"""SIGKILL at random moments of polls, imports and builds, on SQLite and on Postgres.

    python -m benchmarks.service.kills [--kills 100]

After each kill, models/current must be whole, and no story may be lost or doubled. The next run
must then finish the work unaided: the same command or, after a build, `run --once`, which has to
notice by itself what is left to do. Each command is forked from this process, which has the code
loaded, so the kills fall in the work and not in Python's start.
"""

import argparse
import json
import multiprocessing
import os
import random
import signal
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from pathlib import Path

from newslm.cli import app
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm.service import logs
from tests import postgres
from tests.service import rig

COMMANDS = ("poll", "import", "build")
STORIES_A_ROUND = 4


class Newsroom:
    def __init__(self, home: Path, wire: rig.Wire, database: str | None) -> None:
        self.config = rig.write_config(home, [wire.url()], database, log={"level": "error"})
        self.wire = wire
        self.filed: list[str] = []
        wire.publish(count=STORIES_A_ROUND)
        rig.poll_and_build(self.config)

    def prepare(self, command: str, name: str) -> list[str]:
        """Give the command something new to do, and return its arguments."""
        if command != "import":
            self.wire.publish(name, count=STORIES_A_ROUND)
            if command == "build":
                self.run(["poll"])
            return [command]
        path = self.config.with_name("stories.jsonl")
        with path.open("w") as file:
            for _ in range(STORIES_A_ROUND):
                self.filed.append(title := f"Filed story {len(self.filed)}")
                story = {"id": title, "title": title, "text": rig.story_text(title, name)}
                print(json.dumps(story), file=file)
        return ["import", str(path)]

    def run(self, arguments: list[str], kill_after: float | None = None) -> bool:
        """True if it was killed. Otherwise it must have succeeded."""
        process = multiprocessing.get_context("fork").Process(
            target=_quietly, args=(["-c", str(self.config), *arguments],)
        )
        process.start()
        process.join(kill_after)
        process.kill()
        process.join()
        assert process.exitcode in (0, -signal.SIGKILL), f"{arguments} exited {process.exitcode}"
        return process.exitcode != 0

    def check_after_kill(self, before: list[str]) -> None:
        rig.on_air(self.config)
        for release in folder.releases(self.config.parent / "models"):
            assert not manifest.damaged_files(release), f"{release} is not whole"
        titles = rig.stored_titles(self.config)
        assert set(titles) >= set(before), "a stored story was lost"
        assert len(titles) == len(set(titles)), "a story was doubled"

    def check_after_recovery(self, command: str, name: str, built: bool) -> None:
        expected = sorted(self.wire.titles + self.filed)
        assert rig.stored_titles(self.config) == expected, "the store differs from what was sent"
        if command != "build":
            return
        words = rig.words_on_air(self.config)
        assert name.lower() in words, "the new name is not on air"
        drafts = list(self.config.parent.glob("models/.*"))
        assert not (drafts and built), "a build left the draft of a killed one"
        with closing(Project.open(self.config)) as project:
            latest = project.store.builds.latest("published")
            assert latest and latest.release == rig.on_air(self.config), "the history differs"
            assert project.store.lexicon.words() == set(words), "the lexicon's history differs"
            assert not project.store.builds.latest("running"), "a killed build is still running"


def _quietly(arguments: list[str]) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.exit(app.run(arguments))


def soak(home: Path, database: str | None, kills: int, seed: int) -> Counter[str]:
    chance, killed = random.Random(seed), Counter[str]()
    seconds: dict[str, float] = {}
    with rig.Wire() as wire:
        newsroom = Newsroom(home, wire, database)
        while killed.total() < kills:
            command, name = COMMANDS[killed.total() % 3], rig.new_name(chance)
            arguments = newsroom.prepare(command, name)
            before = rig.stored_titles(newsroom.config)
            # A run that is left to finish shows how long the command takes.
            moment = chance.uniform(0, 1.1 * seconds[command]) if command in seconds else None
            started, old = time.monotonic(), rig.on_air(newsroom.config)
            if newsroom.run(arguments, moment):
                killed[command] += 1
                newsroom.check_after_kill(before)
                old = rig.on_air(newsroom.config)
                newsroom.run(["run", "--once"] if command == "build" else arguments)
            else:
                seconds[command] = time.monotonic() - started
            newsroom.check_after_recovery(command, name, rig.on_air(newsroom.config) != old)
    return killed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=100, help="in all, half on each database")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    logs.configure(level="error")
    app.create()
    with tempfile.TemporaryDirectory() as scratch, postgres.running() as server:
        for name, database in (("SQLite", None), ("Postgres", server.new_database())):
            share = (options.kills + bool(database)) // 2
            killed = soak(Path(scratch, name), database, share, options.seed + bool(database))
            counts = ", ".join(f"{count} in {command}" for command, count in killed.items())
            print(f"{name}: recovered from {killed.total()} kills ({counts})", flush=True)


if __name__ == "__main__":
    main()
