"""The words that the lexicon on air has missed, and those that it would miss in a script."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import accumulate
from pathlib import Path

from newslm.errors import InputError
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports.word_queries import lower_case_words
from newslm.text.written import written_form
from newslm.withheld.derived_text import hide_derived_text

# A day has too little text to show a rate if it has less than both of these.
_ENOUGH_TOKENS, _ENOUGH_SHARE = 2000, 0.1  # the share is of a typical day
_DAYS_CONSIDERED = 400


@dataclass(frozen=True)
class OovRate:
    """A day's news against the lexicon that was on air when it arrived."""

    date: date
    tokens: int
    oov_rate: float
    base_oov_rate: float
    perplexity_known: float | None


@dataclass(frozen=True)
class Missed:
    word: str
    occurrences: int
    days: int
    first_missed: date
    last_missed: date
    in_lexicon: bool  # it has joined since


@dataclass(frozen=True)
class Unknown:
    word: str
    written: str
    occurrences: int


@dataclass(frozen=True)
class Check:
    release: str
    tokens: int
    oov_rate: float
    missing: list[Unknown]  # commonest first


def history(
    project: Project, since: date | None = None, until: date | None = None, limit: int | None = None
) -> list[OovRate]:
    """Oldest first. ``limit`` keeps the latest days."""
    return [
        OovRate(
            date=day.day,
            tokens=day.tokens,
            oov_rate=day.oov / day.tokens,
            base_oov_rate=day.base_oov / day.tokens,
            perplexity_known=10 ** (-day.log10_probability / day.scored) if day.scored else None,
        )
        for day in project.store.oov.history(since, until, limit)
        if day.tokens
    ]


def with_enough_text(days: Sequence[OovRate]) -> list[OovRate]:
    """Less the days of a few stray items, such as old ones that a feed sent again."""
    sizes = sorted(day.tokens for day in days)
    half = sum(sizes) / 2
    # The day of the middle token, which any number of stray days hardly moves.
    typical = next((n for n, sum_ in zip(sizes, accumulate(sizes), strict=True) if sum_ >= half), 0)
    return [day for day in days if day.tokens >= min(_ENOUGH_TOKENS, _ENOUGH_SHARE * typical)]


def latest_days(project: Project, span: int) -> list[OovRate]:
    """The days with enough text, in ``span`` days that end with the last of them."""
    days = with_enough_text(history(project, limit=_DAYS_CONSIDERED))
    return [day for day in days if days[-1].date - day.date < timedelta(days=span)]


def top(
    project: Project, since: date | None = None, until: date | None = None, limit: int | None = None
) -> list[Missed]:
    hide_derived_text(project)
    release = folder.current(project.config.models)
    known = lower_case_words(release) if release else set()
    return [
        Missed(row.word, row.occurrences, row.days, row.first, row.last, row.word in known)
        for row in project.store.oov.top(since, until, limit)
    ]


def check(project: Project, paths: Sequence[Path]) -> Check:
    """What the current release would miss in some files."""
    from newslm.corpus.read_files import read_sentences

    sentences = read_sentences(project, paths, cased=True)
    return check_sentences(project, sentences, ", ".join(map(str, paths)))


def check_sentences(project: Project, sentences: Iterable[str], where: str) -> Check:
    """The same for sentences in spoken form. ``where`` names them in an error."""
    release = folder.require_current(project.config.models)
    known = lower_case_words(release)
    tokens: Counter[str] = Counter()
    for sentence in sentences:
        tokens.update(sentence.split())
    if not tokens:
        raise InputError(f"There is no text in {where}. Check the file.")
    missing: Counter[str] = Counter()
    written: dict[str, str] = {}
    for token, count in tokens.most_common():
        if (word := token.lower()) not in known:
            missing[word] += count
            written.setdefault(word, written_form(token))
    unknown = [Unknown(word, written[word], count) for word, count in missing.most_common()]
    return Check(release.name, tokens.total(), missing.total() / tokens.total(), unknown)
