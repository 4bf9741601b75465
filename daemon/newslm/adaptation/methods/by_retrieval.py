"""Adapting to the store's stories that are like the input: by default, and as the paper does."""

from collections.abc import Sequence
from datetime import datetime
from itertools import chain

import numpy as np

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.algorithms.retrieval import blend
from newslm.algorithms.retrieval.index import Index
from newslm.algorithms.retrieval.keywords import Keywords, keywords
from newslm.algorithms.retrieval.search import Found, Search
from newslm.algorithms.vectors import word_counts
from newslm.lexicon.plausible import Known, is_plausible
from newslm.ngram.arrays import Doubles, Flags, Longs, starts_of
from newslm.ngram.corpus import KINDS
from newslm.ngram.counting.counts import tally
from newslm.ngram.mix import mix
from newslm.ngram.pruning.prune import frequencies
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import FIRST_WORD, UNKNOWN, Vocabulary

PAPER_WEIGHT = 0.3  # of the retrieved stories' model
NAME_STORIES = 64  # the nearest stories, whose names may join the lexicon
MOST_NAMES = 500
SHOWN_KEYWORDS = 15
NOTHING_ALIKE = "No story in the store is like this one."


def adapt(request: AdaptRequest) -> Adapted:
    base, search = request.base, request.base.kept(search_of)
    words = keywords(request.sentences, request.confidences, search.index)
    found = search.nearest(words, blend.STORIES)
    if not len(found):
        return Adapted(base.model, _shown(base, words, found), NOTHING_ALIKE)
    bands = blend.bands(found)
    texts = _texts(request, [band.stories for band in bands])
    vocabulary = texts[0].vocabulary
    lexicon = _lexicon(request, vocabulary, found.stories[:NAME_STORIES], own=True)
    sure = np.array([request.confidences.get(word, 1.0) for word in vocabulary.words])
    evidence = blend.Evidence(texts, bands, lexicon, sure if request.first_pass else None)
    model = blend.blend(base.model, base.kept(_frequency), evidence, base.workspace)
    return Adapted(model, _shown(base, words, found))


def adapt_as_paper(request: AdaptRequest) -> Adapted:
    base, search = request.base, request.base.kept(search_of)
    words = keywords(request.sentences, request.confidences, search.index)
    found = search.by_queries(words)
    queries = [" ".join(words.words[at] for at in query) for query in words.queries()]
    shown = {**_shown(base, words, found), "queries": queries}
    if not len(found):
        return Adapted(base.model, shown, NOTHING_ALIKE)
    _, text = _texts(request, [found.stories])
    lexicon = _lexicon(request, text.vocabulary, found.stories, own=False)
    topic = train(text, base.model.order, base.workspace, lexicon)
    return Adapted(mix([base.model, topic], np.array([1 - PAPER_WEIGHT, PAPER_WEIGHT])), shown)


def search_of(base: BaseModelContext) -> Search:
    return Search(Index.open(base.corpus, base.config.language, base.loader.cache))


def _word_totals(base: BaseModelContext) -> Longs:
    return tally(base.corpus.text.tokens, len(base.corpus.text.vocabulary))


def _frequency(base: BaseModelContext) -> Doubles:
    return frequencies(base.model, base.workspace)


def _texts(request: AdaptRequest, groups: Sequence[Longs]) -> list[Text]:
    """The input and each group of stories, in a vocabulary of just their words."""
    corpus = request.base.corpus
    every = corpus.text.vocabulary.words
    tokens = [corpus.select(stories).tokens for stories in groups]
    used = np.flatnonzero(tally(np.concatenate(tokens), len(every)))
    words = [every[word] for word in used.tolist()]
    vocabulary = Vocabulary.of(chain(words, request.text.vocabulary.words))
    ids = np.zeros(len(every), np.int32)
    ids[used] = vocabulary.ids(words)
    return [request.text.under(vocabulary), *(Text(vocabulary, ids.take(own)) for own in tokens)]


def _known(base: BaseModelContext) -> Known:
    words, totals = base.corpus.text.vocabulary.words, base.kept(_word_totals).tolist()
    return Known(base.config.language, dict(zip(words, totals, strict=True)))


def _lexicon(request: AdaptRequest, vocabulary: Vocabulary, stories: Longs, *, own: bool) -> Flags:
    """The daily model's words, the names that it lacks in some stories, and the input's ``own``."""
    base, corpus = request.base, request.base.corpus
    every = corpus.text.vocabulary

    def is_missing(word: str) -> bool:
        return word not in base.model.vocabulary.index and word not in base.blocked

    def looks_right(written: str) -> bool:
        return is_plausible(written, base.kept(_known))

    counts = word_counts(
        corpus.select(stories).tokens, starts_of(corpus.sizes[stories]), len(every)
    )
    holders = tally(counts.indices, len(every))
    names = counts.indices[corpus.proper[counts.indices]]  # those of the nearest stories first
    added = [
        every.words[name]
        for name in dict.fromkeys(names.tolist())
        if is_missing(every.words[name]) and (holders[name] > 2 or looks_right(corpus.cased[name]))
    ][:MOST_NAMES]
    if own:
        added += filter(is_missing, request.text.vocabulary.words[FIRST_WORD:])
    lexicon: Flags = base.model.vocabulary.ids(vocabulary.words) != UNKNOWN
    lexicon[vocabulary.ids(added)] = True
    return lexicon


def _shown(base: BaseModelContext, words: Keywords, found: Found) -> dict[str, object]:
    corpus, zone = base.corpus, base.config.zone
    versions = corpus.version_id[found.stories].tolist()
    stored = {story.version_id: story for story in base.loader.text.stories.texts(versions)}
    stories = [
        {
            "id": stored[version].story_id,
            "similarity": round(float(similarity), 4),
            "date": str(datetime.fromtimestamp(corpus.published[story], zone).date()),
            "kind": KINDS[corpus.kind[story]],
            "title": stored[version].title,
        }
        for story, version, similarity in zip(
            found.stories, versions, found.similarity, strict=True
        )
        if version in stored
    ]
    return {"keywords": words.words[:SHOWN_KEYWORDS], "stories": stories}
