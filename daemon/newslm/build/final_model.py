"""The day's model, as the config asks for it."""

from dataclasses import dataclass, field

from newslm.build.training_data import FittedEstimator, TrainingData
from newslm.lexicon.choose import LexiconSelection
from newslm.ngram.model import Model
from newslm.ngram.prune import prune
from newslm.project.context import Project


@dataclass(frozen=True, eq=False)
class DailyModel:
    model: Model
    lexicon: LexiconSelection
    classes: dict[str, int] = field(default_factory=dict)  # of each word, if classes are on


def daily_model(project: Project, material: TrainingData, method: FittedEstimator) -> DailyModel:
    settings, corpus, workspace = project.config.model, material.corpus, material.workspace
    with project.stage("Estimating"):
        recipe = method.recipe(material.whole)
        model, lexicon = recipe.model(), recipe.lexicon
        del recipe
    if settings.topics:
        from newslm.corpus.topic_tree_cache import with_topics

        model = with_topics(project, corpus, model, workspace, method)
    likes = {rule.word: rule.like for rule in material.rules if rule.action == "add" and rule.like}
    with project.stage("Pruning"):
        if not (settings.classes or likes):
            return DailyModel(prune(model, settings.max_ngrams, workspace), lexicon)
        from newslm.build.class_bigrams import own_ngrams, with_classes

        model = prune(model, own_ngrams(project.config, likes), workspace)
    model, classes = with_classes(project, corpus, model, likes, workspace)
    return DailyModel(model, lexicon, classes)
