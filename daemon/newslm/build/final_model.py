"""From a fitted estimator to the model that is published: topics, pruning and class bigrams."""

from dataclasses import dataclass, field

from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.lexicon.choose import LexiconSelection
from newslm.ngram.model import Model
from newslm.ngram.pruning.prune import prune
from newslm.project.progress import stage


@dataclass(frozen=True, eq=False)
class FinalModel:
    model: Model
    lexicon: LexiconSelection
    classes: dict[str, int] = field(default_factory=dict)  # of each word, if classes are on


def final_model(data: TrainingData, estimator: FittedEstimator) -> FinalModel:
    settings, workspace = data.config.model, data.workspace
    with stage(data.loader.progress, "Estimating"):
        recipe = estimator.recipe(data.whole)
        model, lexicon = recipe.model(), recipe.lexicon
        del recipe
    if settings.topics:
        from newslm.build.mix_topics import with_topics

        model = with_topics(data, estimator, model)
    likes = {rule.word: rule.like for rule in data.rules if rule.action == "add" and rule.like}
    with stage(data.loader.progress, "Pruning"):
        if not (settings.classes or likes):
            return FinalModel(prune(model, settings.max_ngrams, workspace), lexicon)
        from newslm.build.class_bigrams import own_ngrams, with_classes

        model = prune(model, own_ngrams(data.config, likes), workspace)
    model, classes = with_classes(data, model, likes)
    return FinalModel(model, lexicon, classes)
