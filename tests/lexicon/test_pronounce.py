import random
import re

import pytest

from newslm.errors import InputError
from newslm.lexicon.align_letters import align
from newslm.lexicon.dictionary import parse_dictionary
from newslm.lexicon.g2p import Guesser
from newslm.lexicon.pronounce import pronounce
from tests.lexicon import cmudict


@pytest.fixture(scope="module")
def whole():
    return parse_dictionary("\n".join(cmudict.lines()))


@pytest.fixture(scope="module")
def guesser(tmp_path_factory):
    """One of its phones is spelled with punctuation, as in SAMPA."""
    text = cmudict.cut().replace(" AH", " a:|}")
    return Guesser(parse_dictionary(text), tmp_path_factory.mktemp("a folder's name"))


def no_guess(words):
    pytest.fail(f"guessed {words}")


def said(word, dictionary, corrections=None):
    return list(pronounce([word], dictionary, corrections or {}, no_guess).variants[word])


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("zürich", "Z UH R IH K"),
        ("strauß", "S T R AW S"),
        ("f.b.i.", "EH F B IY AY"),
        ("n.a.f.'s", "EH N EY EH F S"),
        ("f.b.i.'s", "EH F B IY AY Z"),
        ("c.e.o.s", "S IY IY OW Z"),
        ("walrus's", "W AO L R AH S IH Z"),
        ("giraffe's", "JH ER AE F S"),
        ("zebra's", "Z IY B R AH Z"),
        ("zebras'", "Z IY B R AH Z"),
        ("zebra-giraffe's", "Z IY B R AH JH ER AE F S"),
    ],
)
def test_word_is_made_from_what_the_dictionary_has(whole, word, phones):
    assert word not in whole.entries
    assert said(word, whole)[0] == phones


def test_correction_beats_the_dictionary_and_reaches_the_possessive(whole):
    corrections = {"paris": ["P AA R IY"]}
    assert "paris's" in whole.entries
    assert said("paris", whole, corrections) == ["P AA R IY"]
    assert said("paris's", whole, corrections) == ["P AA R IY Z"]


def test_dictionary_without_possessives_teaches_the_ending_by_its_plurals():
    text = "cat k a t\ncats k a t s\nbat b a t\nbats b a t s\nhat h a t\nhats h a t s\nmat m a t"
    assert said("mat's", parse_dictionary(text)) == ["m a t s"]


def test_letter_is_told_from_the_word_that_is_spelled_like_it():
    text = "A AH0\nA EY1\nB B IY1\nN EH1 N\nNBA EH1 N B IY1 EY1\n"
    assert said("b.a.", parse_dictionary(text)) == ["B IY1 EY1"]


def test_accent_counts_in_a_dictionary_that_has_it():
    dictionary = parse_dictionary("marche m a R S\nété e t e\n")
    with pytest.raises(pytest.fail.Exception, match="marché"):
        said("marché", dictionary)


def test_every_word_gets_the_dictionarys_own_phones(guesser):
    words = ["brandon", "łódź", "o'brandon's", "x-b.c.", "москва", "北京", "'", "-", "3", "a" * 500]
    found = pronounce(words, guesser.dictionary, {}, guesser.guess)
    for word in words:
        phones = found.variants[word][0].split()
        assert phones and set(phones) <= set(guesser.dictionary.phones), word
    assert found.variants["brandon"][0] == "B R AE N D a:|} N"
    guesses = guesser.guess(["москва", "brandon"])
    assert guesses["москва"][0].confidence == 0 < guesses["brandon"][0].confidence


def test_possessive_of_a_guess_agrees_with_it(guesser):
    found = pronounce(["zendal's"], guesser.dictionary, {}, guesser.guess)
    assert found.variants["zendal's"] == [f"{phones} Z" for phones in found.variants["zendal"]]


def test_model_is_trained_once(guesser, monkeypatch):
    first = guesser.guess(["zendal"])
    monkeypatch.setattr(Guesser, "_train", lambda _: pytest.fail("trained again"))
    assert Guesser(guesser.dictionary, guesser.folder).guess(["zendal"]) == first


def test_unsure_word_gets_several_variants_whatever_is_guessed_with_it(guesser):
    variants = guesser.guess(["kovalina"])["kovalina"]
    confidences = [guess.confidence for guess in variants]
    assert len({guess.phones for guess in variants}) > 1
    assert confidences == sorted(confidences, reverse=True) and sum(confidences) <= 1.002
    assert guesser.guess(["brandlin", "kovalina", "abu"])["kovalina"] == variants


def test_guesses_follow_the_rules_of_a_regular_spelling(tmp_path):
    """Here c is soft before e and i, x is two phones, h is silent and a double letter is one."""

    def phones(word):
        word = re.sub(r"(.)\1", r"\1", re.sub("c(?=[ei])", "s", word))
        return " ".join(word.replace("c", "k").replace("x", "ks").replace("h", ""))

    rng = random.Random(0)
    onsets = ["c", "x", "h", "t", "ll", "m", "s"]
    syllables = [onset + vowel for onset in onsets for vowel in "aeio"]
    words = list(dict.fromkeys("".join(rng.choices(syllables, k=3)) for _ in range(500)))
    known = parse_dictionary("\n".join(f"{word} {phones(word)}" for word in words[50:]))
    guesses = Guesser(known, tmp_path).guess(words[:50])
    assert [guesses[word][0].phones for word in words[:50]] == list(map(phones, words[:50]))


def test_alignment_keeps_every_letter_and_phone_in_order(guesser):
    entries = [(word, said[0]) for word, said in guesser.dictionary.entries.items()]
    pairs, groups = align(entries)
    rows = [[pairs[pair] for pair in row] for group in groups for row in group.tolist()]
    joined = {
        ("".join(c for c, _ in row), " ".join(sound for _, sound in row if sound)) for row in rows
    }
    assert joined == {(word, said) for word, said in entries if len(said.split()) <= 2 * len(word)}


def test_dictionary_with_nothing_to_learn_from_is_refused(tmp_path):
    with pytest.raises(InputError, match="no word to learn"):
        Guesser(parse_dictionary("mr M IH S T ER"), tmp_path).guess(["zendal"])
