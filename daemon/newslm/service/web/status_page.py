"""The status page, /healthz and /metrics. They only read, and the page holds no script."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import get_args

from flask import Flask, Response, render_template, request
from markupsafe import Markup
from prometheus_client import CONTENT_TYPE_LATEST

from newslm.operations.health import FeedCondition, health, span
from newslm.project.context import Project
from newslm.reports.word_queries import lower_case_words
from newslm.scoring.chart import line_chart
from newslm.service.web.access import Access
from newslm.service.web.metrics import exposition
from newslm.text.written import spellings
from newslm_storage.lexicon import WordEvent
from newslm_storage.records import OovDay
from newslm_storage.store_errors import StoreError

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
# Controls, and overrides of the text's direction, which would reach past their own cell.
_INVISIBLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_CHART_DAYS = 90
_MOST_WORDS = 12
_MOST_FOUND = 50
_MOST_FEEDS = 50
_MOST_BUILDS = 7


def create_app(project: Project) -> Flask:
    access = Access.of(project.config.server)
    app = Flask(__name__)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True

    @app.before_request
    def admit() -> Response | None:
        if not access.accepts_host(request.headers.get("Host", "localhost")):
            return _plain("Ask for this page as localhost, or set server.token.", 403)
        given = request.authorization
        if access.accepts_token((given.token or given.password) if given is not None else None):
            return None
        refusal = _plain("Give server.token as a bearer token, or as the password.", 401)
        refusal.headers["WWW-Authenticate"] = 'Basic realm="newslm", charset="UTF-8"'
        return refusal

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(StoreError)
    def store_is_down(error: StoreError) -> Response:
        return _plain(str(error), 503)

    @app.get("/")
    def page() -> str:
        return _INVISIBLE.sub("", _render(project, request.args.get("word", "")))

    @app.get("/healthz")
    def healthz() -> Response:
        faults = [problem.message for problem in health(project).problems if problem.is_fault]
        return _plain("\n".join(faults) or "ok", 503 if faults else 200)

    @app.get("/metrics")
    def metrics() -> Response:
        try:
            found = health(project)
        except StoreError:
            found = None
        return Response(exposition(found), content_type=CONTENT_TYPE_LATEST)

    @app.template_filter()
    def clock(moment: datetime) -> str:
        local = moment.astimezone(project.config.zone)
        return f"{local.day} {local:%b %H:%M}"

    @app.template_filter()
    def ago(moment: datetime | None) -> str:
        return f"{span(project.now() - moment)} ago" if moment else "never"

    app.add_template_filter("{:,}".format, "number")
    app.add_template_filter(_in_context, "in_context")
    return app


def _plain(text: str, status: int) -> Response:
    return Response(text + "\n", status, mimetype="text/plain")


def _render(project: Project, typed: str) -> str:
    store, state = project.store, health(project)
    build = store.builds.by_release(state.release.name) if state.release else None
    release = project.config.models / state.release.name if state.release else None
    days = [day for day in store.oov.history(limit=_CHART_DAYS) if day.tokens]
    worst_first = get_args(FeedCondition).index
    typed = "".join(filter(str.isprintable, typed)).strip()[:100]
    return render_template(
        "status.html",
        health=state,
        now=project.now(),
        zone=project.config.timezone,
        oov=_charts(
            "OOV rate by day",
            days,
            {
                "with newslm": [day.oov / day.tokens for day in days],
                "base lexicon": [day.base_oov / day.tokens for day in days],
            },
            percent=True,
        ),
        perplexity=_charts(
            "Perplexity by day",
            days,
            {
                "with newslm": [
                    10 ** (-day.log10_probability / day.scored) if day.scored else None
                    for day in days
                ]
            },
        ),
        build=build,
        new_words=_new_words(project, build.id) if build else [],
        typed=typed,
        found=_search(project, typed) if typed else [],
        on_air=lower_case_words(release) if typed and release else set(),
        most_found=_MOST_FOUND,
        feeds=sorted(state.feeds, key=lambda feed: worst_first(feed[1]))[:_MOST_FEEDS],
        builds=store.builds.list(_MOST_BUILDS),
    )


def _charts(
    title: str,
    days: Sequence[OovDay],
    series: Mapping[str, Sequence[float | None]],
    percent: bool = False,
) -> dict[str, Markup]:
    """Drawn once for each size of screen, since shrinking a chart would shrink its labels."""
    dates = [day.day for day in days]
    return {
        size: Markup(line_chart(title, dates, series, percent=percent, width=width))
        for size, width in (("wide", 520), ("narrow", 330))
    }


def _new_words(project: Project, build_id: int) -> list[WordEvent]:
    """Names first, since they are what a captioner is waiting for."""
    commonest = project.store.lexicon.changes(build_id, joined=True, limit=20 * _MOST_WORDS)
    commonest.sort(key=lambda event: not (len(event.written) > 1 and event.written[0].isupper()))
    return commonest[:_MOST_WORDS]


def _search(project: Project, typed: str) -> list[WordEvent]:
    """The word itself, however rare, and then the commonest that hold it."""
    lexicon, words = project.store.lexicon, spellings(typed) or [typed]
    exact = [event for word in words for event in lexicon.history(word)[-1:]]
    partial = [event for word in words for event in lexicon.search(word, limit=_MOST_FOUND)]
    return list({event.word: event for event in exact + partial}.values())[:_MOST_FOUND]


def _in_context(event: WordEvent) -> tuple[str, str, str]:
    """The example sentence: before the word, the word, and after it."""
    forms = "|".join(re.escape(form) for form in (event.word, event.written) if form)
    match = re.search(rf"(?<!\w)(?:{forms})(?!\w)", event.example, re.IGNORECASE)
    if not match:
        return event.example, "", ""
    return event.example[: match.start()], match[0], event.example[match.end() :]
