"""What the normaliser asks of a language, with answers that suit any that spaces its words.

A language's own file subclasses `Language`, fills in its tables and overrides what differs.
"""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, NamedTuple

from newslm.text.figures import Reading, Site
from newslm.text.numbers import MAX_DIGITS, spell, spelled_locales

NEVER = "(?!)"


class Noun(NamedTuple):
    one: str
    many: str


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def sequence(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def pairs(text: str) -> dict[str, str]:
    """Reads a table such as "km kms = kilometer; kg = kilogram"."""
    entries = (entry.split("=") for entry in text.split(";") if entry.strip())
    return {key: " ".join(said.split()) for keys, said in entries for key in keys.split()}


def nouns(text: str) -> dict[str, Noun]:
    """As `pairs`. A * stands for the plural's s, and a / parts a singular from its plural."""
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


_YEARS_IN_HUNDREDS = words("de nl sv da no")
_PERCENT = pairs("""
    de = Prozent; nl sv da pl = procent; no nn = prosent; es = por ciento; ca = per cent;
    pt = por cento; ro = la sută; id = persen; ms = peratus; fi = prosenttia; hu = százalék;
    cs = procent; ru = процентов; uk = відсотків; el = τοις εκατό; hi = प्रतिशत""")


class Language:
    # Tables of words. A key in lower case matches in any case; any other key only as written.
    abbreviations: ClassVar[Mapping[str, str]] = {}
    symbols: ClassVar[Mapping[str, str]] = {}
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
    compounds: ClassVar[frozenset[str]] = frozenset()
    """Words that keep their hyphen."""
    openers: ClassVar[frozenset[str]] = frozenset()
    """Words that start a sentence when capitalised, even after a heading with no full stop."""
    not_abbreviations: ClassVar[frozenset[str]] = frozenset()
    """Whole words that sentencex takes for abbreviations."""
    figure_cues: ClassVar[frozenset[str] | None] = None
    """If given, the only lower-case words that change how a figure beside them is said."""
    dot: ClassVar[str] = ""

    notices: ClassVar[Mapping[str, str]] = {}
    """Cue words, and the pattern that then marks a sentence, in lower case, as furniture."""
    context_cues: ClassVar[frozenset[str]] = frozenset()
    """The words that `in_context` may rewrite."""
    slug: ClassVar[str] = NEVER
    """A desk's label at the start of a headline."""
    widget: ClassVar[str] = NEVER
    """A page's own label that may be stuck to the start of a sentence."""
    credit: ClassVar[str] = NEVER
    """What opens a credit in brackets."""
    read_more: ClassVar[str] = NEVER
    """What follows the ellipsis of a summary that was cut off."""

    def __init__(self, code: str, region: str = "", script: str = "LATIN") -> None:
        self.code = code
        self.region = region
        self.script = script
        known = spelled_locales()
        self.locale = next((name for name in (f"{code}_{region}", code) if name in known), "")

    def respell(self, text: str) -> str:
        """Gives one spelling to what is written in several words or in one."""
        return text

    def readings(self) -> list[tuple[str, Reading]]:
        """Patterns that start at a figure's first digit, and how to say each. The first wins."""
        return [
            (r"(\d{1,9})(?:[.,](\d+))? ?%", self._percentage),
            (r"[1-9]\d{0,2}(?:([., ])\d{3}(?:\1\d{3}){0,3})(?!\d)", self._grouped),
            (r"(?<![.,])(\d+)[.,](\d+)(?![.,]?\d)", self._decimal),
            (r"\d+", self._whole),
        ]

    def in_context(self, sentence: str, shouted: bool) -> str:
        """Rewrites the words whose reading depends on their neighbours."""
        return sentence

    def cardinal(self, number: int) -> str:
        return spell(self.locale, number) if self.locale else ""

    def digits(self, figure: str) -> str:
        return " ".join(self._digits[digit] for digit in figure[:40] if digit.isdigit())

    def whole(self, figure: str) -> str:
        """A run of digits: one by one if it starts with a zero or is too long to be a number."""
        if len(figure) > MAX_DIGITS or (figure[0] == "0" and len(figure) > 1):
            return self.digits(figure)
        return self.cardinal(int(figure))

    def _whole(self, found: re.Match[str], site: Site) -> str:
        figure = found[0]
        if self.code in _YEARS_IN_HUNDREDS and len(figure) == 4 and "1100" <= figure < "2100":
            return spell(self.locale, int(figure), "spellout-numbering-year") or self.whole(figure)
        return self.whole(figure.lstrip("0") or "0" if len(figure) == 2 else figure)

    def _grouped(self, found: re.Match[str], site: Site) -> str:
        return self.whole(found[0].replace(found[1], ""))

    def _percentage(self, found: re.Match[str], site: Site) -> str:
        said = self._decimal(found, site) if found[2] else self.whole(found[1])
        return f"{said} {_PERCENT.get(self.code, '')}"

    def _decimal(self, found: re.Match[str], site: Site) -> str:
        return f"{self.whole(found[1])} {self._point} {self.digits(found[2])}"

    @cached_property
    def _digits(self) -> dict[str, str]:
        return {str(digit): self.cardinal(digit) for digit in range(10)}

    @cached_property
    def _point(self) -> str:
        """The word between the two halves of a decimal, where the language has just one."""
        said = spell(self.locale, 7.5).split() if self.locale else []
        return said[1] if len(said) == 3 else ""
