import pytest

from newslm.errors import UsageError
from newslm.text.normalizer import Normalizer
from tests.text.table import cases

FRENCH = cases("""
    l’homme qu'il voit aujourd'hui => l' homme qu' il voit aujourd'hui
    y a-t-il peut-être => y a t-il peut-être
    100.000 et 1 200 000 => cent mille et un million deux cent mille
    71 ans en 1999 => soixante et onze ans en mille neuf cent quatre vingt dix neuf
    21 voitures => vingt et une voitures
    6,3% => six virgule trois pour cent
    5 M€ => cinq millions d' euros
    2,50 € => deux euros cinquante
    le 1er mai, la 1re et le 2e => le premier mai la première et le deuxième
    à 8h30 et 21H => à huit heures trente et vingt et une heures
    il fait -5°C => il fait moins cinq degrés
    30km/h et 1m50 => trente kilomètres heure et un mètre cinquante
    31/10/2023 => trente et un octobre deux mille vingt trois
    Louis XIV au XVIIe siècle => louis quatorze au dix septième siècle
    M. Roux et Mme Blanc => monsieur roux et madame blanc
    la SNCF, l'ONU et TF1 => la s.n.c.f. l' onu et t.f. un
    n°1 => numéro un
""")
ITALIAN = cases("""
    dell'acqua, un po' => dell' acqua un po'
    1.500 e 23 => millecinquecento e ventitré
    € 2,5 mln => due virgola cinque milioni di euro
    1 milione => un milione
    l'8% => l' otto per cento
    il 1° maggio alle 20.30 => il primo maggio alle venti e trenta
    il dott. Rossi e la sig.ra Neri => il dottor rossi e la signora neri
""")


@pytest.mark.parametrize(
    ("language", "written", "spoken"),
    [("fr", *case) for case in FRENCH] + [("it", *case) for case in ITALIAN],
)
def test_french_and_italian_are_said_as_a_newsreader_says_them(
    normalizer, language, written, spoken
):
    assert " ".join(normalizer(language).word(written)) == spoken


@pytest.mark.parametrize(
    ("language", "written", "spoken"),
    [
        ("fr_BE.UTF-8", "Il a 75 ans.", "il a septante cinq ans"),
        ("de", "Es sind 3,5% mehr.", "es sind drei komma fünf prozent mehr"),
        ("es", "Hay 1.500 niños aquí.", "hay mil quinientos niños aquí"),
        ("ru", "Там 25 человек из Google.", "там двадцать пять человек из google"),
        ("hi", "यहाँ २५ लोग हैं। यह अच्छा है।", "यहाँ पच्चीस लोग हैं | यह अच्छा है"),
        ("eu", "Gaur 25 lagun etorri dira.", "gaur lagun etorri dira"),
    ],
)
def test_other_languages_and_regions_leave_no_digit(say, language, written, spoken):
    assert say(written, language) == spoken


@pytest.mark.parametrize("language", ["zh", "ja-JP", "th"])
def test_a_language_without_spaces_is_refused(language):
    with pytest.raises(UsageError, match="without spaces"):
        Normalizer.load(language)


@pytest.mark.parametrize("language", ["", "xx", "elvish"])
def test_an_unknown_language_is_refused_with_examples(language):
    with pytest.raises(UsageError, match="en-GB"):
        Normalizer.load(language)


STORIES = {
    "en": "The mayor said that the bridge will be closed for a week, and that it is not safe.",
    "fr": "Le maire a dit que le pont sera fermé pour une semaine et qu'il n'est pas sûr.",
    "it": "Il sindaco ha detto che il ponte è chiuso per una settimana e che non si passa.",
    "es": "El alcalde dijo que el puente está cerrado por una semana y que no es seguro.",
    "de": "Der Bürgermeister sagt, dass die Brücke für eine Woche zu ist und nicht sicher ist.",
    "id": "Wali kota mengatakan bahwa jembatan itu akan ditutup dan tidak aman untuk warga.",
    "ru": "Мэр сказал, что мост будет закрыт на неделю и что он опасен.",
}


@pytest.mark.parametrize("project", STORIES)
def test_only_stories_in_another_language_are_foreign(normalizer, project):
    rules = normalizer(project)
    native = [
        code for code, text in STORIES.items() if not rules.is_foreign(rules.sentences("", text))
    ]
    assert native == [project]


@pytest.mark.parametrize(
    "title",
    ["Storm hits coast", "Rio de Janeiro, La Paz, Los Angeles sign pact", "Xi, Szczesny meet"],
)
def test_a_bare_headline_is_not_foreign(normalizer, title):
    assert not normalizer("en").is_foreign(normalizer("en").sentences(title, ""))


def test_random_letters_are_no_language(normalizer):
    spam = "xkqzv bnmqw plkjh zxcvb qwrtp mnbvx lkjhg aeiqx wvxzk trpqd"
    assert normalizer("en").is_foreign(normalizer("en").sentences("", spam))
