"""Apply to the day's model the user's rules for names of several words."""

from dataclasses import replace

from newslm.build.final_model import FinalModel
from newslm.build.training_data import ADDED_CHANCE, TrainingData
from newslm.names.name_ngrams import ngrams_of, with_phrases, without_phrases
from newslm.ngram.pruning.prune import prune


def with_name_rules(data: TrainingData, final: FinalModel) -> FinalModel:
    """Added names get their n-grams and blocked ones lose theirs, within ``model.max_ngrams``."""
    phrases = [(rule.action, rule.word.split()) for rule in data.rules if " " in rule.word]
    added = [words for action, words in phrases if action == "add"]
    blocked = [words for action, words in phrases if action == "block"]
    model, limit = final.model, data.config.model.max_ngrams
    if added and limit:
        room = sum(map(len, ngrams_of(model, added)))
        model = prune(model, max(1, limit - room), data.workspace)
    model = without_phrases(with_phrases(model, added, ADDED_CHANCE), blocked)
    return replace(final, model=model)
