"""`doctor`: the slow, thorough checks. It asks every feed, and stores nothing that they give."""

import math
import os
import shutil
import stat
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from newslm.build import retention
from newslm.collect.feed_state import configured_feeds
from newslm.collect.poll import FEEDS_AT_ONCE, probe_feed
from newslm.config import Config, Feed, reveal
from newslm.errors import NewslmError
from newslm.operations.health import health
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm.reports import story_queries
from newslm_storage.feeds import FeedState
from newslm_storage.store_errors import StoreError

Result = Literal["ok", "warning", "fault"]
_Notes = Iterator[tuple[Result, str]]
_SAMPLED_STORIES = 200  # whose language is checked


@dataclass(frozen=True)
class Finding:
    check: str
    result: Result
    message: str  # of a fault or a warning, the cause and the remedy


def examine(project: Project, check_settings: Callable[[Project], None]) -> list[Finding]:
    """``check_settings`` raises for a config that the daemon would refuse."""
    findings = [
        *_findings("config", _config(project, check_settings), f"{project.path} is valid."),
        *_findings("store", _store(project)),
    ]
    has_store = findings[-1].result == "ok"
    findings += _findings("disk", _disk(project.config))
    findings += _findings("permissions", _permissions(project.config), "Each folder can be used.")
    findings += _findings("release", _release(project.config))
    findings += _findings("build", _build_needs(project.config), "A build has what it needs.")
    if has_store:
        findings += _findings("text", _text(project))
        findings += _findings("feeds", _feeds(project))
        findings += _findings("status", _status(project), "Nothing is overdue or failing.")
    return findings


def _findings(check: str, notes: _Notes, otherwise: str = "") -> list[Finding]:
    found = []
    try:
        for result, message in notes:
            found.append(Finding(check, result, message))
    except (NewslmError, StoreError) as error:
        found.append(Finding(check, "fault", str(error)))
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}. Check its owner and mode."
        found.append(Finding(check, "fault", cause))
    return found or [Finding(check, "ok", otherwise)]


def _config(project: Project, check_settings: Callable[[Project], None]) -> _Notes:
    config = project.config
    for secret in _secrets(config):
        try:
            reveal(secret)
        except NewslmError as error:
            yield "fault", str(error)
    if command := config.hook.command:
        program = str(project.path.parent / command[0]) if "/" in command[0] else command[0]
        if not shutil.which(program):
            yield "fault", "The hook's program cannot be run. Check the first item of hook.command."
    check_settings(project)


def _secrets(config: Config) -> list[str]:
    values = [config.database, config.poll.proxy, config.hook.url, config.hook.token]
    values += [config.server.token, config.server.edit_token, config.server.upload_token]
    for feed in config.feeds:
        values += [feed.password, feed.token, feed.proxy, feed.client_id, feed.client_secret]
    return sorted({value for value in values if value and value.startswith(("env:", "file:"))})


def _store(project: Project) -> _Notes:
    store = project.store
    store.state.delete("doctor")  # a write that changes nothing
    totals = story_queries.totals(project)
    stories = ", ".join(f"{total.stories:,} of {kind}" for kind, total in totals.items())
    yield "ok", f"{store.name} can be read and written. Stories: {stories}."


def _disk(config: Config) -> _Notes:
    if lack := retention.lack_of_room(config):
        yield "fault", lack
    else:
        free = retention.free_bytes(config.models)
        yield "ok", f"{free / retention.MB:,.0f} MB are free for releases."


def _permissions(config: Config) -> _Notes:
    for place in (config.models, config.cache):
        existing = next(path for path in (place, *place.parents) if path.exists())
        if not (existing.is_dir() and os.access(existing, os.W_OK | os.X_OK)):
            remedy = "Check its owner, or run as the user who owns the project."
            yield "fault", f"{existing} is not a folder that this user can write in. {remedy}"
    drop = config.poll.drop_folder
    if drop and not os.access(drop if drop.exists() else drop.parent, os.R_OK | os.X_OK):
        yield "fault", f"The drop folder {drop} cannot be read. Check poll.drop_folder."
    for secret in _secrets(config):
        path = Path(secret.removeprefix("file:"))
        if secret.startswith("file:") and path.exists() and path.stat().st_mode & stat.S_IROTH:
            yield "warning", f"Every user can read the secret in {path}. Run `chmod o-r` on it."
    if release := folder.current(config.models):
        for path in (*release.iterdir(), release, *release.parents):
            needed = stat.S_IXGRP | stat.S_IXOTH if path.is_dir() else stat.S_IRGRP | stat.S_IROTH
            if not path.stat().st_mode & needed:
                remedy = "If the recogniser runs as another user, open it with `chmod`."
                yield "warning", f"Only its owner can read {path}. {remedy}"
                break


def _release(config: Config) -> _Notes:
    link, release = config.models / folder.CURRENT, folder.current(config.models)
    if not release and link.is_symlink():
        yield "fault", f"{link} points at nothing. Run `newslm rollback` or `newslm build`."
    elif not release:
        yield "warning", "There is no release yet. Run `newslm run`."
    elif damaged := manifest.damaged_files(release):
        remedy = "Run `newslm rollback` or `newslm build`."
        yield "fault", f"{release.name} is not as published: {', '.join(damaged)}. {remedy}"
    else:
        yield "ok", f"Each file of {release.name} has the hash that it was published with."


def _build_needs(config: Config) -> _Notes:
    """The link `current`, the dictionary and the size limit. Exports' tools are `_config`'s."""
    from newslm.lexicon.dictionary import read_dictionary

    checks: list[Callable[[], object]] = [partial(folder.require_linkable, config.models)]
    if (dictionary := config.pronunciations.dictionary) and dictionary.is_file():
        checks.append(partial(read_dictionary, dictionary))
    for check in checks:
        try:
            check()
        except NewslmError as error:
            yield "fault", str(error)
    release, limit = folder.current(config.models), config.model.max_ngrams
    words = release and release / folder.WORDS
    if words and words.is_file() and 0 < limit <= (size := words.read_bytes().count(b"\n")):
        cause = f"model.max_ngrams is {limit:,}, and the lexicon on air alone has {size:,} words."
        yield "fault", f"{cause} Raise model.max_ngrams."


def _text(project: Project) -> _Notes:
    """Whether there are stories to build from, and a sample of them is in the right language."""
    from newslm.release.gate import MOST_FOREIGN

    store, language, rules = project.store, project.config.language, project.normalizer
    stories = store.stories.visible(project.now())
    if not stories and store.background.digest():
        yield "ok", "A build has the background model alone."
    elif not stories:
        yield "warning", "There are no stories to build from. Run `newslm poll` or `newslm import`."
    else:
        step = math.ceil(len(stories) / _SAMPLED_STORIES)
        sample = [story.version_id for story in stories[::step]]
        spoken = (
            rules.sentences(story.title, story.text, spoken=story.kind == "transcripts")
            for story in store.stories.texts(sample)
        )
        usable = sum(bool(said) and not rules.is_foreign(said) for said in spoken)
        found = f"Of {len(sample):,} stories sampled, {usable:,} are in the language {language!r}."
        if len(sample) - usable > MOST_FOREIGN * len(sample):
            yield "fault", f"{found} Check `language`."
        else:
            yield "ok", found


def _feeds(project: Project) -> _Notes:
    feeds = [(feed, state) for feed, state in configured_feeds(project) if not feed.paused]
    if not feeds:
        if project.config.poll.drop_folder:
            yield "ok", "News comes from the drop folder alone."
        else:
            yield "warning", "No news will arrive by itself. Add [[feeds]] or poll.drop_folder."
        return
    with ThreadPoolExecutor(FEEDS_AT_ONCE) as pool:
        faults = list(pool.map(partial(_feed_fault, project), *zip(*feeds, strict=True)))
    if None in faults:
        yield "ok", f"Feeds that answer: {faults.count(None)} of {len(feeds)}."
    for (_, state), fault in zip(feeds, faults, strict=True):
        if fault:
            yield "fault", f"{state.url}: {fault}"


def _feed_fault(project: Project, feed: Feed, state: FeedState) -> str | None:
    if state.paused:  # by its publisher
        return state.error
    return probe_feed(project, feed)


def _status(project: Project) -> _Notes:
    """What `status` reports, less what the other checks look at more closely."""
    state = health(project)
    for problem in state.problems:
        if problem.name not in ("feeds", "disk") and (state.release or problem.name != "stale"):
            yield "fault" if problem.is_fault else "warning", problem.message
