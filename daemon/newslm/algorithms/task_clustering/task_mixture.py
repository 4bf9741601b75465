"""A general model, a task's own n-grams and its class bigrams, as one model."""

from collections.abc import Sequence

import numpy as np

from newslm.algorithms.floor import floored
from newslm.algorithms.task_clustering.bigram import ClassBigram
from newslm.algorithms.task_clustering.corpora import Corpora
from newslm.ngram.arrays import Doubles
from newslm.ngram.em import fit_weights
from newslm.ngram.mix import component_chances, mix
from newslm.ngram.model import Model
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import UNKNOWN
from newslm.ngram.workspace import Workspace


def mixture(
    general: Model, corpora: Corpora, bigrams: Sequence[ClassBigram], workspace: Workspace
) -> tuple[Model, Doubles]:
    """The model, and the weights of its components in that order, by deleted interpolation."""
    task, order = corpora.task, general.order
    grams = task.grams(order)
    held_out = np.empty(len(grams))
    for part in corpora.parts:
        rest = train(Text(task.vocabulary, task.tokens[~part]), order, workspace)
        held_out[part] = rest.lookup(grams[part])
    likelihoods = [component_chances(general, task.vocabulary, grams), held_out]
    likelihoods += [bigram.held_out for bigram in bigrams]
    known = corpora.alone[task.tokens] != UNKNOWN
    weights = floored(fit_weights(np.column_stack(likelihoods)[known]))
    models = [general, train(task, order, workspace), *(each.model(order) for each in bigrams)]
    return mix(models, weights), weights
