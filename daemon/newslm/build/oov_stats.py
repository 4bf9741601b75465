"""The OOV rate and perplexity of the release on air, on each day's news since it was built."""

from itertools import pairwise

import numpy as np

from newslm.build.checks.previous_release import PreviousRelease, was_seen
from newslm.build.training_data import TrainingData
from newslm.lexicon.choose import LexiconSelection, Reason, best
from newslm.ngram.counting.counts import tally
from newslm.ngram.vocabulary import END, UNKNOWN
from newslm.project.days import days_of
from newslm_storage.records import OovDay
from newslm_storage.store import Store

MOST_MISSING = 200  # words recorded for each day


def oov_days(
    previous: PreviousRelease, data: TrainingData, lexicon: LexiconSelection, store: Store
) -> list[OovDay]:
    """Tallies of the stories that no earlier build has tallied."""
    corpus, stories = data.corpus, previous.unseen
    if not len(stories):
        return []
    for after, before in pairwise(store.builds.list(outcome="published")):
        stories = stories[~was_seen(corpus, stories, after) | was_seen(corpus, stories, before)]
    vocabulary = corpus.text.vocabulary
    in_base = lexicon.reason == Reason.BASE
    if not data.has_background:
        in_base = np.zeros(len(vocabulary), bool)
        in_base[vocabulary.ids(list(store.lexicon.base()))] = True
    in_base[END] = True

    found, days = [], days_of(corpus.published[stories], data.config.zone)
    for day in np.unique(days):
        text = corpus.select(stories[days == day])
        as_known = text.under(previous.model.vocabulary)
        known = as_known.tokens != UNKNOWN
        missed = tally(text.tokens[~known], len(vocabulary))
        commonest = best(missed, missed > 0, MOST_MISSING).tolist()
        found.append(
            OovDay(
                day=day.item(),
                tokens=int(np.count_nonzero(text.tokens != END)),
                oov=int(missed.sum()),
                base_oov=int(np.count_nonzero(~in_base[text.tokens])),
                scored=int(known.sum()),
                log10_probability=float(np.log10(previous.model.predict(as_known)[known]).sum()),
                missing={vocabulary.words[word]: int(missed[word]) for word in commonest},
            )
        )
    return found
