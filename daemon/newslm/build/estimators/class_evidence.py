"""What the default method's networks are told about word classes."""

from newslm.build.training_data import TrainingData
from newslm.ngram.counting.windows import TrainingSpan
from newslm.ngram.smoothing.fitted.features import ClassEvidence


def class_evidence(data: TrainingData, cut: TrainingSpan) -> ClassEvidence | None:
    """Classes that have seen no news after ``cut``. Words that they lack share that of <unk>."""
    corpus, settings, unseen = data.corpus, data.config.model, cut.news.stop
    if not settings.classes or settings.order == 1:
        return None
    is_whole = unseen == data.whole.news.stop
    found = data.clustering(None if is_whole else int(corpus.published[unseen]) - 1)
    classes = found.classes.take(found.vocabulary.ids(corpus.text.vocabulary.words))
    return ClassEvidence(classes, found.lifts)
