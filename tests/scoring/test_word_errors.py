from functools import cache

import jiwer
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from newslm.errors import InputError
from newslm.scoring.word_errors import MAX_WORDS, align, ratio, tally

words = st.lists(st.sampled_from("abcd"), max_size=9).map(tuple)


@cache
def slow(said, heard):
    """The least (errors, -words right) over all alignments."""
    if not said or not heard:
        return len(said) + len(heard), 0
    same = said[0] == heard[0]
    steps = [(1, 1, not same, -same), (1, 0, 1, 0), (0, 1, 1, 0)]
    return min(
        (slow(said[i:], heard[j:])[0] + error, slow(said[i:], heard[j:])[1] + right)
        for i, j, error, right in steps
    )


@given(words, words)
def test_alignment_has_the_fewest_errors_and_then_the_most_right(said, heard):
    right, substitutions, deletions, insertions = align(said, heard)
    assert (substitutions + deletions + insertions, -sum(right)) == slow(said, heard)
    assert sum(right) + substitutions + deletions == len(said)
    assert sum(right) + substitutions + insertions == len(heard)


@given(st.lists(st.tuples(words.filter(bool), words), min_size=1, max_size=5))
def test_error_rate_is_jiwers(pairs):
    counted = tally(pairs, lambda word: False)
    expected = jiwer.wer([" ".join(s) for s, _ in pairs], [" ".join(h) for _, h in pairs])
    assert counted.errors.sum() / counted.words.sum() == pytest.approx(expected)


def test_new_word_is_right_only_in_its_place():
    counted = tally([(list("NabcN"), list("abcNN")), (list("Nabc"), list("abcN"))], str.isupper)
    assert counted.new_words.tolist() == [2, 1]
    assert counted.new_words_right.tolist() == [1, 0]


def test_interval_is_the_binomial_one_for_utterances_of_one_word():
    errors = (np.arange(1000) < 200).astype(np.int64)
    half = 1.96 * (0.2 * 0.8 / 1000) ** 0.5
    assert ratio(errors, np.ones_like(errors)) == pytest.approx(
        (0.2, 0.2 - half, 0.2 + half), abs=0.003
    )


def test_interval_of_two_systems_is_paired():
    errors = np.random.default_rng(1).integers(9, size=50)
    assert ratio(errors, 2 * errors) == (0.5, 0.5, 0.5)


def test_one_utterance_gives_no_interval():
    assert ratio(np.array([1]), np.array([4])) == (0.25, None, None)


def test_endless_utterance_is_refused():
    with pytest.raises(InputError, match="Split it"):
        align(["a"] * (MAX_WORDS + 1), ["a"])
