"""A general model, a task's own n-grams and its class bigram, as one model."""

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
    general: Model, corpora: Corpora, bigram: ClassBigram, workspace: Workspace
) -> tuple[Model, Doubles]:
    """The model, and the weights of those three, which come from deleted interpolation."""
    task, order = corpora.task, general.order
    grams = task.grams(order)
    held_out = np.empty(len(grams))
    for part in corpora.parts:
        rest = train(Text(task.vocabulary, task.tokens[~part]), order, workspace)
        held_out[part] = rest.lookup(grams[part])
    likelihoods = [component_chances(general, task.vocabulary, grams), held_out, bigram.held_out]
    known = corpora.alone[task.tokens] != UNKNOWN
    weights = floored(fit_weights(np.column_stack(likelihoods)[known]))
    return mix([general, train(task, order, workspace), bigram.model(order)], weights), weights
