"""Is all well? One answer for `status`, the page, /healthz and /metrics."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from newslm.build.notify import hook_failure
from newslm.build.retention import lack_of_room
from newslm.collect.feed_state import configured_feeds, gap_warning
from newslm.config import Config
from newslm.errors import NewslmError
from newslm.operations import heartbeat
from newslm.operations.heartbeat import Heartbeat
from newslm.project.context import Project
from newslm.release import folder, manifest
from newslm.reports import oov_queries, story_queries
from newslm.reports.build_queries import unknown_release
from newslm.withheld.derived_text import hide_derived_text
from newslm.withheld.in_release import warning_about
from newslm_storage.feeds import FeedState
from newslm_storage.records import Build

Name = Literal["withheld", "stale", "silent", "store", "build", "feeds", "hook", "disk", "daemon"]
FeedCondition = Literal["failing", "silent", "unpolled", "paused", "ok"]
# What is on air must not be, or is falling behind. The other problems may lead to that.
FAULTS = ("withheld", "stale", "silent")


@dataclass(frozen=True)
class Problem:
    name: Name
    message: str  # the cause and the remedy

    @property
    def is_fault(self) -> bool:
        return self.name in FAULTS


@dataclass(frozen=True)
class OnAir:
    name: str
    until: datetime  # it has seen no later text
    words: int
    ngrams: int
    weights: dict[str, float]
    method: str


@dataclass(frozen=True)
class Health:
    problems: tuple[Problem, ...]  # faults first
    release: OnAir | None
    last_build: Build | None  # that has ended
    stories: int  # of news
    held: int  # stories under an embargo whose time could not be read
    background_model: str | None  # the name of the imported ARPA file
    last_story: datetime | None  # when it arrived
    oov_rate: float | None  # of the latest day with enough text
    base_oov_rate: float | None
    feeds: tuple[tuple[FeedState, FeedCondition], ...]
    daemon: Heartbeat | None  # if one is working

    @property
    def ok(self) -> bool:
        return not any(problem.is_fault for problem in self.problems)

    @property
    def verdict(self) -> str:
        if not self.ok:
            return "Needs attention"
        return "On air, with warnings" if self.problems else "All is well"


def health(project: Project) -> Health:
    config, store, now = project.config, project.store, project.now()
    hide_derived_text(project)
    news = story_queries.totals(project)["news"]
    builds = store.builds.list(2)
    last_build = next((build for build in builds if build.outcome != "running"), None)
    measured = next(iter(oov_queries.latest_days(project, 1)), None)
    beat = heartbeat.read(store.state)
    alive = beat if beat and beat.is_recent(now) else None
    feeds: list[tuple[FeedState, FeedCondition]] = [
        (state, "paused" if feed.paused else _condition(state, config, now))
        for feed, state in configured_feeds(project)
    ]
    watched = [(feed, condition) for feed, condition in feeds if condition != "paused"]

    problems: list[Problem] = []
    current = folder.current(config.models)
    if current and (warning := warning_about(store, current)):
        will_build = alive and "build" not in alive.failures
        remedy = "The daemon is about to replace it." if will_build else "Run `newslm build`."
        problems.append(Problem("withheld", f"{warning} {remedy}"))
    release = None
    try:
        release = _on_air(config)
    except NewslmError as error:
        problems.append(Problem("stale", str(error)))
    else:
        problems += _staleness(release, config, now)
    problems += _feed_problems(watched, news.last_arrival, config, now)
    if gap := gap_warning(store.state, [feed for feed, _ in watched], now):
        problems.append(Problem("feeds", gap))
    if release and not store.builds.by_release(release.name):
        problems.append(Problem("store", unknown_release(release.name)))
    problems += _work_problems(last_build, beat, now)
    if failure := hook_failure(project):
        problems.append(Problem("hook", failure))
    if lack := lack_of_room(config):
        problems.append(Problem("disk", lack))
    return Health(
        problems=tuple(problems),
        release=release,
        last_build=last_build,
        stories=news.stories,
        held=store.holds.count_without_time(),
        background_model=store.background.name(),
        last_story=news.last_arrival,
        oov_rate=measured.oov_rate if measured else None,
        base_oov_rate=measured.base_oov_rate if measured else None,
        feeds=tuple(feeds),
        daemon=alive,
    )


def span(time: timedelta) -> str:
    """A length of time, roughly: "3 hours"."""
    seconds = max(0, int(time.total_seconds()))
    for unit, size in (("days", 86400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * size:
            return f"{seconds // size:,} {unit}"
    return "1 second" if seconds == 1 else f"{seconds} seconds"


def _on_air(config: Config) -> OnAir:
    release = folder.require_current(config.models)
    facts = manifest.read(release)
    if missing := [name for name in facts.files if not (release / name).is_file()]:
        raise NewslmError(f"{release / missing[0]} is missing. Run `newslm build`.")
    words = (release / folder.WORDS).read_bytes().count(b"\n")
    ngrams, method = sum(facts.ngrams), facts.settings.method
    return OnAir(facts.release, facts.inputs.until, words, ngrams, facts.weights, method)


def _staleness(release: OnAir, config: Config, now: datetime) -> Iterator[Problem]:
    if _is_older(release.until, config.health.stale_hours, now):
        yield Problem(
            "stale",
            f"The model is stale: {release.name} knows nothing of the last "
            f"{span(now - release.until)}. Run `newslm build`, and see that `newslm run` is up.",
        )


def _condition(feed: FeedState, config: Config, now: datetime) -> FeedCondition:
    if feed.error or feed.paused:
        return "failing"
    heard = feed.last_story or feed.first_attempt
    if not heard:
        return "unpolled"
    return "silent" if _is_older(heard, config.health.silent_hours, now) else "ok"


def _feed_problems(
    feeds: Sequence[tuple[FeedState, FeedCondition]],
    last_arrival: datetime | None,
    config: Config,
    now: datetime,
) -> Iterator[Problem]:
    stories = [feed.last_story for feed, _ in feeds if feed.last_story]
    attempts = [feed.first_attempt for feed, _ in feeds if feed.first_attempt]
    heard = max(stories, default=min(attempts, default=None))
    what, where = "feeds have", "Run `newslm feeds`"
    if not feeds and config.poll.drop_folder:
        heard, what, where = last_arrival, "drop folder has", "Check what fills it"
    if heard and _is_older(heard, config.health.silent_hours, now):
        yield Problem(
            "silent",
            f"The {what} gone silent: no new story for {span(now - heard)}. "
            f"{where}, and see that `newslm run` is up.",
        )
    for bad in ("failing", "silent"):
        if count := sum(condition == bad for _, condition in feeds):
            many = f"{count} of {len(feeds)} feeds" if len(feeds) > 1 else "The only feed"
            verb = "is" if count == 1 else "are"
            yield Problem("feeds", f"{many} {verb} {bad}. Run `newslm feeds`.")


def _work_problems(last: Build | None, beat: Heartbeat | None, now: datetime) -> Iterator[Problem]:
    failures = dict(beat.failures) if beat and beat.is_recent(now) else {}
    # The daemon also knows why a build died, or never started, which the store cannot.
    if reason := failures.pop("build", None):
        yield Problem("build", f"The last build did not publish: {reason}")
    elif last and last.outcome != "published":
        verb = "was refused" if last.outcome == "refused" else "failed"
        yield Problem("build", f"The last build {verb}: {last.reason}")
    for job, reason in failures.items():
        yield Problem("daemon", f"The daemon's {job} job is failing: {reason}")
    if beat and not beat.is_recent(now):
        yield Problem(
            "daemon",
            f"The daemon on {beat.host} has not been heard from for {span(now - beat.seen)}. "
            "Read its log, and start it again.",
        )


def _is_older(moment: datetime, hours: float, now: datetime) -> bool:
    return (now - moment).total_seconds() > hours * 3600
