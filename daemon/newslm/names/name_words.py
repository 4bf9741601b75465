"""The words of each language that stand around names, or inside them."""

from collections.abc import Mapping
from typing import NamedTuple

from newslm.text.common_words import COMMON
from newslm.text.language import words

# Lower-case words inside a name, in any language: Ursula von der Leyen, Mohammed bin Salman.
PARTICLES = words("""
    al bin bint ibn el ben van von der den ter zu de del della dei da das do dos du di la le
    аль бен ибн ван фон дер ден де да ди ла ле""")
# Arabic articles, which are joined to the next word by a hyphen: al-Sisi.
ARTICLES = words("al el ad an ar as ash ul ud аль эль")

# A title that is missing here is learned from the news, once it has stood before a few names.
_TITLES = {
    "en": """mr mrs ms miss mx dr prof professor sir dame lord lady rev sen rep gov gen lt col sgt
        capt president minister secretary chancellor senator governor mayor judge speaker
        chairman chairwoman chair director ambassador commissioner leader spokesman spokeswoman
        spokesperson ceo mp pm councillor inspector sheriff attorney officer coach""",
    "fr": """m mm mme mlle monsieur madame dr docteur pr professeur me maître mgr président
        présidente ministre premier première""",
    "it": "sig signor signora dott dottor prof avv on sen mons presidente ministro premier",
    "es": "sr sra señor señora don doña dr dra presidente presidenta ministro ministra",
    "de": """herr herrn frau dr prof präsident präsidentin kanzler kanzlerin minister ministerin
        chef chefin sprecher sprecherin trainer trainerin bürgermeister bürgermeisterin""",
    "ru": "президент министр премьер господин госпожа губернатор мэр глава",
    "uk": "президент міністр прем'єр пан пані мер голова",
}
# The first word of a title of two: Prime Minister, District Attorney.
_QUALIFIERS = {
    "en": """prime vice deputy chief acting assistant associate executive managing district foreign
        defence defense finance interior home health justice press majority minority""",
}
# Capitalised, and yet no name when they stand alone.
_WEEKDAYS = {
    "en": "monday tuesday wednesday thursday friday saturday sunday",
    "de": "montag dienstag mittwoch donnerstag freitag samstag sonntag",
}
_MONTHS = {
    "en": """january february march april may june july august september october november december
        jan feb aug sept oct nov dec""",
    "de": "januar februar märz april mai juni juli august september oktober november dezember",
}
# Abbreviations that are printed in stories, and said in full: Oakland, Calif.
_STATES = {
    "en": """ala ariz calif colo conn fla ga ind kan ky md mich minn mo mont neb nev okla ore pa
        tenn va vt wis wyo""",
}
_PRONOUNS = {"en": "I", "de": "Sie Ihr Ihre Ihnen"}
_LINKS = {"en": "of"}
# Only for languages that capitalise every noun. A word that often follows these is a noun.
_DETERMINERS = {
    "de": """der die das den dem des ein eine einen einem einer eines kein keine keinen sein seine
        seinen seinem seiner ihr ihre ihren ihrem ihrer diese dieser dieses diesem diesen im am zum
        zur vom beim ins alle viele mehr mehrere einige zwei drei""",
}


class NameWords(NamedTuple):
    """All in lower case, but for the pronouns."""

    titles: frozenset[str]
    qualifiers: frozenset[str]
    weekdays: frozenset[str]
    calendar: frozenset[str]  # weekdays and months
    states: frozenset[str]
    pronouns: frozenset[str]
    common: frozenset[str]  # articles, prepositions and the like
    links: frozenset[str]  # may join one name (Bank of England) or part two (Ann Lee of Ohio)
    determiners: frozenset[str]


def name_words(code: str) -> NameWords:
    """The words of the language with this ISO 639-1 code. Any table may be empty."""

    def table(by_language: Mapping[str, str]) -> frozenset[str]:
        return words(by_language.get(code, ""))

    common = COMMON.get(code, frozenset())
    links = table(_LINKS) | (PARTICLES & common)
    return NameWords(
        titles=table(_TITLES),
        qualifiers=table(_QUALIFIERS),
        weekdays=table(_WEEKDAYS),
        calendar=table(_WEEKDAYS) | table(_MONTHS),
        states=table(_STATES),
        pronouns=table(_PRONOUNS),
        common=common,
        links=links,
        determiners=table(_DETERMINERS),
    )
