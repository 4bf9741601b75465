"""The rules that French, German, Italian and Spanish share.

All four write 1.234,5, put the day before the month and say the currency after the amount. This
class finds dates, times, fractions and amounts. A subclass gives their words and its grammar.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, NamedTuple

from newslm.text.common_words import COMMON
from newslm.text.figures import FigureContext, Reading
from newslm.text.language import Language, Noun, any_of, word_before
from newslm.text.numbers import MAX_DIGITS, ROMAN
from newslm.text.signs import CURRENCY_SIGNS, currency_sign_ending

_GROUPED = (
    r"[1-9]\d{0,2}(?:(?:[ .']\d{3}){1,4}(?!\d)(?:,\d+|(?<='\d{3})\.\d+)?"
    r"|(?:,\d{3}){2,4}(?!\d)(?:\.\d+)?|,\d{3}\.\d+)"
)
_NUMBER = rf"{_GROUPED}|\d++(?:[,.]\d+)?"
_IS_GROUPED = re.compile(_GROUPED)
_LAST_SEPARATOR = re.compile(r"(.*)[,.](\d+)")
_NUMERAL = re.compile(r"(?<![\w&.-])[IVX]{1,6}(?![\w'&-]|\.\w)")
_DASH_AS_MINUS = re.compile(r"–(?<![^ (]–)(?<!\d –)(?=\d)")
_NOT_IN_SPOKEN_FORM = re.compile(r"[\d,]|\w\w\.")
_TIME_AND_DASH = re.compile(r"\d(?: ?h)? ?[-–] ?$")


class Links(NamedTuple):
    """The small words that stand in and between figures."""

    point: str  # 3,5
    minus: str  # -5
    to: str  # 5-7 km
    between: str  # the word after which a range takes `and_`
    and_: str
    per: str  # 5 €/kg
    out_of: str  # 8/10
    by: str  # 3x4
    score: str  # 2-1
    number: str  # n° 5


class DecimalCommaLanguage(Language, ABC):
    links: ClassVar[Links]
    months: ClassVar[tuple[str, ...]]
    scales: ClassVar[Mapping[str, Noun]]
    """Millions and billions, however they are written."""
    money: Mapping[str, Noun]
    units: ClassVar[Mapping[str, Noun]]
    cent: Noun
    fractions: ClassVar[Mapping[str, str]]
    per_units: ClassVar[Mapping[str, str]] = {}
    """Abbreviations that are read only after a slash, such as the s of m/s."""
    rulers: ClassVar[frozenset[str]] = frozenset()
    """Words after which a lone I, V or X is a numeral."""

    # Abbreviations are written without their last full stop. They are expanded before the text is
    # split into sentences, and also match with a capital first letter or in capitals.
    before_words: ClassVar[Mapping[str, str]] = {}
    """Abbreviations that never end a sentence, such as titles."""
    before_figures: ClassVar[Mapping[str, str]] = {}
    """Abbreviations that are read only before a figure, such as "art. 18"."""
    anywhere: ClassVar[Mapping[str, str]] = {}
    """Abbreviations whose full stop may also end the sentence."""

    # Grammar, for a subclass to override.

    def counting(self, number: int, noun: str, context: FigureContext) -> str:
        """The number as it is said before `noun`, which may be "" or no noun at all."""
        return self.cardinal(number)

    def day(self, number: int, context: FigureContext) -> str:
        """A day of the month."""
        return self.cardinal(number)

    def date(self, day: str, month: str, year: str) -> str:
        """A date, from the words for its parts. `year` may be ""."""
        return f"{day} {month} {year}"

    def year(self, figure: str) -> str:
        return self.whole(figure)

    @abstractmethod
    def clock(self, hour: int, minutes: int) -> str:
        """A time of day."""

    def decimals(self, figure: str) -> str:
        """The digits after the decimal comma."""
        zeros = len(figure) - len(figure.lstrip("0"))
        return self.digits(figure) if zeros or len(figure) > 3 else self.whole(figure)

    def after_millions(self, noun: str) -> str:
        """A noun as it follows "two million", with any word that must come between."""
        return noun

    def price(self, amount: str, cents: str) -> str:
        """A price, from the words for "two euros" and for "fifty"."""
        return f"{amount} {cents}"

    def numeral(self, number: int, before: str, after: str) -> str:
        """A Roman numeral between these two words."""
        return self.cardinal(number)

    def is_plural(self, whole: str, decimals: str) -> bool:
        return whole != "1" or bool(decimals)

    # What the normaliser calls.

    def respell(self, text: str) -> str:
        if "–" in text:
            text = _DASH_AS_MINUS.sub("-", text)
        if "." not in text or (text.islower() and not _NOT_IN_SPOKEN_FORM.search(text)):
            return text  # in text that is already normalised, d.h. is two initials
        return self._abbreviation.sub(self._expand, text)

    def readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"(?<=\+)(?=[\d .-]{10})\d{1,3}(?:[ .-]\d{1,8}){2,5}(?![\d%])", self._one_by_one),
            (r"(?P<day>\d\d?)([/.-])(?P<month>\d\d?)\2(?P<year>\d{4}|(?<!-)\d\d)\b", self._date),
            (r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)\b", self._date),
            *self.own_readings(),
            (r"(\d\d?):([0-5]\d)(?::([0-5]\d))?\b", self._time),
            (r"\d++(?:\.\d{1,2}(?!\d)){2,7}", self._version),
            (r"(\d{1,4})(/| ?[x×] ?)(\d{1,4})\b(?![,.]\d)", self._slashed),
            (self._amount_pattern(), self._amount),
        ]

    def own_readings(self) -> list[tuple[str, Reading]]:
        """The language's own rules, such as for ordinals. They come before those for amounts."""
        return []

    def in_context(self, sentence: str, all_capitals: bool) -> str:
        return _NUMERAL.sub(self._roman_numeral, sentence)

    def sign_name(self, sign: str, count: float = 100) -> str:
        noun = self.money.get(sign) or self.units.get(sign)
        return noun.many if noun else super().sign_name(sign, count)

    # For the subclasses' own rules.

    def is_common(self, word: str) -> bool:
        """Whether a word is an article, a preposition or the like, and so is not a noun."""
        return word.lower() in COMMON[self.code]

    def is_month(self, word: str) -> bool:
        return word.lower() in self._lower_months

    def number(self, figure: str, noun: str, context: FigureContext) -> str:
        """A figure with its separators, as it is said before `noun`."""
        whole, decimals = self.split_figure(figure)
        if decimals:
            return f"{self.whole(whole)} {self.point(figure)} {self.decimals(decimals)}"
        if len(whole) > MAX_DIGITS or whole[0] == "0":
            return self.whole(whole)
        return self.counting(int(whole), noun, context) or self.whole(whole)

    def point(self, figure: str) -> str:
        """The word for this figure's decimal separator."""
        return self.links.point

    def split_figure(self, figure: str) -> tuple[str, str]:
        """The digits before the decimal separator, and those after it."""
        whole, decimals = figure, ""
        if parts := _LAST_SEPARATOR.fullmatch(figure):
            separator = figure[parts.end(1)]
            ends_in_group = len(parts[2]) == 3 and _IS_GROUPED.fullmatch(figure)
            is_group = separator in parts[1] or (separator == "." and "," not in parts[1])
            if not (ends_in_group and is_group):
                whole, decimals = parts.groups()
        return "".join(filter(str.isdigit, whole)), decimals

    def _time(self, found: re.Match[str], context: FigureContext) -> str:
        """Reads a match whose groups are the hour, the minutes and the seconds."""
        earlier = context.text[max(0, context.start - 6) : context.start]
        link = self.links.to if _TIME_AND_DASH.search(earlier) else ""
        said = f"{link} {self.clock(int(found[1]), int(found[2] or 0))}"
        if found.re.groups > 2 and found[3] and found[3] != "00":
            said += f" {self.links.and_} {self.cardinal(int(found[3]))}"
        return said

    def _one_by_one(self, found: re.Match[str], context: FigureContext) -> str:
        return self.digits(found[0])

    def _version(self, found: re.Match[str], context: FigureContext) -> str:
        return f" {self.dot} ".join(map(self.whole, found[0].split(".")))

    def _date(self, found: re.Match[str], context: FigureContext) -> str | None:
        day, month = int(found["day"]), int(found["month"])
        if not (1 <= day <= 31 and 1 <= month <= 12):
            return None
        year = self.year(found["year"]) if found["year"] else ""
        return self.date(self.day(day, context), self.months[month - 1], year)

    def _slashed(self, found: re.Match[str], context: FigureContext) -> str:
        first, second = self.whole(found[1]), self.whole(found[3])
        if found[2] != "/":
            return f"{first} {self.links.by} {second}"
        if self._month_follows(context, found.end()):  # 17/18 June
            link = self.links.and_ if int(found[3]) == int(found[1]) + 1 else self.links.to
            return f"{self.day(int(found[1]), context)} {link} {self.day(int(found[3]), context)}"
        if found[0] in self.fractions:
            return self.fractions[found[0]]
        if len(found[1]) == 4 or len(found[3]) == 4 or found[1] == found[3] == "50":
            return f"{self.year(found[1])} {self.year(found[3])}"  # a season, or a law's number
        if len(found[3]) == 2 and "01" <= found[3] <= "09" and 1 <= int(found[1]) <= 31:
            return self.date(self.day(int(found[1]), context), self.months[int(found[3]) - 1], "")
        return f"{first} {self.links.out_of} {second}"

    def _month_follows(self, context: FigureContext, end: int) -> bool:
        return self.is_month(context.next_word(end))

    def _amount_pattern(self) -> str:
        units = {**self.money, **self.units}
        in_capitals = {name.upper(): name for name in (*units, *self.scales) if len(name) > 3}
        scales = [*self.scales, *(key for key, name in in_capitals.items() if name in self.scales)]
        units |= {key: units[name] for key, name in in_capitals.items() if name in units}
        return (
            rf"(?P<low>{_NUMBER})(?:[-–](?P<high>{_NUMBER})(?![:/]?\d))?"
            rf"(?: ?(?P<scale>{any_of(frozenset(scales))})(?![\w'-]|(?<= M)\.))?"
            rf"(?:[ -]?(?P<unit>{any_of(units)}|[{CURRENCY_SIGNS}])"
            rf"(?:(?<=[%‰])|(?<=[{CURRENCY_SIGNS}])(?!\d)|(?![\w'])))?"
            r"(?: ?/ ?(?P<per>[^\W\d_]{1,12}[²³23]?)(?!\w))?"
        )

    def _amount(self, found: re.Match[str], context: FigureContext) -> str:
        """A figure or a range, with any sign, scale, currency, unit and rate that goes with it."""
        low, high = found["low"], found["high"]
        if context.lead.lower().endswith(("n°", "nº")):
            context.drop(2 + len(context.gap))
            context.before += f" {self.links.number} "
        scale = _look_up(self.scales, found["scale"])
        unit = _look_up(self.money, found["unit"]) or _look_up(self.units, found["unit"])
        if found["unit"] and not unit:
            unit = Noun(self.sign_name(found["unit"], 1), self.sign_name(found["unit"]))
        unit = unit or self._take_currency(context)
        minus = self.links.minus if context.take_minus() else ""
        whole, decimals = self.split_figure(high or low)
        is_plural = self.is_plural(whole, decimals)
        if unit and not (scale or high) and len(decimals) == 2 and self._has_cents(unit):
            said = self._price(whole, int(decimals), unit, context)
        elif not (unit or scale) and (bare := self.bare_figure(found, context)):
            said = bare
        else:
            counted = scale or unit
            noun = counted[is_plural] if counted else context.next_word(found.end())
            link = self._range_link(found, context, bool(counted)) if high else ""
            if high and not counted and len(high) < 4 and (len(low), low) >= (len(high), high):
                noun = ""  # a score counts nothing
            said = self.number(high or low, noun, context)
            if high:
                said = f"{self.number(low, noun if low != '1' else '', context)} {link} {said}"
            if scale:
                said += f" {scale[is_plural]}"
            if unit:
                is_millions = scale or (whole.endswith("000000") and not decimals)
                takes_link = is_millions and found["unit"] not in ("%", "‰")
                said += f" {self.after_millions(unit.many) if takes_link else unit[is_plural]}"
        if per := found["per"]:
            name = self.per_units.get(per) or (self.units[per].one if per in self.units else per)
            if name[-1] in "23":  # not a unit that we know, so the digit is a figure of its own
                name = f"{name[:-1]} {self.digits(name[-1])}"
            said += f" {self.links.per} {name}"
        return f"{minus} {said}"

    def bare_figure(self, found: re.Match[str], context: FigureContext) -> str:
        """The words for a figure with no unit that is not a quantity, or "" if it is one."""
        low, high = found["low"], found["high"]
        days = [figure for figure in (low, high) if figure]
        if self._month_follows(context, found.end()) and all(
            len(day) <= 2 and day.isdigit() for day in days
        ):
            link = self._range_link(found, context, True)
            return f" {link} ".join(self.day(int(day), context) for day in days)
        if context.lead and not context.gap and not high and low.isdigit():
            return self.whole(low)  # part of a name, such as G7
        follows_name = context.lead.istitle() and context.start > len(context.lead) + 2
        if low == "1" and not high and follows_name and self.code != "de":
            return self.whole(low)  # Rai 1 counts nothing; German capitalises every noun
        return ""

    def _range_link(self, found: re.Match[str], context: FigureContext, has_unit: bool) -> str:
        if context.lead.lower() == self.links.between:
            return self.links.and_
        low, high = found["low"], found["high"]
        if has_unit or not (low + high).isdigit():
            return self.links.to
        if len(low) == 4:
            return ""  # years
        following = context.next_word(found.end())
        is_range = int(low[:9]) < int(high[:9]) and following and not self.is_common(following)
        return self.links.to if is_range else self.links.score

    def _take_currency(self, context: FigureContext) -> Noun | None:
        """The currency that is written before the figure. It is removed from there."""
        lead = context.lead
        if not lead or context.gap == "-" or lead.lower() in self._currency_words:
            return None
        if lead in self.money:
            context.take_lead()
            return self.money[lead]
        if sign := currency_sign_ending(lead):
            context.drop(len(sign) + len(context.gap))
            return self.money.get(sign) or Noun(self.sign_name(sign, 1), self.sign_name(sign))
        return None

    def _has_cents(self, unit: Noun) -> bool:
        return unit in (self.money["€"], self.money["$"])

    def _price(self, whole: str, cents: int, unit: Noun, context: FigureContext) -> str:
        if whole == "0" and cents:
            coin = self.cent[cents > 1]
            return f"{self.counting(cents, coin, context)} {coin}"
        noun = unit[self.is_plural(whole, "")]
        amount = f"{self.number(whole, noun, context)} {noun}"
        return self.price(amount, self.cardinal(cents)) if cents else amount

    def _roman_numeral(self, found: re.Match[str]) -> str:
        before = word_before(found)
        if found[0] not in ROMAN or (len(found[0]) == 1 and before.title() not in self.rulers):
            return found[0]
        after = found.string[found.end() : found.end() + 30].lstrip().partition(" ")[0]
        return self.numeral(ROMAN[found[0]], before, after.rstrip(".,;:"))

    def _expand(self, found: re.Match[str]) -> str:
        said, table = self._expansions[found[1].replace(" ", "")]
        following = found.string[found.end() : found.end() + 24]
        first = following.lstrip(' "').partition(" ")[0].partition("'")[0].rstrip(",")
        if table is self.before_figures:
            return f"{said} " if first[:1].isdigit() else found[0]
        if table is self.before_words:
            return f"{said} " if first[:1].isalnum() else found[0]
        starts_sentence = first[:1].isupper() and self.is_common(first) and not found[1].isupper()
        starts_sentence |= first.istitle() and self.is_common(first)
        if starts_sentence or not following.strip(' "') or following[0] == "\n":
            return f"{said}."
        return said + " " * following[0].isalnum()

    @cached_property
    def _expansions(self) -> dict[str, tuple[str, Mapping[str, str]]]:
        """Each spelling of an abbreviation, with its words and the table that it comes from."""
        found = {}
        for table in (self.before_figures, self.before_words, self.anywhere):
            for key, said in table.items():
                if len(key) > 1:  # a lone capital is someone's initial
                    found[key[0].upper() + key[1:]] = said, table
                if len(key) > 2 and "." not in key:
                    found[key.upper()] = said, table
                found[key] = said, table
        return found

    @cached_property
    def _abbreviation(self) -> re.Pattern[str]:
        spellings = frozenset(self._expansions) | {
            key.replace(".", ". ") for key in self._expansions
        }
        return re.compile(rf"(?<![^\W\d])(?<![./-])({any_of(spellings)})\.(?![^\W\d]\.|[a-z])")

    @cached_property
    def _lower_months(self) -> frozenset[str]:
        return frozenset(month.lower() for month in self.months)

    @cached_property
    def _currency_words(self) -> frozenset[str]:
        return frozenset(form.lower() for noun in self.money.values() for form in noun)


def _look_up(table: Mapping[str, Noun], written: str | None) -> Noun | None:
    """The entry for a word as it is written, or for its usual case if it is in capitals."""
    if not written:
        return None
    if written in table or len(written) <= 3:
        return table.get(written)
    return next((noun for key, noun in table.items() if key.upper() == written), None)
