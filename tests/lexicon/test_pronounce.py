import sys

import pytest

from newslm.errors import UsageError
from newslm.lexicon.dictionary import parse_dictionary
from newslm.lexicon.g2p import Guesser
from newslm.lexicon.pronounce import pronounce
from tests.lexicon import cmudict


@pytest.fixture(scope="module")
def whole():
    return parse_dictionary("\n".join(cmudict.lines()))


@pytest.fixture(scope="module")
def guesser(tmp_path_factory):
    """Its phones are spelled with the characters that Phonetisaurus reserves."""
    text = cmudict.cut().replace(" AH", " a_|}")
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
    assert found.variants["brandon"] == ["B R AE N D a_|} N"]
    guesses = guesser.guess(["москва", "brandon"])
    assert guesses["москва"].confidence == 0 < guesses["brandon"].confidence


def test_possessive_of_a_guess_agrees_with_it(guesser):
    found = pronounce(["zendal's"], guesser.dictionary, {}, guesser.guess)
    assert found.variants["zendal's"] == [f"{found.variants['zendal'][0]} Z"]


def test_model_is_trained_once(guesser):
    first = guesser.guess(["zendal"])
    made = guesser.model.stat().st_mtime_ns
    assert Guesser(guesser.dictionary, guesser.folder).guess(["zendal"]) == first
    assert guesser.model.stat().st_mtime_ns == made
    assert list(guesser.folder.iterdir()) == [guesser.model]


def test_without_the_extra_the_error_says_what_to_install(guesser, monkeypatch):
    monkeypatch.setitem(sys.modules, "phonetisaurus", None)
    with pytest.raises(UsageError, match=r"pip install '\.\[g2p\]'"):
        guesser.guess(["zendal"])
