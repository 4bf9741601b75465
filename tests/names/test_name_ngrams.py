"""Added and blocked names in a model, judged on the written ARPA file by KenLM."""

import itertools
import tempfile
from pathlib import Path

import kenlm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from newslm.names.name_ngrams import MOST, with_phrases, without_phrases
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace

WORDS = ["ada", "quill", "of", "vane", "met"]
PHRASES = st.lists(
    st.lists(st.sampled_from([*WORDS, "unseen"]), min_size=2, max_size=4), max_size=6
)
SENTENCES = st.lists(st.lists(st.sampled_from(WORDS), min_size=1, max_size=6), max_size=12)


def trained(sentences, order=3):
    return train(Text.of([*WORDS, *sentences]), order, Workspace(1))


def judged(model):
    """A function that gives the probability of a text's last word, after the others."""
    with tempfile.TemporaryDirectory() as folder:
        write_arpa(model, Path(folder, "lm.arpa"))
        options = kenlm.Config()
        options.show_progress = False
        loaded = kenlm.Model(f"{folder}/lm.arpa", options)

    def chance(text):
        scores = loaded.full_scores(text.removeprefix("<s>"), text.startswith("<s>"), eos=False)
        return 10 ** list(scores)[-1][0]

    return chance


@settings(max_examples=60)
@given(
    SENTENCES, PHRASES, PHRASES, st.integers(2, 4), st.sampled_from([1e-6, 0.01, 1]), st.booleans()
)
def test_the_model_still_sums_to_one(sentences, added, blocked, order, chance, is_pruned):
    model = trained(["ada met quill of vane", *map(" ".join, sentences)], order)
    model = prune(model, 25, Workspace(1)) if is_pruned else model
    model = without_phrases(with_phrases(model, added, chance), blocked)
    after = judged(model)
    for size in range(order):
        for start, history in itertools.product(("", "<s>"), itertools.product(WORDS, repeat=size)):
            nexts = (f"{start}{' '.join(history)} {word}" for word in [*WORDS, "</s>", "<unk>"])
            assert sum(map(after, nexts)) == pytest.approx(1, abs=1e-3)


@settings(max_examples=30)
@given(SENTENCES, st.lists(st.sampled_from(WORDS), min_size=2, max_size=2))
def test_an_added_name_is_never_less_likely_than_it_was(sentences, name):
    model, text = trained(map(" ".join, sentences)), " ".join(name)
    assert judged(with_phrases(model, [name], 0.01))(text) >= 0.999 * judged(model)(text)


def test_an_added_name_is_likely_after_its_rare_first_word_and_not_after_a_common_one():
    model = trained([f"w{number} of vane met" for number in range(200)])
    before = judged(model)
    after = judged(with_phrases(model, [["ada", "quill"], ["of", "quill"]], 0.002))
    assert after("ada quill") > 3 * before("ada quill")
    assert after("ada quill") <= MOST + 1e-3
    assert after("of quill") < after("ada quill") / 3
    assert after("vane met") == pytest.approx(before("vane met"), rel=1e-3)


def test_a_blocked_name_loses_its_ngrams_and_its_words_keep_their_others():
    model = trained(["met ada quill of vane"] * 20 + ["of vane met"] * 5)
    before, after = judged(model), judged(without_phrases(model, [["ada", "quill"]]))
    assert before("met ada quill") > 0.8 and after("met ada quill") < 0.2
    assert after("quill of") == pytest.approx(before("quill of"), rel=1e-3)
