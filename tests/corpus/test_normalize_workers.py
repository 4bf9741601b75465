from newslm.corpus import normalize_workers
from newslm.text.normalizer import Normalizer


def test_several_workers_give_the_sentences_of_one_in_the_same_order(monkeypatch):
    monkeypatch.setattr(normalize_workers, "_BATCH_CHARACTERS", 200)
    stories = [(f"Ferry {number} sails", f"It took {number} cars.") for number in range(60)]
    rules = Normalizer("en")
    expected = [line for story in stories for line in rules.sentences(*story)]
    assert list(normalize_workers.normalized_sentences(stories, rules, 2, spoken=False)) == expected
