"""Find the names in a build's news, for the release's ``names.tsv``."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import compress
from sys import intern

import numpy as np

from newslm.build.training_data import TrainingData
from newslm.names.blocked import BlockList
from newslm.names.capital_runs import RunFinder
from newslm.names.mentions import Mentions, cached_mentions
from newslm.names.name_file import Name
from newslm.names.name_spelling import variant_key
from newslm.names.name_words import NameWords, name_words
from newslm.names.tally import NewsStories, tally_names
from newslm.ngram.arrays import Longs
from newslm.ngram.corpus import DAY, NEWS
from newslm.project.days import days_of
from newslm.text.languages.language_registry import find_language
from newslm.text.written import spellings
from newslm_storage.records import WordRule


def find_names(data: TrainingData) -> list[Name]:
    """The names of the latest news, less the blocked: first the added, and then the hottest."""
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
    names = _with_added(names, _added_spellings(data.rules, words), background)
    if blocked := BlockList(data.rules):
        return [row for row in names if not any(map(blocked.blocks, (row.name, *row.variants)))]
    return names


def _mentions(data: TrainingData, news: slice) -> Mentions:
    text, ids = data.loader.text, data.corpus.version_id[news]

    def read(lacking: Longs) -> list[list[str] | None]:
        finder, runs = RunFinder(data.config.language), {}
        with data.loader.progress("Finding names", len(lacking)) as advance:
            for batch in np.array_split(ids[lacking], len(lacking) // 500 + 1):
                for story in text.stories.texts(batch.tolist()):
                    runs[story.version_id] = list(map(intern, finder.runs(story.title, story.text)))
                advance(len(batch))
        return list(map(runs.get, ids[lacking].tolist()))

    # The content tells apart the stories that had one id in two stores.
    keys = ids ^ data.corpus.content[news].view(np.int64)
    return cached_mentions(data.loader.cache, text.normalizer.version, keys, read)


def _source_names(data: TrainingData, news: slice) -> list[str]:
    """The name of each source, by its number in the corpus."""
    numbers, first = np.unique(data.corpus.source[news], return_index=True)
    ids = data.corpus.version_id[news][first].tolist()
    by_version = data.loader.text.stories.sources(ids)
    names = [""] * (int(numbers.max(initial=0)) + 1)
    for number, version_id in zip(numbers.tolist(), ids, strict=True):
        names[number] = by_version.get(version_id, "")
    return names


def _background(data: TrainingData) -> Callable[[str], float]:
    """A function that gives the uses of a name's rarest word in a million words of background."""
    counts, index = data.usage(data.whole).background, data.corpus.text.vocabulary.index
    per_million = (1e6 * counts / max(1, int(counts.sum()))).tolist()

    @cache
    def of_word(word: str) -> float:
        is_initials = word.removesuffix("s").isupper()  # whose token has dots
        tokens = spellings(word) if is_initials else [word.lower()]
        return max((per_million[index[token]] for token in tokens if token in index), default=0.0)

    return lambda name: min(map(of_word, name.replace("-", " ").split()), default=0.0)


def _with_added(
    names: list[Name], typed: Sequence[str], background: Callable[[str], float]
) -> list[Name]:
    """The added names, spelled as the user typed them whatever the news does, and then the rest."""
    if not typed:
        return names
    by_key = {variant_key(row.name): row for row in names}
    added = []
    for key, name in sorted({variant_key(name): name for name in typed}.items()):
        row = by_key.pop(key, None) or Name(name, background=background(name))
        name = row.name if name.islower() else name
        others = tuple(other for other in (row.name, *row.variants) if other != name)
        added.append(row._replace(name=name, variants=others, added=True))
    return [*sorted(added, key=lambda row: -row.heat), *by_key.values()]


def _added_spellings(rules: Sequence[WordRule], words: NameWords) -> list[str]:
    """What the user added, as typed. The words of a whole name are not listed by themselves."""
    added = [rule for rule in rules if rule.action == "add"]
    parts = words.common.union(*(rule.word.split() for rule in added if " " in rule.word))
    return [rule.written for rule in added if rule.word not in parts]
