"""English numbers, dates, times and fractions."""

import re
from functools import cached_property

from newslm.text.figures import FigureContext
from newslm.text.language import Language, Noun, any_of, words
from newslm.text.languages import english_words as lists
from newslm.text.numbers import spell

_MONTHS = {name[:size].lower(): name for name in lists.MONTHS for size in (3, 9)}
_MONTHS["sept"] = "September"
MONTH = rf"(?=[A-Z])(?i:{any_of(_MONTHS)})\b"
_PLAIN, _WITH_AND = "spellout-numbering", "spellout-numbering-verbose"
_GROUPS = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"), (1000, "thousand"))
_PARTS = {2: Noun("half", "halves"), 4: Noun("quarter", "quarters")}
_TIME_AND_DASH = re.compile(r"(?:(?<![\d/])\d\d?|[AaPp]\.?[Mm]\.?) ?[-–] ?$")
REFERRED_TO = words("No. Nos. Notice Instrument Rule Rules Bulletin Procedure Ruling Order Section")
_IDIOMS = {"9/11": "nine eleven", "24/7": "twenty four seven", "7/7": "seven seven"}


class EnglishNumbers(Language):
    @cached_property
    def _is_american(self) -> bool:
        return self.region in ("", "US", "CA", "PH")

    def cardinal(self, number: int) -> str:
        if number < 1000:
            return spell("en", number, _PLAIN if self._is_american else _WITH_AND)
        # Spelling is slow, so each group of three digits is spelled apart, and only once.
        size, scale = next(group for group in _GROUPS if number >= group[0])
        head, rest = divmod(number, size)
        link = " and " if rest < 100 and not self._is_american else " "
        return f"{self.cardinal(head)} {scale}" + (link + self.cardinal(rest) if rest else "")

    def ordinal(self, number: int) -> str:
        return spell("en", number, "spellout-ordinal") or self.cardinal(number)

    def year(self, year: int) -> str:
        if year % 1000 < 10:
            return self.cardinal(year)
        return self._in_pairs(year)

    def _in_pairs(self, number: int) -> str:
        high, low = divmod(number, 100)
        rest = "hundred" if not low else f"{'oh ' * (low < 10)}{self.cardinal(low)}"
        return f"{self.cardinal(high)} {rest}"

    def _number(self, figure: str) -> str:
        whole, _, decimals = figure.replace(",", "").partition(".")
        if decimals := decimals if decimals == "0" else decimals.rstrip("0"):
            return f"{self.whole(whole)} point {self.digits(decimals)}"
        return self.whole(whole)

    def _label(self, figure: str) -> str:
        """A figure that names a thing: A three twenty, Boeing seven forty seven."""
        if figure.isdigit() and len(figure) in (3, 4) and figure[0] != "0":
            return self.year(int(figure)) if len(figure) == 4 else self._in_pairs(int(figure))
        return self._number(figure)

    def _phone(self, found: re.Match[str], context: FigureContext) -> str:
        name_number(context)
        return self.digits(found[0])

    def _serial(self, found: re.Match[str], context: FigureContext) -> str | None:
        return None if context.lead in lists.CURRENCIES else self._phone(found, context)

    def _postcode(self, found: re.Match[str], context: FigureContext) -> str | None:
        is_address = (
            context.lead in lists.STATE_NAMES and context.gap == " " and "," in context.before
        )
        return self.digits(found[0]) if is_address else None

    def _reference(self, found: re.Match[str], context: FigureContext) -> str | None:
        """The number of a case or a rule, whose dash makes no range."""
        if context.lead not in REFERRED_TO:
            return None
        name_number(context)
        return " ".join(map(self._label, found.groups())).replace("zero", "oh")

    def _numeric_date(self, found: re.Match[str], context: FigureContext) -> str | None:
        if found[1]:
            year, month, day = map(int, found.group(1, 2, 3))
        else:
            if found[5] != "/" and len(found[7]) == 2:
                return None
            month, day, year = map(int, found.group(4, 6, 7))
            if month > 12 or (day <= 12 and not self._is_american):
                month, day = day, month
        if not (1 <= month <= 12 and 1 <= day <= 31):
            return None
        if year < 100:
            year += 2000 if year < 50 else 1900
        name = lists.MONTHS[month - 1]
        said = (
            f"{name} {self.ordinal(day)}"
            if self._is_american
            else f"the {self.ordinal(day)} of {name}"
        )
        return f"{said} {self.year(year)}"

    def _hour(self, hour: str, minutes: str | None, on_the_hour: str) -> str:
        if not minutes or minutes == "00":
            return f"{self.cardinal(int(hour))} {on_the_hour}"
        return f"{self.cardinal(int(hour))} {'oh ' * (minutes < '10')}{self.cardinal(int(minutes))}"

    def _clock(self, found: re.Match[str], context: FigureContext) -> str:
        return f"{_range_word(context)}{self._hour(found[1], found[2], '')} {found[3].lower()}.m."

    def _time(self, found: re.Match[str], context: FigureContext) -> str:
        hour, minutes = found[1] or found[3], found[2] or found[4]
        on_the_hour = "o'clock" if found[1] and int(hour) <= 12 else "hundred"
        said = self._hour(hour, minutes, on_the_hour)
        if found[3] and hour < "10":
            said = "oh " + said.replace("zero", "oh")
        return _range_word(context) + said

    def _with_seconds(self, found: re.Match[str], context: FigureContext) -> str:
        """A race's result or an exact time: 2:14:30, or 1:43.05 with hundredths."""
        first, *rest = filter(None, found.group(1, 2, 3))
        said = [self.cardinal(int(first))]
        said += [self.whole(part).replace("zero", "oh") for part in rest]
        if found[4]:
            said += ["point", self.digits(found[4])]
        if found[5]:
            said.append(f"{found[5].lower()}.m.")
        return _range_word(context) + " ".join(said)

    def _day_then_month(self, found: re.Match[str], context: FigureContext) -> str | None:
        days = [int(day) for day in found.group(1, 2) if day]
        if not all(1 <= day <= 31 for day in days) or month_of(context.lead):
            return None
        if context.lead in lists.CURRENCIES or re.match(
            r"\.? \d\d?\b", context.text[found.end() : found.end() + 5]
        ):
            return None
        article = "" if context.lead.lower() in lists.DETERMINERS else "the "
        said = " to the ".join(map(self.ordinal, days))
        return f"{article}{said} of {_MONTHS[found[3].lower()]}"

    def _after_month(self, found: re.Match[str], context: FigureContext) -> str | None:
        if not name_month(context):
            return None
        return f"{self.ordinal(int(found[1]))} {self.year(int(found[2]))}"

    def _ordinal(self, found: re.Match[str], context: FigureContext) -> str:
        name_month(context)
        return self.ordinal(int(found[1].replace(",", "")))

    def _plural(self, found: re.Match[str], context: FigureContext) -> str:
        said = self._label(found[1] or found[2])
        return f"{said} S" if context.lead == "iPhone" else pluralised(said)

    def _years(self, found: re.Match[str], context: FigureContext) -> str | None:
        if context.lead in lists.CURRENCIES:
            return None
        second = self._label(found[3]) if found[3][0] != "0" else f"oh {self.digits(found[3][1])}"
        is_season = found[2] == "/" or int(found[3]) == (int(found[1]) + 1) % 100
        link = "" if is_season else "and " if context.lead == "between" else "to "
        return f"{self.year(int(found[1]))} {link}{second}"

    def _fraction(self, top: int, bottom: int, *, article: bool) -> str:
        part = _PARTS.get(bottom) or Noun(self.ordinal(bottom), self.ordinal(bottom) + "s")
        if top != 1:
            return f"{self.cardinal(top)} {part.many}"
        return f"{('an' if bottom == 8 else 'a') if article else 'one'} {part.one}"

    def _slashed(self, found: re.Match[str], context: FigureContext) -> str | None:
        if found[0] in _IDIOMS:
            return _IDIOMS[found[0]]
        top, bottom = int(found[1]), int(found[2])
        if found[1][0] == "0" and 1 <= top <= 12 and 1 <= bottom <= 31 and self._is_american:
            return f"{lists.MONTHS[top - 1]} {self.ordinal(bottom)}"
        if 1900 < top < 2100 and bottom == (top + 1) % 10:
            return f"{self.year(top)} {self.cardinal(bottom)}"
        if bottom in (10, 100) and 1 < top <= bottom and found[0][-1] == "0":
            return f"{self.cardinal(top)} out of {self.cardinal(bottom)}"
        if bottom == 32 or (0 < top < bottom and (bottom <= 10 or bottom in (16, 64, 100))):
            return self._fraction(top, bottom, article=False)
        return None

    def _comma_decimal(self, found: re.Match[str], context: FigureContext) -> str:
        return self._number(f"{found[1]}.{found[2]}")

    def _dotted(self, found: re.Match[str], context: FigureContext) -> str:
        parts = found[0].split(".")
        if len(parts[0]) < 4 and set(map(len, parts[1:])) == {3}:  # points for commas
            return self.whole("".join(parts))
        return " point ".join(map(self.whole, parts))

    def _name(self, found: re.Match[str], context: FigureContext) -> str | None:
        if context.lead in lists.CURRENCIES:
            return None
        if found[1]:
            return f"{self._label(found[1])} {found[2].capitalize()}"
        return f"{self._label(found[3])} P" if found[3] else "nine one one"

    def _airliner(self, found: re.Match[str], context: FigureContext) -> str | None:
        if context.lead in lists.CURRENCIES:
            return None
        said = " ".join(map(self._label, filter(None, found.group(1, 2))))
        return pluralised(said) if found[3] else said

    def _ratio(self, found: re.Match[str], context: FigureContext) -> str:
        return f"{self.whole(found[1])} to {self.whole(found[2])}"


def pluralised(number: str) -> str:
    if number.endswith("y"):
        return number[:-1] + "ies"
    return number + ("es" if number.endswith("x") else "s")


def month_of(word: str) -> str:
    return _MONTHS.get(word.rstrip(".").lower(), "") if word[:1].isupper() else ""


def name_month(context: FigureContext) -> bool:
    """Writes out the month before a figure, if there is one."""
    if not (month := month_of(context.lead)) or (context.lead[-1] == "." and len(context.lead) > 5):
        return False
    context.take_lead()
    context.before += f" {month}"
    return True


def name_number(context: FigureContext) -> None:
    """Writes out the No. or # before a figure, if there is one."""
    if (lead := context.lead) in ("No.", "No", "no.", "NO.", "#", "Nos."):
        context.take_lead()
        context.before += " numbers" if lead == "Nos." else " number"


def _range_word(context: FigureContext) -> str:
    """The word "to" if a dash joins this time to an earlier one, as in 9am-5pm."""
    earlier = context.text[max(0, context.start - 12) : context.start]
    return "to " if _TIME_AND_DASH.search(earlier) else ""
