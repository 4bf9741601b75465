"""The demo: a fictional wire on loopback, taken day by day through `poll` and `build`."""

import threading
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from email.utils import format_datetime
from html import escape
from http.server import BaseHTTPRequestHandler, HTTPServer
from importlib import resources
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from newslm.build import retention
from newslm.build.run_build import build
from newslm.collect.poll import poll
from newslm.config import Feed
from newslm.correction.corrector import Corrector
from newslm.errors import NewslmError, UsageError
from newslm.operations import init
from newslm.project.context import Project
from newslm.release.manifest import sha256
from newslm.reports import word_queries

MARK = ".newslm-demo"  # holds the hash of the config that the demo wrote
_OWN_FILES = ("newslm.toml", "newslm.db", "newslm.db-wal", "newslm.db-shm")
_OWN_KEYS = ("language", "database", "models", "cache", "feeds", "hook", "poll")
_DAYS_IN_FEED = 2  # like a real one, the feed still holds yesterday's stories
_NAMES_A_DAY = 4
# Written for the demo, as a recogniser that lacks these names might hear them.
MISHEARD = "Perpetua Zandro Vick said that Volta Mara would have engineers on Skerrow mouth."


class Sample(NamedTuple):
    day: int  # from 1
    title: str
    text: str


@dataclass(frozen=True)
class Day:
    release: str
    stories: int  # that arrived
    words: int  # in the lexicon
    names: list[str]  # the commonest of those that joined it


def samples() -> list[Sample]:
    text = (resources.files("newslm.operations") / "demo_stories.toml").read_text(encoding="utf-8")
    return [Sample(**story) for story in tomllib.loads(text)["stories"]]


def create(folder: Path, overrides: Sequence[str] = ()) -> Project:
    """An empty project, in a new folder or in place of an earlier demo."""
    for key in (override.partition("=")[0].strip() for override in overrides):
        if key.partition(".")[0] in _OWN_KEYS:
            raise UsageError(f"The demo sets {key} itself. Leave that --set out.")
    if folder.is_dir() and any(folder.iterdir()):
        _clear(folder)
    project = init.create(folder / "newslm.toml", overrides=overrides)
    (folder / MARK).write_text(sha256(project.path), encoding="utf-8")
    return project


def live(project: Project) -> Iterator[Day]:
    """Poll and build on each of the sample's days, of which the last is today."""
    stories = samples()
    last, today = stories[-1].day, project.now()
    times = {day: today - timedelta(days=last - day) for day in range(1, last + 1)}
    with _serving() as wire:
        feed = Feed.model_validate({"url": f"http://127.0.0.1:{wire.server_port}/news.rss"})
        then = replace(project, config=project.config.model_copy(update={"feeds": (feed,)}))
        then.now = lambda: times[day]
        with closing(then):
            for day in times:
                wire.document = _rss(
                    [s for s in stories if 0 <= day - s.day < _DAYS_IN_FEED], times
                )
                report = poll(then)
                if report.failed:
                    raise NewslmError(f"The demo's feed failed: {report.failed[0].error}")
                built = build(then)
                yield Day(built.release or "", report.stories.added, built.words, _names(then))
    project.store.feeds.sync([])


def mended(project: Project) -> str:
    """What `correct` makes of ``MISHEARD``."""
    return Corrector(project).correct(MISHEARD.encode()).text


def _clear(folder: Path) -> None:
    """Remove an earlier demo, unless it has become somebody's project."""
    mark, config = folder / MARK, folder / "newslm.toml"
    if not mark.is_file():
        raise UsageError(f"{folder} is not empty, and is not a demo. Name a new folder.")
    if config.exists() and (sha256(config) != mark.read_text("utf-8") or _has_other_text(config)):
        raise UsageError(
            f"The demo in {folder} has settings or stories of your own, so it was left as it is. "
            "Name a new folder, or delete that one."
        )
    retention.remove_everything(folder / "models", folder / "cache")
    for name in _OWN_FILES:
        (folder / name).unlink(missing_ok=True)


def _has_other_text(config: Path) -> bool:
    titles = {story.title for story in samples()}
    with closing(Project.open(config)) as project:
        stored = project.store.stories.list(project.now(), limit=len(titles) + 1)
        return bool(project.store.background.digest() or {s.title for s in stored} - titles)


def _names(project: Project) -> list[str]:
    """The new words that are written with a capital even inside a sentence."""
    text = " ".join(story.text for story in samples()).split()
    inside = {word.strip('.,"') for before, word in pairwise(text) if before[-1].isalpha()}
    new = [change.written for change in word_queries.new_words(project)]
    return [word for word in new if word.istitle() and word in inside][:_NAMES_A_DAY]


def _rss(stories: Sequence[Sample], times: dict[int, datetime]) -> bytes:
    items = []
    for story in reversed(stories):
        html = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in story.text.split("\n\n"))
        items.append(
            f"<item><title>{escape(story.title)}</title>"
            f'<guid isPermaLink="false">{escape(story.title)}</guid>'
            f"<pubDate>{format_datetime(times[story.day])}</pubDate>"
            f"<description>{escape(html)}</description></item>"
        )
    channel = f"<channel><title>Marrowby Wire</title>{''.join(items)}</channel>"
    return f'<?xml version="1.0" encoding="utf-8"?><rss version="2.0">{channel}</rss>'.encode()


class _Wire(HTTPServer):
    document = b""


class _Handler(BaseHTTPRequestHandler):
    server: _Wire

    def do_GET(self) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "application/rss+xml")
        self.send_header("Content-Length", str(len(self.server.document)))
        self.end_headers()
        self.wfile.write(self.server.document)

    def log_message(self, format: str, *args: object) -> None:
        """The poll logs what matters."""


@contextmanager
def _serving() -> Iterator[_Wire]:
    with _Wire(("127.0.0.1", 0), _Handler) as wire:
        threading.Thread(target=wire.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield wire
        finally:
            wire.shutdown()
