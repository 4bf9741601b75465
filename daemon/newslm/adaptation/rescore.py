"""`rescore`: N-best lists ranked again, each story under a model adapted to its own first pass."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np
from scipy.special import softmax

from newslm.adaptation.request import AdaptRequest, BaseModelContext
from newslm.adaptation.run_adapt import adapted_to
from newslm.ingest.nbest import Utterance
from newslm.ngram.arrays import Doubles
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import END, MARKERS, UNKNOWN, Vocabulary
from newslm.scoring.utterance_pairs import spoken_text

Predictor = Callable[[Text], Doubles]

_UNKNOWN = re.compile(r"<unk>|\[unk\]", re.IGNORECASE)


@dataclass(frozen=True)
class Weights:
    lm: float = 10.0  # of the language model against the acoustics
    word_penalty: float = 0.0  # taken off the language model's score for each word

    def total(self, acoustic: Doubles, lm: Doubles, words: Doubles) -> Doubles:
        return acoustic / self.lm + lm - self.word_penalty * words


@dataclass(frozen=True)
class Ranked:
    text: str
    rank: int  # in the first pass, from 1
    score: float


@dataclass(frozen=True)
class Rescored:
    id: str
    story: str
    hypotheses: list[Ranked]  # best first


def rescore(
    base: BaseModelContext, utterances: Sequence[Utterance], method: str, weights: Weights
) -> list[Rescored]:
    """In the order given."""
    stories = defaultdict(list)
    for utterance in utterances:
        stories[utterance.story].append(utterance)
    done: dict[str, Rescored] = {}
    with base.loader.progress("Rescoring", len(stories)) as advance:
        for story in stories.values():
            done |= {ranked.id: ranked for ranked in _story(base, story, method, weights)}
            advance(1)
    return [done[utterance.id] for utterance in utterances]


def _story(
    base: BaseModelContext, utterances: Sequence[Utterance], method: str, weights: Weights
) -> Iterator[Rescored]:
    """The first pass's own language score, if given, moves by what adapting changes in ours."""
    hypotheses = [hypothesis for utterance in utterances for hypothesis in utterance.hypotheses]
    cuts = np.cumsum([len(utterance.hypotheses) for utterance in utterances])[:-1]
    said = [_words(base, hypothesis.text) for hypothesis in hypotheses]
    text, sizes = _text(said), np.array(list(map(len, said)), float)
    acoustic = np.array([hypothesis.acoustic or 0.0 for hypothesis in hypotheses])
    before = _log_chances(base.model.predict, base.model, text)
    lm = np.array(
        [own if h.lm is None else h.lm for h, own in zip(hypotheses, before, strict=True)]
    )

    request = _first_pass(base, said, np.split(weights.total(acoustic, lm, sizes), cuts))
    after = _log_chances(*_predictor(request, method), text)
    totals = np.split(weights.total(acoustic, lm + after - before, sizes), cuts)
    for utterance, scores in zip(utterances, totals, strict=True):
        ranking = np.argsort(-scores, kind="stable").tolist()
        ranked = [Ranked(utterance.hypotheses[i].text, i + 1, float(scores[i])) for i in ranking]
        yield Rescored(utterance.id, utterance.story, ranked)


def _first_pass(
    base: BaseModelContext, said: Sequence[list[str]], scores: Sequence[Doubles]
) -> AdaptRequest:
    """Each list's best. A word's confidence is the posterior of the hypotheses that have it."""
    sentences, sure, first = [], defaultdict(list), 0
    for own in scores:
        listed, posterior = [set(words) for words in said[first : first + len(own)]], softmax(own)
        if best := said[first + int(own.argmax())]:
            sentences.append(" ".join(best))
        for word in set(best):
            sure[word].append(float(posterior[[word in words for words in listed]].sum()))
        first += len(own)
    return AdaptRequest(
        base, sentences, {word: fmean(sure[word]) for word in sure}, first_pass=True
    )


def _predictor(request: AdaptRequest, method: str) -> tuple[Predictor, Model]:
    """A way to score, and the model whose words it knows. Nothing here has to fit in a file."""
    if method == "classes" and request.sentences:
        from newslm.adaptation.methods import by_word_classes

        return by_word_classes.predictor(request), request.base.model
    model = adapted_to(request, method, pruned=False).model
    return model.predict, model


def _log_chances(predict: Predictor, model: Model, text: Text) -> Doubles:
    """Of each sentence. An unknown word has its share of <unk>."""
    unknown = text.under(model.vocabulary).tokens == UNKNOWN
    chances = predict(text) / np.where(unknown, model.vocabulary.unseen, 1)
    starts = np.append(0, np.flatnonzero(text.tokens == END)[:-1] + 1)
    logs: Doubles = np.add.reduceat(np.log(np.maximum(chances, 1e-99)), starts)
    return logs


def _words(base: BaseModelContext, text: str) -> list[str]:
    """A hypothesis in spoken form. One that is in the lexicon's words is that already."""
    said, known = [], base.model.vocabulary.index
    for piece in map(spoken_text, _UNKNOWN.split(text)):
        words = piece.lower().split()
        if not all(map(known.__contains__, words)):
            words = base.loader.text.normalizer.word(piece)
        said += [*words, MARKERS[UNKNOWN]]
    return said[:-1]


def _text(sentences: Sequence[list[str]]) -> Text:
    """Unlike ``Text.of``, this keeps a sentence with no words."""
    tokens = [word for words in sentences for word in (*words, MARKERS[END])]
    vocabulary = Vocabulary.of(tokens)
    return Text(vocabulary, vocabulary.ids(tokens))
