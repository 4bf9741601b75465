"""What holds for any text."""

import json
import lzma
import random
import unicodedata
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from newslm.text import words
from newslm.text.language import sequence
from newslm.text.normalizer import MAX_SENTENCE, Normalizer

LANGUAGES = ["en", "en-GB", "fr", "it", "de", "es", "ru"]
PIECES = [
    *sequence("""0 1 2 5 00 12 31 99 1999 2015 000 1234567890123456789 . . , , - - / : ' ' " ( ) [ ]
        < > $ £ € % ° & + @ # … ? ½ ² ٣ İ ß ŉ ǅ ª é Ж 中 &#0; &lt; Ã© <s> </s> <unk> a s e h m k bn
        th er am p.m. km US U.S. No. St Co XIV May Sept. l' t-il to the The THE FBI Mr pct M. mila
        www. .com e-mail OK po' tv 's"""),
    *"\x00\x85\ud800\u0301\u200b\n",
    *[" "] * 25,
    "\n\n",
]
TEXTS = st.text() | st.lists(st.sampled_from(PIECES), max_size=25).map("".join)


def assert_clean(sentences):
    for sentence in sentences:
        tokens = sentence.split(" ")
        assert len(tokens) <= MAX_SENTENCE
        for token in tokens + sentence.lower().split(" "):
            assert token[:1].isalpha() or unicodedata.category(token[0])[0] == "M", sentence
            assert all(c in ".'-" or unicodedata.category(c)[0] in "LM" for c in token), sentence


def assert_settled(rules, sentences):
    printed = [sentence.lower() for sentence in sentences]
    assert [sentence.lower() for sentence in rules.sentences("", "\n".join(printed))] == printed


@settings(max_examples=300)
@given(st.sampled_from(LANGUAGES), TEXTS, TEXTS, st.booleans())
def test_any_text_gives_only_clean_words(normalizer, language, title, text, spoken):
    assert_clean(normalizer(language).sentences(title, text, spoken=spoken))


@pytest.mark.parametrize("language", LANGUAGES)
def test_jumbled_figures_and_marks_give_clean_words_that_stay_put(normalizer, language):
    chance = random.Random(1)
    for _ in range(1000):
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 12)))
        sentences = normalizer(language).sentences("", text)
        assert_clean(sentences)
        assert_settled(normalizer(language), sentences)


@pytest.mark.parametrize("unit", ["a", "7", "A.", "1,", "(", "<a ", "@", "word ", "\u0301\u0316"])
@pytest.mark.parametrize("language", ["en", "it"])
def test_an_endless_line_gives_words_and_sentences_of_bounded_length(normalizer, language, unit):
    sentences = normalizer(language).sentences("", f"Go {unit * (20_000 // len(unit))} on.")
    assert_clean(sentences)
    assert all(len(token) <= 200 for sentence in sentences for token in sentence.split())


@pytest.mark.parametrize(
    ("corpus", "language"),
    [("wire-2015", "en"), ("reuters-1987", "en"), ("transcripts", "en"), ("french", "fr")],
)
def test_real_stories_come_out_clean_and_alike_in_any_order(shared, monkeypatch, corpus, language):
    with lzma.open(min((shared / "data" / corpus).iterdir())) as file:
        stories = [json.loads(line) for line in islice(file, 3 if corpus == "transcripts" else 60)]
    forwards, backwards = Normalizer.load(language), Normalizer.load(language)
    expected = [forwards.sentences(story["title"], story["text"]) for story in stories]
    monkeypatch.setattr(words, "_MAX_MEMO", 500)
    for story, sentences in zip(stories[::-1], expected[::-1], strict=True):
        assert backwards.sentences(story["title"], story["text"]) == sentences
        assert_clean(sentences)
        assert_settled(forwards, sentences)
