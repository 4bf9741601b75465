"""Find the names in a build's news, for the release's ``names.tsv``."""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import compress

import numpy as np

from newslm.build.training_data import TrainingData
from newslm.names.blocked import BlockList
from newslm.names.capital_runs import RunFinder
from newslm.names.mentions import Mentions, cached_mentions
from newslm.names.name_file import Name
from newslm.names.name_spelling import variant_key
from newslm.names.name_words import name_words
from newslm.names.tally import NewsStories, tally_names
from newslm.ngram.arrays import Longs
from newslm.ngram.corpus import DAY, NEWS
from newslm.project.days import days_of
from newslm.text.languages.language_registry import find_language
from newslm.text.written import spellings
from newslm_storage.records import WordRule


def find_names(data: TrainingData) -> list[Name]:
    """The names of the latest news, hottest first, with the added ones and less the blocked."""
    config, corpus = data.config, data.corpus
    latest = corpus.published[corpus.span(NEWS)].max(initial=0)
    news = corpus.span(NEWS, after=latest - config.names.days * DAY)
    stories = NewsStories(
        version_id=corpus.version_id[news],
        published=corpus.published[news],
        day=days_of(corpus.published[news], config.zone).astype(str).tolist(),
        source=corpus.source[news],
        is_copy=corpus.is_copy[news],
        source_names=_source_names(data, news),
    )
    ordinary = set(compress(corpus.text.vocabulary.words, (~corpus.proper).tolist()))
    words, background = name_words(find_language(config.language).code), _background(data)
    names = tally_names(stories, _mentions(data, news), words, ordinary, background)
    names = _with_added(names, data.rules, background)
    if blocked := BlockList(data.rules):
        return [row for row in names if not any(map(blocked.blocks, (row.name, *row.variants)))]
    return names


def _mentions(data: TrainingData, news: slice) -> Mentions:
    text, ids = data.loader.text, data.corpus.version_id[news]

    def read(lacking: Longs) -> Iterator[list[str]]:
        finder = RunFinder(data.config.language)
        with data.loader.progress("Finding names", len(lacking)) as advance:
            for batch in np.array_split(ids[lacking], len(lacking) // 500 + 1):
                stories = text.stories.texts(batch.tolist())
                runs = {story.version_id: finder.runs(story.title, story.text) for story in stories}
                yield from (runs.get(version_id, []) for version_id in batch.tolist())
                advance(len(batch))

    # The content tells apart the stories that had one id in two stores.
    keys = ids ^ data.corpus.content[news].view(np.int64)
    return cached_mentions(data.loader.cache, text.normalizer.version, keys, read)


def _source_names(data: TrainingData, news: slice) -> list[str]:
    """The name of each source, by its number in the corpus."""
    numbers, first = np.unique(data.corpus.source[news], return_index=True)
    ids = data.corpus.version_id[news][first].tolist()
    until = datetime.fromtimestamp(int(data.corpus.published.max(initial=0)), UTC)
    by_version = {ref.version_id: ref.source for ref in data.loader.text.stories.visible(until)}
    names = [""] * (int(numbers.max(initial=0)) + 1)
    for number, version_id in zip(numbers.tolist(), ids, strict=True):
        names[number] = by_version.get(version_id, "")
    return names


def _background(data: TrainingData) -> Callable[[str], int]:
    """A function that gives the uses of a name's rarest word in the background text."""
    counts = data.usage(data.whole).background
    seen = compress(data.corpus.text.vocabulary.words, (counts > 0).tolist())
    uses: dict[str, int] = dict(zip(seen, counts[counts > 0].tolist(), strict=True))

    def of_word(word: str) -> int:
        if word.isupper():  # initials are tokens with dots
            return max(uses.get(token, 0) for token in spellings(word))
        return uses.get(word.lower(), 0)

    return lambda name: min(map(of_word, name.replace("-", " ").split()), default=0)


def _with_added(
    names: list[Name], rules: Sequence[WordRule], background: Callable[[str], int]
) -> list[Name]:
    """An added name is spelled as the user typed it, whatever the news does."""
    added = {variant_key(typed): typed for typed in added_spellings(rules)}
    for at, row in enumerate(names if added else ()):
        if typed := added.pop(variant_key(row.name), None):
            typed = row.name if typed.islower() else typed
            others = tuple(other for other in (row.name, *row.variants) if other != typed)
            names[at] = row._replace(name=typed, variants=others, added=True)
    return names + [Name(t, background=background(t), added=True) for t in sorted(added.values())]


def added_spellings(rules: Sequence[WordRule]) -> list[str]:
    """What the user added, as typed. The words of a whole name are not listed by themselves."""
    added = [rule for rule in rules if rule.action == "add"]
    parts = {word for rule in added if " " in rule.word for word in rule.word.split()}
    return [rule.written for rule in added if rule.word not in parts]
