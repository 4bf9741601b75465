"""The base class of a language's rules. As it stands, it serves any that spaces its words.

A language's own file subclasses `Language`, fills in its tables and overrides what differs.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, NamedTuple

from newslm.text.figures import FigureContext, Reading
from newslm.text.numbers import MAX_DIGITS, spell, spell_cardinal, spelled_locales
from newslm.text.signs import CURRENCY_SIGNS, currency_sign_ending, sign_name

NEVER = "(?!)"
"""A pattern that matches nothing."""


class Noun(NamedTuple):
    """A singular and its plural."""

    one: str
    many: str


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def sequence(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def pairs(text: str) -> dict[str, str]:
    """Read a table such as "km kms = kilometer; kg = kilogram"."""
    entries = (entry.split("=") for entry in text.split(";") if entry.strip())
    return {key: " ".join(said.split()) for keys, said in entries for key in keys.split()}


def nouns(text: str) -> dict[str, Noun]:
    """As `pairs`. A * stands for the plural's s, and a / separates a singular from its plural."""
    table = {}
    for key, said in pairs(text).items():
        one, _, many = said.partition("/")
        table[key] = Noun(one.replace("*", ""), (many or one).replace("*", "s"))
    return table


def any_of(choices: Mapping[str, object] | frozenset[str]) -> str:
    """A pattern for the choices, longest first, and grouped by first letter for speed."""
    groups: dict[str, list[str]] = {}
    for choice in sorted(choices, key=lambda choice: (-len(choice), choice)):
        groups.setdefault(choice[0], []).append(re.escape(choice[1:]))
    branches = [f"{re.escape(first)}(?:{'|'.join(rest)})" for first, rest in groups.items()]
    return f"(?:{'|'.join(branches) or NEVER})"


def word_before(found: re.Match[str]) -> str:
    """The word, with its punctuation, that stands before a match."""
    return found.string[max(0, found.start() - 30) : found.start()].rstrip().rpartition(" ")[2]


_QUANTITY = (
    r"(?:(?P<grouped>[1-9]\d{0,2}(?P<separator>[., ])\d{3}(?:(?P=separator)\d{3}){0,3})(?!\d)"
    r"|(?P<whole>\d+))(?:(?<![.,]\d)[.,](?P<decimals>\d+)(?![.,]?\d))?"
    rf"(?: ?(?P<sign>[%‰°]|[{CURRENCY_SIGNS}](?!\d)))?"
)
_YEAR = re.compile(r"(?:1[1-9]|20)\d\d")
_YEARS_IN_HUNDREDS = words("nl sv da no")
# For languages whose rules in Unicode do not spell a decimal.
_DECIMAL_COMMA = pairs("""pt = vírgula; nl af sv da no nn et = komma; ca = coma; id = koma;
    pl = przecinek; ro = virgulă; fi = pilkku; tr = virgül;
    hr bs = zarez; el = κόμμα; bg = цяло и""")
# CLDR's name for the sign is not always what a newsreader says.
_PERCENT = pairs("""
    nl sv da pl = procent; no nn = prosent; ca = per cent;
    pt = por cento; ro = la sută; id = persen; ms = peratus; fi = prosenttia; hu = százalék;
    cs = procent; ru = процентов; uk = відсотків; el = τοις εκατό; hi = प्रतिशत""")


class Language:
    # Tables of words. A key in lower case matches in any case; any other key only as written.
    abbreviations: ClassVar[Mapping[str, str]] = {}
    symbols: ClassVar[Mapping[str, str]] = {}
    """How & + @ and % are said."""
    titles: ClassVar[frozenset[str]] = frozenset()
    """Abbreviations whose full stop does not end a sentence when a name follows."""
    initialisms: ClassVar[frozenset[str]] = frozenset()
    """Said letter by letter, in whatever case they are written."""
    capital_initialisms: ClassVar[frozenset[str]] = frozenset()
    """Said letter by letter when in capitals, even in a headline that is all capitals."""
    short_words: ClassVar[frozenset[str]] = frozenset()
    """Words and acronyms that are said as words, though in capitals they look like initials."""
    homographs: ClassVar[frozenset[str]] = frozenset()
    """Initials when in capitals among lower-case words, and otherwise words: US, WHO."""
    elisions: ClassVar[frozenset[str]] = frozenset()
    """Words that become a token of their own before an apostrophe, as the l of l'homme does."""
    compounds: ClassVar[frozenset[str]] = frozenset()
    """Words that keep their hyphen."""
    openers: ClassVar[frozenset[str]] = frozenset()
    """Words that start a sentence when capitalised, even after a heading with no full stop."""
    not_abbreviations: ClassVar[frozenset[str]] = frozenset()
    """Whole words that sentencex takes for abbreviations."""
    figure_cues: ClassVar[frozenset[str] | None] = None
    """If given, the only lower-case words that change how a figure beside them is said."""
    dot: ClassVar[str] = ""
    """How the full stop in a domain name is said."""

    notices: ClassVar[Mapping[str, str]] = {}
    """Trigger words, and a pattern. A sentence that has one and, in lower case, matches the pattern
    is boilerplate."""
    context_cues: ClassVar[frozenset[str]] = frozenset()
    """The words that `in_context` may rewrite."""
    slug: ClassVar[str] = NEVER
    """A pattern for an editor's label at the start of a headline, such as UPDATE 2."""
    widget: ClassVar[str] = NEVER
    """A pattern for a web page's label, such as Advertisement, that runs into a sentence."""
    credit: ClassVar[str] = NEVER
    """What opens a credit in brackets."""
    read_more: ClassVar[str] = NEVER
    """What follows the ellipsis of a summary that was cut off."""

    def __init__(self, code: str, region: str = "", script: str = "LATIN") -> None:
        self.code = code
        self.region = region
        self.script = script
        """The first word of the Unicode names of the language's letters."""
        names = [f"{code}_{region}"] if region == "Latn" else [f"{code}_{region}", code]
        self.locale = next((name for name in names if name in spelled_locales()), "")
        """Whose rules spell the numbers. With none, numbers stay in the text as digits."""

    def respell(self, text: str) -> str:
        """Rewrite a whole text, before it is split into sentences."""
        return text

    def readings(self) -> list[tuple[str, Reading]]:
        """Patterns that start at a figure's first digit, and how to say each. The first wins."""
        return [(_QUANTITY, self._quantity_with_sign)]

    def in_context(self, sentence: str, all_capitals: bool) -> str:
        """Rewrite the words of a sentence whose reading depends on their neighbours."""
        return sentence

    def is_word(self, capitals: str) -> bool:
        """Whether capitals that look hard to pronounce are an ordinary word, and not initials."""
        return any(vowel in capitals for vowel in "AEIOUY")

    def sign_name(self, sign: str, count: float = 100) -> str:
        """What `count` of a currency, percent or degree sign are called."""
        if sign == "%" and self.code in _PERCENT and self.region != "Latn":
            return _PERCENT[self.code]
        name = sign_name(sign, self.code + "_Latn" * (self.region == "Latn"), count)
        scripts = ("LATIN", "COMBINING", "MODIFIER", "SPACE", self.script)
        is_ours = all(unicodedata.name(letter).startswith(scripts) for letter in name)
        return name if is_ours else sign_name(sign, "en", count)

    def cardinal(self, number: int) -> str:
        """The number in words, or "" if the rules do not reach it."""
        return spell_cardinal(self.locale, number) if self.locale else str(number)

    def digits(self, figure: str) -> str:
        """The digits of a figure, one at a time."""
        return " ".join(self._digits[digit] for digit in figure if digit in self._digits)

    def whole(self, figure: str) -> str:
        """A run of digits: one by one if it starts with a zero or is too long to be a number."""
        if len(figure) > MAX_DIGITS or (figure[0] == "0" and len(figure) > 1):
            return self.digits(figure)
        return self.cardinal(int(figure)) or self.digits(figure)

    def _quantity_with_sign(self, found: re.Match[str], context: FigureContext) -> str:
        figure = found["whole"] or found["grouped"].replace(found["separator"], "")
        sign = found["sign"]
        if not sign and (sign := currency_sign_ending(context.lead)):
            context.drop(len(sign) + len(context.gap))
        said = self.whole(figure.lstrip("0") or "0" if len(figure) == 2 else figure)
        if found["decimals"]:
            said += f" {self._point} {self.digits(found['decimals'])}"
        elif self.code in _YEARS_IN_HUNDREDS and not sign and _YEAR.fullmatch(found[0]):
            said = spell(self.locale, int(figure), "spellout-numbering-year") or said
        if context.take_minus():
            said = f"{self._minus} {said}"
        if not sign:
            return said
        name = self.sign_name(sign, int(figure[-9:]) + 0.5 * bool(found["decimals"]))
        return f"{name} {said}" if (self.code, sign) == ("tr", "%") else f"{said} {name}"

    @cached_property
    def _digits(self) -> dict[str, str]:
        return {str(digit): self.cardinal(digit) for digit in range(10)}

    @cached_property
    def _point(self) -> str:
        """The word between the two halves of a decimal, where the language has just one."""
        said = spell(self.locale, 7.5).split() if self.locale else []
        return said[1] if len(said) == 3 else _DECIMAL_COMMA.get(self.code, "")

    @cached_property
    def _minus(self) -> str:
        said = spell(self.locale, -7).replace(self.cardinal(7), "") if self.locale else ""
        return said.strip() or "minus"
