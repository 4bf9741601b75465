"""A simulated year in Rome, with both clock changes and some outages.

    python -m benchmarks.service.year [--days 365] [--start 2025-01-01]

The daemon's own jobs run each simulated hour against a feed on loopback, and real builds run in a
second process. They are due at 02:30, a time that March skips and October repeats. Each day must
get one release, and memory, open files and disk beyond the stories must stay flat.
"""

import argparse
import multiprocessing
import random
import tempfile
import threading
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import psutil

from newslm.operations.health import health
from newslm.project.context import Project
from newslm.service import logs
from newslm.service.work import Work
from tests.service import rig

ROME = ZoneInfo("Europe/Rome")
# As days from the start: down from 22:00 on the first, up again at noon on the second.
OUTAGES = ((4, 5), (9, 12), (120, 130), (200, 201), (295, 296), (340, 343))
# A release grows until its lexicon and n-grams reach their limits. Here that takes some weeks.
NAMES, MAX_NGRAMS = 10, 3000
LEAST_DAYS = 80  # to judge flatness by


class Use(NamedTuple):
    memory_mb: float
    open_files: int
    threads: int
    models_kb: float
    other_kb: float  # all but the releases, the store, and the stories' text and classes
    write_ahead_log_kb: float
    cached_text_per_story_kb: float
    classes_per_story_kb: float  # there are more classes with more text, up to a thousand
    store_per_story_kb: float  # with the history of builds, words and OOV rates


def build_at(config: Path, now: datetime) -> None:
    from newslm.build.run_build import build

    logs.configure(level="error")
    with closing(Project.open(config)) as project:
        project.now = lambda: now
        build(project)


def measure(home: Path, stories: int) -> Use:
    def kb(place: Path, pattern: str = "*") -> float:
        files = [path for path in place.rglob(pattern) if path.is_file()]
        return sum(path.stat().st_size for path in files) / 1000

    process = psutil.Process()
    models, text = kb(home / "models"), kb(home / "cache/text")
    store, log = kb(home, "newslm.db"), kb(home, "newslm.db-wal")
    classes = kb(home / "cache/classes")
    other = kb(home) - models - text - classes - kb(home, "newslm.db*")
    held = process.memory_info().rss / 1e6, process.num_fds(), threading.active_count()
    return Use(*held, models, other, log, text / stories, classes / stories, store / stories)


class Year:
    def __init__(self, home: Path, wire: rig.Wire, builder: ProcessPoolExecutor) -> None:
        self.config = rig.write_config(
            home,
            [wire.url()],
            timezone=ROME.key,
            build={"schedule": "30 2 * * *"},
            model={"max_ngrams": MAX_NGRAMS},
            poll={"interval_seconds": 8 * 3600},
        )
        self.wire, self.builder = wire, builder
        self.work: Work | None = None
        self.now = datetime.now(UTC)

    def live(self, start: date, days: int) -> list[Use]:
        def at(day: int, hour: int) -> datetime:
            return datetime.combine(start + timedelta(day), time(hour), ROME).astimezone(UTC)

        chance, uses = random.Random(0), []
        names = [rig.new_name(chance) for _ in range(NAMES)]
        self.now = at(0, 12) + timedelta(minutes=35)
        while self.now < at(days, 0):
            hour = self.now.astimezone(ROME).hour
            if hour in (0, 12):
                self.wire.publish(names[len(self.wire.titles) // 4 % NAMES], when=self.now)
            if any(at(down, 22) <= self.now < at(up, 12) for down, up in OUTAGES):
                self.stop()
            else:
                self.tick()
                if hour == 12:
                    assert self.work and (state := health(self.work.project)).ok, state.problems
                    uses.append(measure(self.config.parent, len(self.wire.titles)))
            self.now += timedelta(hours=1)
        self.stop()
        return uses

    def tick(self) -> None:
        if not self.work:
            project = Project.open(self.config)
            project.now = lambda: self.now
            self.work = Work(project, self.build, threading.Event())
        self.work.poll()
        self.work.build_if_due()
        self.work.beat()

    def build(self, project: Project) -> None:
        self.builder.submit(build_at, self.config, self.now).result()

    def stop(self) -> None:
        if self.work:
            self.work.project.close()
        self.work = None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--days", type=int, default=365)
    parser.add_argument("--start", type=date.fromisoformat, default=date(2025, 1, 1))
    options = parser.parse_args()
    logs.configure(level="error")
    with (
        tempfile.TemporaryDirectory() as home,
        rig.Wire(shown=24) as wire,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as builder,
    ):
        year = Year(Path(home), wire, builder)
        uses = year.live(options.start, options.days)
        rig.on_air(year.config)
        with closing(Project.open(year.config)) as project:
            builds = project.store.builds.list()

    up = [n for n in range(options.days) if not any(down < n < back for down, back in OUTAGES)]
    expected = Counter((options.start + timedelta(n), "published") for n in up)
    made = Counter((build.day, build.outcome) for build in builds)
    assert made == expected, f"missing: {expected - made}; not wanted: {made - expected}"
    print(f"{options.days} days, up on {len(up)}: {len(builds)} releases, one on each")

    quarter = len(uses) // 4
    print(f"{'most in a day':<26}{'2nd quarter':>12}{'4th quarter':>12}")
    grown = []
    for name, values in zip(Use._fields, zip(*uses, strict=True), strict=True):
        early, late = max(values[quarter : 2 * quarter]), max(values[-quarter:])
        print(f"{name:<26}{early:>12,.2f}{late:>12,.2f}")
        if late > 1.1 * early + 0.1:
            grown.append(name)
    if options.days < LEAST_DAYS:
        print("Too few days to judge flatness: the lexicon is still growing.")
    else:
        assert not grown, f"these grew by more than a tenth: {grown}"


if __name__ == "__main__":
    main()
