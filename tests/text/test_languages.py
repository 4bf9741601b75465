# ruff: noqa: E501  (a case is one line)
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
    les 17/18 juin, noté 17/20 => les dix sept et dix huit juin noté dix sept sur vingt
    24h/24 et 7j/7 => vingt quatre heures sur vingt quatre et sept jours sur sept
""")
SENTENCES = {
    "it": cases("""
    Costa 38 euro al MWh. => costa trentotto euro al megawattora
    Sono 244.544 in tutto. => sono duecentoquarantaquattromila cinquecentoquarantaquattro in tutto
    E' qui perche' la citta' e' un po' mia. => è qui perché la città è un po' mia
    Ha detto 'basta' e non verra'. => ha detto basta e non verrà
    Un 25enne e un 23enne alla 75esima. => un venticinquenne e un ventitreenne alla settantacinquesima
    Lo dice l'on. La Vanna citando l'art. 18. => lo dice l' onorevole la vanna citando l' articolo diciotto
    Costa 1 euro, vale 1 ora o 1 settimana. => costa un euro vale un' ora o una settimana
    Ci sono 38° all'ombra al 3° piano. => ci sono trentotto gradi all' ombra al terzo piano
    Pane, vino ecc. Il resto costa 2,50 €. => pane vino eccetera | il resto costa due euro e cinquanta
    Su Rai 1 parla in orario 9.00-13.30. => su rai uno parla in orario nove tredici e trenta
    IL FONDO VALE 5 MILIONI DI EURO. => il fondo vale cinque milioni di euro
    """),
    "de": cases("""
    Er spielt seit dem 3. Oktober in der 2. Liga. => er spielt seit dem dritten oktober in der zweiten liga
    Es waren 12. Die 3. Runde folgt. => es waren zwölf | die dritte runde folgt
    Bei -5 Grad kostet es 300 € im Monat. => bei minus fünf grad kostet es dreihundert euro im monat
    Das sind z. B. 1 Mio. Euro oder 2,5 Mrd. $. => das sind zum beispiel eine million euro oder zwei komma fünf milliarden dollar
    Um 20.15 Uhr stand es 2:1. => um zwanzig uhr fünfzehn stand es zwei zu eins
    Die 25-Jährige mag die 80er. => die fünfundzwanzigjährige mag die achtziger
    Am 3.10.1990 kamen 244.544 Gäste. => am dritten oktober neunzehnhundertneunzig kamen zweihundertvierundvierzigtausend fünfhundertvierundvierzig gäste
    Benedikt XVI. traf Dr. Vane in Rom. => benedikt der sechzehnte traf doktor vane in rom
    JETZT KOMMT DER HERBST. => jetzt kommt der herbst
    """),
    "es": cases("""
    Es la n.º 1 y llega a la 1. => es la número uno y llega a la una
    Estudia 2º de bachillerato. => estudia segundo de bachillerato
    El 8M costó 8M de euros. => el ocho m costó ocho millones de euros
    Hay 21 mujeres, 21 días y 200 casas. => hay veintiuna mujeres veintiún días y doscientas casas
    El Sr. Vane viaja a EE. UU. el 3/5/2024. => el señor vane viaja a estados unidos el tres de mayo de dos mil veinticuatro
    Cuesta 2,50 € o 1 M€. => cuesta dos euros con cincuenta o un millón de euros
    La 2.ª vez, en el 3.er piso, hubo 38º. => la segunda vez en el tercer piso hubo treinta y ocho grados
    Ganó 3-1 fuera con 318.207 firmas. => ganó tres a uno fuera con trescientas dieciocho mil doscientas siete firmas
    Gana 3 mil millones $ hoy. => gana tres mil millones de dólares hoy
    Felipe VI vive en el siglo XXI. => felipe sexto vive en el siglo veintiuno
    Abre a las 20:30 h con un 21%. => abre a las veinte treinta horas con un veintiuno por ciento
    """),
}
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
    [(language, *case) for language, table in SENTENCES.items() for case in table],
)
def test_figures_and_abbreviations_are_read_and_end_no_sentence(say, language, written, spoken):
    assert say(written, language) == spoken


@pytest.mark.parametrize(
    ("language", "written", "spoken"),
    [
        ("fr_BE.UTF-8", "Il a 75 ans.", "il a septante cinq ans"),
        ("de", "Es sind 3,5% mehr.", "es sind drei komma fünf prozent mehr"),
        ("es", "Hay 1.500 niños aquí.", "hay mil quinientos niños aquí"),
        ("ru", "Там 25 человек из Google.", "там двадцать пять человек из google"),
        ("hi", "यहाँ २५ लोग हैं। यह अच्छा है।", "यहाँ पच्चीस लोग हैं | यह अच्छा है"),
        ("eu", "Gaur 25 lagun etorri dira.", "gaur 25 lagun etorri dira"),
        ("nl", "Bij -5 kost het € 300.", "bij min vijf kost het driehonderd euro"),
        ("ru", "Это 5 ₽ или 2%.", "это пять российских рублей или два процентов"),
        ("pt", "Custa R$ 5,5 hoje.", "custa cinco vírgula cinco reais brasileiros hoje"),
        ("sl", "Tam je 3000 ljudi.", "tam je tri nič nič nič ljudi"),
        ("es-MX", "Son $1,500 o 2.5%.", "son mil quinientos pesos o dos punto cinco por ciento"),
        ("es-AR", "Es el 1 de mayo.", "es el primero de mayo"),
        ("de-CH", "Es sind CHF 1'200.", "es sind eintausendzweihundert franken"),
    ],
)
def test_other_languages_and_regions_keep_numbers_and_signs(say, language, written, spoken):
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
