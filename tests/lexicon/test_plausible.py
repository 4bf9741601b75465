from collections import Counter

import pytest

from newslm.lexicon.plausible import Known, is_plausible
from newslm.text.language import sequence

KNOWN = sequence("""the said government monday announced success investment banking under funded
    palace palaces king dale quill national approach countries defensive consensus firm firms""")
COUNTS = Counter(dict.fromkeys(KNOWN, 5000))
REAL = sequence("""Kingdale Ng'ang'a Schäuble McFadden iSpot SiteScout Quill's A.Q.R. COBIT
    underfunded kings bludgeoned Knightsbridge VaneRTC iSiteScout BlaBlaCart Qulil firm's""")
DEBRIS = sequence("""saidThe governmentsaid thegovernment investmentbanking Governmentthe MondayThe
    cardwon't annouced sucess govermnent xkcdq Phhhoto passwOrdcreatOr S.S.N.L.F. Ã ScoutTM firms's
    NAMEYOURFUNDCOMPANY approac untries defencive conensus Naitonal USDHKD BigDailyHarbourNews
    underthe Itannounced Mondday palacess incomprehensibilities""")


@pytest.mark.parametrize("word", REAL)
def test_names_and_rare_words_pass(word):
    assert is_plausible(word, Known("en", COUNTS))


@pytest.mark.parametrize("word", DEBRIS)
def test_glued_garbled_and_misspelled_words_are_refused(word):
    assert not is_plausible(word, Known("en-GB", COUNTS))


def test_two_names_run_together_are_a_handle():
    counts = Counter({"anna": 30, "quill": 30})
    assert is_plausible("annaquill", Known("en", counts))
    assert not is_plausible("annaquill", Known("en", counts, ["anna", "quill"]))


def test_a_language_that_compounds_keeps_its_compounds():
    counts = Counter({"haupt": 500, "bahnhof": 500})
    assert is_plausible("hauptbahnhof", Known("de", counts))
    assert not is_plausible("hauptbahnhof", Known("en", counts))


def test_a_script_without_capitals_passes():
    assert is_plausible("भारत", Known("hi", COUNTS))


@pytest.mark.parametrize(
    ("language", "word"), [("en", "a"), ("en", "of"), ("en", "don't"), ("fr", "l'"), ("fr", "à")]
)
def test_little_words_pass_while_there_is_little_text(language, word):
    assert is_plausible(word, Known(language, Counter({word: 1})))


def test_a_short_word_is_doubted_only_if_much_text_has_not_held_it():
    assert is_plausible("ylkod", Known("en", COUNTS))
    assert not is_plausible("ylkod", Known("en", Counter({"the": 2_000_000})))
    assert is_plausible("Ylkod", Known("en", Counter({"the": 2_000_000})))
