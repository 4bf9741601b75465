"""The status page, /healthz and /metrics."""

from collections.abc import Mapping, Sequence
from typing import get_args

from flask import Flask, Response
from markupsafe import Markup
from prometheus_client import CONTENT_TYPE_LATEST

from newslm.operations.health import FeedCondition, health
from newslm.project.context import Project
from newslm.reports import oov_queries, word_queries
from newslm.reports.oov_queries import OovRate
from newslm.reports.word_queries import Change, lower_case_words
from newslm.scoring.chart import line_chart
from newslm.service.web.guard import plain
from newslm.service.web.metrics import exposition
from newslm.service.web.rendering import page, typed
from newslm.text.written import spellings
from newslm_storage.lexicon import WordEvent
from newslm_storage.store_errors import StoreError

_CHART_DAYS = 90
_MOST_WORDS = 12
_MOST_FOUND = 50
_MOST_FEEDS = 50
_MOST_BUILDS = 7


def register(app: Flask, project: Project) -> None:
    @app.get("/")
    def status() -> Response:
        return _render(project, typed("word"))

    @app.get("/healthz")
    def healthz() -> Response:
        faults = [problem.message for problem in health(project).problems if problem.is_fault]
        return plain("\n".join(faults) or "ok", 503 if faults else 200)

    @app.get("/metrics")
    def metrics() -> Response:
        try:
            found = health(project)
        except StoreError:
            found = None
        return Response(exposition(found), content_type=CONTENT_TYPE_LATEST)


def _render(project: Project, word: str) -> Response:
    store, state = project.store, health(project)
    build = store.builds.by_release(state.release.name) if state.release else None
    release = project.config.models / state.release.name if state.release else None
    days = oov_queries.latest_days(project, _CHART_DAYS)
    rates = {
        "with newslm": [day.oov_rate for day in days],
        "base lexicon": [day.base_oov_rate for day in days],
    }
    perplexities = {"with newslm": [day.perplexity_known for day in days]}
    new_words = word_queries.new_words(project) if build else []
    worst_first = get_args(FeedCondition).index
    return page(
        "status.html",
        health=state,
        now=project.now(),
        zone=project.config.timezone,
        oov=_charts("OOV rate by day", days, rates, percent=True),
        perplexity=_charts("Perplexity by day", days, perplexities),
        build=build,
        new_words=_names_first(new_words)[:_MOST_WORDS],
        all_new_words=len(new_words),
        typed=word,
        found=_search(project, word) if word else [],
        on_air=lower_case_words(release) if word and release else set(),
        most_found=_MOST_FOUND,
        feeds=sorted(state.feeds, key=lambda feed: worst_first(feed[1]))[:_MOST_FEEDS],
        builds=store.builds.list(_MOST_BUILDS),
    )


def _charts(
    title: str,
    days: Sequence[OovRate],
    series: Mapping[str, Sequence[float | None]],
    percent: bool = False,
) -> dict[str, Markup]:
    """Drawn once for each size of screen, since shrinking a chart would shrink its labels."""
    dates = [day.date for day in days]
    return {
        size: Markup(line_chart(title, dates, series, percent=percent, width=width))
        for size, width in (("wide", 520), ("narrow", 330))
    }


def _names_first(words: list[Change]) -> list[Change]:
    """They are what a captioner is waiting for."""
    return sorted(words, key=lambda new: not (len(new.written) > 1 and new.written[0].isupper()))


def _search(project: Project, text: str) -> list[WordEvent]:
    """The word itself, however rare, and then the commonest that hold it."""
    lexicon, words = project.store.lexicon, spellings(text) or [text]
    exact = [event for word in words for event in lexicon.history(word)[-1:]]
    partial = [event for word in words for event in lexicon.search(word, limit=_MOST_FOUND)]
    return list({event.word: event for event in exact + partial}.values())[:_MOST_FOUND]
