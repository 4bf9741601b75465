"""English, as a newsreader says it. American habits unless the region is another."""

import re
from functools import cached_property

from newslm.text.figures import Reading, Site
from newslm.text.language import Language, Noun, any_of, pairs, word_before, words
from newslm.text.languages import english_words as lists
from newslm.text.numbers import ROMAN, spell

_MONTHS = {name[:size].lower(): name for name in lists.MONTHS for size in (3, 9)}
_MONTHS["sept"] = "September"
_MONTH = rf"(?=[A-Z])(?i:{any_of(_MONTHS)})\b"
_NUMBER = r"\d{1,3}(?:,\d{2,3}){0,4},\d{3}(?!\d)(?:\.\d+)?|\d++(?:\.\d+)?"
_FRACTION = r"[1-9]\d?/(?:[2-68]|10|16|32|64)(?![\d/])"
_SCALE = rf"{any_of(lists.SCALES)}|(?i:[mbt]r?illion|[mb]ln|[mb]n|crores?|lakhs?)"
_SIGN = r"(?:US\$|\$US|[$£€])"
# A range has a dash, or is the like of "$5 to $10 million", whose scale serves both ends.
_RANGE = (
    rf"(?:(?: ?(?P<low_scale>[mb]illion|[mb]n|m|k)|%(?=[-–][\d.]{{1,6}}%))?(?:[-–]| [-–] ){_SIGN}?"
    rf"|(?<![\d,]{{4}})(?P<to> to ){_SIGN}(?=[\d.]{{1,6}} ?(?:[mb]illion|bn|m)\b))"
    rf"(?P<high>{_NUMBER})(?![/:]?\d)"
)
_AMOUNT = (
    rf"(?P<low>{_NUMBER})(?:[- ](?P<fraction>{_FRACTION}))?(?:{_RANGE})?"
    rf"(?:(?P<gap>[ -]?)(?P<scale>{_SCALE})(?![\w²³&]|\.[A-Za-z]\.))?"
)
_UNIT = re.compile(r"([ -]?)([%¢]|[°º] ?[CF]\b|°|[A-Za-z]{1,7}(?:/[a-z]\b|[²³]|[23]\b)?)(?![\w&])")
_PER = re.compile(r" ?/ ?([a-zA-Z]{1,9})\b")
_PER_WHAT = pairs("""bbl = barrel; oz = ounce; lb = pound; kg = kilogram; t = tonne; hr h = hour;
    mo mth = month; yr = year; shr sh = share; kWh = kilowatt hour; MWh = megawatt hour""")
_SPELLED_MONEY = re.compile(r" (?:dollars?|euros?|pounds?|USD)\b")
_LENGTH = words(
    "high tall long wide deep away above below sprint final race freestyle hurdles relay"
)
_PLAIN, _WITH_AND = "spellout-numbering", "spellout-numbering-verbose"
_GROUPS = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"), (1000, "thousand"))
_COUNTED = words("people tonnes tons miles feet points barrels dollars euros employees units")
_PARTS = {2: Noun("half", "halves"), 4: Noun("quarter", "quarters")}
_SAID_IN_PAIRS = words(
    "Boeing Airbus Flight flight Room room Route Interstate Porsche Xbox Formula"
)
_IDIOMS = {"9/11": "nine eleven", "24/7": "twenty four seven", "7/7": "seven seven"}
_CODE = re.compile(r"(?=[A-Za-z\d]{5})(?:\d{6,}|\d+[A-Za-z]+\d+[A-Za-z]|\d[A-Z]{4})[A-Za-z\d]*")

_NUMBERED = words("""War Part Phase Title Chapter Class Type Stage Tier Act Volume Basel Solvency Bowl
    Vatican Category Level Section Article Schedule Annex Mark Fund Grade Series MiFID phase""")
_RULERS = words("""Elizabeth Charles George Henry Edward William Richard James Louis Paul Benedict
    John Pius Leo Felipe Philip Carlos Albert Mohammed Abdullah Napoleon Peter Nicholas Rama""")
_PARTIES = {"R": "Republican", "D": "Democrat"}
_PARTY = re.compile(
    r" ([RD])-(?=[A-Z][A-Za-z.]{0,5}\.|(?:Texas|Ohio|Iowa|Utah|Maine|Idaho|Alaska)\b)"
)
_CONTEXT = re.compile(
    r"(?<![\w&.'-])(?=[A-Z])(?P<word>St|ST|Dr|Co|CO|US|Gen|Sen|Rep|Col|[IVX]{1,6}"
    rf"|{any_of(lists.STATES)})(?P<dot>\.?)(?![\w&])(?=(?P<after>.{{0,3}}))"
)


class English(Language):
    abbreviations = lists.ABBREVIATIONS
    symbols = pairs("& = and; + = plus; @ = at; % = percent")
    titles = lists.TITLES
    initialisms = lists.INITIALISMS
    capital_initialisms = lists.CAPITAL_INITIALISMS
    short_words = lists.SHORT_WORDS
    homographs = lists.HOMOGRAPHS
    slug = r"(?:(?:UPDATE|WRAPUP) \d\d?|RPT|CORRECTED|REFILE|BRIEF|EXCLUSIVE|VIDEO) ?[-:]+"
    dot = "dot"
    notices = lists.NOTICES
    context_cues = words("St ST Dr Co CO US Gen Sen Rep Col War R D") | {*lists.STATES, *ROMAN} - {
        "I"
    }
    credit = r"(?:additional )?(?:reporting|editing|writing|compiled|edited) by|photo|image|\$1 ?=|ap photo"
    read_more = r"(?:to )?(?:read (?:more|on|the)|continue|more\b ?\W*$|full story|the post )"

    def readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"(?<=[A-Za-z])(\d+(?:\.\d(?!\d))?)(s\b)?", self._after_letters),
            (
                r"(?=\d++[-/.)]|\d{3} \d{3}[ -]\d{4})(?:1[-.])?\d{3}[-. ]\d{3}[-. ]\d{4}\b",
                self._phone,
            ),
            (
                r"(\d{4})-(\d\d)-(\d\d)\b|(\d\d?)([/.-])(\d\d?)\5(\d{4}|\d\d)\b(?!\.\d)",
                self._numeric_date,
            ),
            (r"(\d\d?)(?:[:.]([0-5]\d))?(?::\d\d)? ?([AaPp])(?:\.[Mm]\b\.?|[Mm]\b)", self._clock),
            (
                r"(\d\d?):([0-5]\d)(?::\d\d)?\b|(\d\d)([0-5]\d)(?= (?:GMT|UTC|[ECB][DSE]?T)\b)",
                self._time,
            ),
            (
                rf"(\d\d?)(?:st|nd|rd|th)?(?:(?: ?[-–] ?| to )(\d\d?)(?:st|nd|rd|th)?)?(?: of |[ -])({_MONTH})(?:-(?=\d))?",
                self._day_then_month,
            ),
            (r"(\d{1,3}(?:,\d{3})+|\d{1,9})(?i:st|nd|rd|th)\b", self._ordinal),
            (r"(\d{1,4})s\b|(\d0|\d{3}0)'?[sS]\b", self._plural),
            (r"((?:19|20)\d\d)([-–/])((?:19|20)?\d\d)\b(?![,.]\d|%)", self._years),
            (r"(\d{1,4})/(\d{1,4})\b(?:ths?\b)?", self._slashed),
            (r"(\d{1,3}):(\d)\b", self._ratio),
            (r"\d++(?:\.\d+){2,7}", self._dotted),
            (r"(40[13]) ?\(?([kKb])\b\)?|911\b(?![,.]\d)|(720|1080)p\b", self._name),
            (_AMOUNT, self._amount),
        ]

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
        return spell("en", number, "spellout-ordinal")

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
        if decimals.strip("0") or decimals == "0":
            return f"{self.whole(whole)} point {self.digits(decimals)}"
        return self.whole(whole)

    def _label(self, figure: str) -> str:
        """A figure that names a thing: A three twenty, Boeing seven forty seven."""
        if figure.isdigit() and len(figure) in (3, 4) and figure[0] != "0":
            return self.year(int(figure)) if len(figure) == 4 else self._in_pairs(int(figure))
        return self._number(figure)

    def _after_letters(self, found: re.Match[str], site: Site) -> str | None:
        lead = site.lead
        if lead in lists.CURRENCIES or lead == "US" or _month(lead) or self._letter_money(site):
            return None
        if len(lead) > 3 and lead.islower():  # a space was lost
            return None
        if code := _CODE.match(site.text, site.start):
            site.take_lead()
            site.end = code.end()
            return ""
        said = self._label(found[1])
        return _pluralised(said) if found[2] else said

    def _letter_money(self, site: Site) -> Noun | None:
        if site.gap or site.lead not in lists.LETTER_CURRENCIES:
            return None
        looks = re.match(
            r"\d+[,.]\d|\d+[ -]?(?:[mbt]r?illion|bn|m\b)|\d{3}",
            site.text[site.start : site.start + 30],
        )
        return lists.LETTER_CURRENCIES[site.lead] if looks else None

    def _phone(self, found: re.Match[str], site: Site) -> str:
        return self.digits(found[0])

    def _numeric_date(self, found: re.Match[str], site: Site) -> str | None:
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
        name = _MONTHS[lists.MONTH_ORDER[month - 1].lower()]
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

    def _clock(self, found: re.Match[str], site: Site) -> str:
        return f"{_joined(site)}{self._hour(found[1], found[2], '')} {found[3].lower()}.m."

    def _time(self, found: re.Match[str], site: Site) -> str:
        hour, minutes = found[1] or found[3], found[2] or found[4]
        on_the_hour = "o'clock" if found[1] and int(hour) <= 12 else "hundred"
        return (
            _joined(site)
            + "oh " * (hour < "10" and bool(found[3]))
            + self._hour(hour, minutes, on_the_hour)
        )

    def _day_then_month(self, found: re.Match[str], site: Site) -> str | None:
        days = [int(day) for day in found.group(1, 2) if day]
        if not all(1 <= day <= 31 for day in days) or _month(site.lead):
            return None
        if site.lead in lists.CURRENCIES or re.match(
            r"\.? \d\d?\b", site.text[found.end() : found.end() + 5]
        ):
            return None
        article = "" if site.lead.lower() in lists.DETERMINERS else "the "
        said = " to the ".join(map(self.ordinal, days))
        return f"{article}{said} of {_MONTHS[found[3].lower()]}"

    def _ordinal(self, found: re.Match[str], site: Site) -> str:
        _name_month(site)
        return self.ordinal(int(found[1].replace(",", "")))

    def _plural(self, found: re.Match[str], site: Site) -> str:
        said = self._label(found[1] or found[2])
        return f"{said} S" if site.lead == "iPhone" else _pluralised(said)

    def _years(self, found: re.Match[str], site: Site) -> str | None:
        if site.lead in lists.CURRENCIES:
            return None
        second = self._label(found[3]) if found[3][0] != "0" else f"oh {self.digits(found[3][1])}"
        is_season = found[2] == "/" or int(found[3]) == (int(found[1]) + 1) % 100
        link = "" if is_season else "and " if site.lead == "between" else "to "
        return f"{self.year(int(found[1]))} {link}{second}"

    def _fraction(self, top: int, bottom: int, *, article: bool) -> str:
        part = _PARTS.get(bottom) or Noun(self.ordinal(bottom), self.ordinal(bottom) + "s")
        if top > 1:
            return f"{self.cardinal(top)} {part.many}"
        return f"{('an' if bottom == 8 else 'a') if article else 'one'} {part.one}"

    def _slashed(self, found: re.Match[str], site: Site) -> str | None:
        if found[0] in _IDIOMS:
            return _IDIOMS[found[0]]
        top, bottom = int(found[1]), int(found[2])
        if 0 < top < bottom and (bottom <= 10 or bottom in (16, 32, 64, 100)):
            return self._fraction(top, bottom, article=False)
        return None

    def _dotted(self, found: re.Match[str], site: Site) -> str:
        return " point ".join(map(self.whole, found[0].split(".")))

    def _name(self, found: re.Match[str], site: Site) -> str | None:
        if site.lead in lists.CURRENCIES:
            return None
        if found[1]:
            return f"{self._label(found[1])} {found[2].upper()}"
        return f"{self._label(found[3])} P" if found[3] else "nine one one"

    def _amount(self, found: re.Match[str], site: Site) -> str:
        money = lists.CURRENCIES.get(site.lead) if site.gap != "-" else None
        sign = site.lead[-1:]
        money = money or self._letter_money(site)
        if money:
            site.take_lead()
        elif sign in ("$", "£", "€", "¥") and site.gap != "-":
            money = lists.CURRENCIES[sign]
            site.drop(1 + len(site.gap))
        scale = lists.SCALES.get(found["scale"]) or lists.SCALES.get(
            (found["scale"] or "").lower(), ""
        )
        end = found.end()
        if scale and not money and not self._is_scale(found, site):
            scale, end = "", found.start("gap")
        unit, end = self._unit(site, end, found, money, scale)
        site.end = end
        if not (money or unit or scale) and (plain := self._plain(found, site)):
            return plain
        said = _signed(site) + self._quantity(found, site)
        if (
            money
            and not (unit or scale or found["high"])
            and (cents := self._cents(found["low"], sign, money))
        ):
            said, money = _signed(site) + cents, None
        noun = unit or money
        if noun:
            is_one = said == "one" and not scale
            scale += " " + (noun.one if is_one or _is_adjective(site, end) else noun.many)
        if (money or unit or "cent" in said) and (per := _PER.match(site.text, end)):
            scale += f" per {_PER_WHAT.get(per[1], per[1])}"
            site.end = per.end()
        return f"{said} {scale}".rstrip()

    def _is_scale(self, found: re.Match[str], site: Site) -> bool:
        """Whether the letters after a figure with no currency are a scale: 2.2m people, not 4K."""
        scale = found["scale"]
        if scale == "m":
            return site.next_word(found.end()) not in _LENGTH
        if len(scale) == 1:
            return not found["gap"] and (
                scale == "k" or "." in found["low"] or len(found["low"]) > 2
            )
        return scale not in ("mm", "MM", "mill")

    def _unit(
        self, site: Site, end: int, found: re.Match[str], money: Noun | None, scale: str
    ) -> tuple[Noun | None, int]:
        if money:
            spelled = _SPELLED_MONEY.match(site.text, end)
            return None, spelled.end() if spelled else end
        if not (after := _UNIT.match(site.text, end)):
            return None, end
        gap, symbol = after[1], after[2].replace(" ", "")
        if symbol == "m":
            return Noun("meter", "meters"), after.end()
        unit = lists.UNITS.get(symbol) or lists.CURRENCIES.get(symbol if len(symbol) > 2 else "")
        if not unit and len(symbol) > 2:
            unit = lists.UNITS.get(symbol.lower()) or lists.CURRENCIES.get(symbol.lower())
        if not unit or (gap and symbol in ("c", "x", "X", "t", "V", "W", "MP", "p", "Mt")):
            return None, end
        if symbol in ("c", "¢") and site.lead == "US" and not site.gap:
            site.take_lead()
            unit = Noun("U.S. cent", "U.S. cents")
        return unit, after.end()

    def _plain(self, found: re.Match[str], site: Site) -> str:
        """A bare figure that is a day, a year or a name, and so is not said as a quantity."""
        low, high, lead = found["low"], found["high"], site.lead
        if lead in ("No.", "No", "no.", "NO.", "#", "Nos.") and (lead != "No" or len(low) < 3):
            site.take_lead()
            site.before += " numbers" if lead == "Nos." else " number"
        if not low.isdigit() or found["fraction"]:
            return ""
        if _name_month(site) and len(low) <= 2 and 1 <= int(low) <= 31:
            if not high:
                return self.ordinal(int(low))
            if high.isdigit() and len(high) <= 2 and 1 <= int(high) <= 31:
                return f"{self.ordinal(int(low))} to {self.ordinal(int(high))}"
        if high and not (len(low) == len(high) == 4 and high.isdigit()):
            return ""
        if len(low) == 4 and "1100" <= low < "2100" and site.next_word(found.end()) not in _COUNTED:
            return self.year(int(low)) + (f" to {self._label(high)}" if high else "")
        if len(low) == 2 and low[0] == "0":
            return f"oh {self.digits(low[1])}"
        is_model = site.gap == "-" and lead.isupper() and len(lead) < 3
        return self._label(low) if (is_model or lead in _SAID_IN_PAIRS) and not high else ""

    def _quantity(self, found: re.Match[str], site: Site) -> str:
        low = found["low"]
        if site.lead == "." and not site.gap and low.isdigit():
            return f"point {self.digits(low)}"
        said = self._number(low)
        if fraction := found["fraction"]:
            top, bottom = map(int, fraction.split("/"))
            said += f" and {self._fraction(top, bottom, article=True)}"
        if high := found["high"]:
            link = "and" if site.lead.lower() == "between" and not found["to"] else "to"
            if low.isdigit() and high.isdigit() and len(low) < 4 and float(low) >= float(high):
                return self._score(said, high, is_draw=low == high)
            scale = lists.SCALES.get(found["low_scale"], "")
            said = f"{said} {scale} {link} {self._number(high)}"
        return said

    def _score(self, first: str, second: str, *, is_draw: bool) -> str:
        if second == "0":
            nought = "nothing" if self._is_american else "nil"
            return f"{nought if is_draw else first} {nought}"
        link = "to" if self._is_american and not is_draw else ""
        return f"{first} {link} {self.whole(second)}"

    def _ratio(self, found: re.Match[str], site: Site) -> str:
        return f"{self.whole(found[1])} to {self.whole(found[2])}"

    def _cents(self, figure: str, sign: str, money: Noun) -> str:
        whole, _, cents = figure.replace(",", "").partition(".")
        if len(cents) != 2 or cents == "00" or len(whole) > 9:
            return ""
        coin = lists.CENTS.get(sign) or (lists.CENTS["$"] if "dollar" in money.one else None)
        if not coin:
            return ""
        small = f"{self.cardinal(int(cents))} {coin.one if cents == '01' else coin.many}"
        if not int(whole):
            return small
        large = f"{self.cardinal(int(whole))} {money.one if int(whole) == 1 else money.many}"
        return f"{large} {self.cardinal(int(cents))}" if sign == "£" else f"{large} and {small}"

    def in_context(self, sentence: str, shouted: bool) -> str:
        sentence = _PARTY.sub(lambda party: f" {_PARTIES[party[1]]} of ", sentence)
        return _CONTEXT.sub(lambda found: self._in_context(found, shouted), sentence)

    def _in_context(self, found: re.Match[str], shouted: bool) -> str:
        word, after = found["word"], found["after"]
        name = word_before(found)
        follows_name = (
            name[:1].isupper() and name[-1].isalpha() and name.lower() not in lists.AFTER_AMOUNT
        )
        name_follows = after[:1] == " " and after[1:2].isupper()
        said = ""
        if word in lists.STATES:
            said = (
                lists.STATES[word]
                if found["dot"] and ((name[:1].isupper() and name[-1] == ",") or name == "of")
                else ""
            )
        elif word in ROMAN:
            if name in _NUMBERED or name == "WAR":
                said = self.cardinal(ROMAN[word]) if word != "I" or name.lower() == "war" else ""
            elif follows_name and (len(word) > 1 or (name in _RULERS and word != "I")):
                is_person = name in _RULERS or word == "III"
                said = (
                    f"the {self.ordinal(ROMAN[word])}" if is_person else self.cardinal(ROMAN[word])
                )
        elif word in ("St", "ST"):
            is_street = name.lower() in ("wall", "main", "downing") or (
                follows_name and not name_follows
            )
            said = "Street" if is_street else "Saint"
        elif word == "Dr":
            said = "Drive" if follows_name and not name_follows else ""
        elif word in ("Co", "CO"):
            is_firm = (
                (name[:1].isupper() or name == "&")
                and after[:1] != "-"
                and (word == "Co" or shouted)
            )
            said = "Company" if is_firm and not after[1:].startswith(("tw", "of")) else ""
        elif word == "US":
            said = (
                "U.S."
                if name in ("", "THE", "IN", "ON") or after.strip() and name not in _OBJECT_OF
                else ""
            )
        elif name_follows and after[1:] not in ("X", "Y", "Z", "X ", "Y ", "Z "):
            said = self.abbreviations[word + "."]
        return said or found[0]


_OBJECT_OF = words(
    "JOIN JOINS JOINING WITH TO FOR OF TELL TELLS GIVE LET LETS HELP SHOW TOLD GIVES"
)


def _pluralised(number: str) -> str:
    if number.endswith("y"):
        return number[:-1] + "ies"
    return number + ("es" if number.endswith("x") else "s")


def _month(word: str) -> str:
    return _MONTHS.get(word.rstrip(".").lower(), "") if word[:1].isupper() else ""


def _name_month(site: Site) -> bool:
    """Writes out the month before a figure, if there is one."""
    if not (month := _month(site.lead)) or (site.lead[-1] == "." and len(site.lead) > 5):
        return False
    site.take_lead()
    site.before += f" {month}"
    return True


def _joined(site: Site) -> str:
    """The dash in 9am-5pm."""
    return (
        "to "
        if site.start and site.before.strip() in ("-", "–") and len(site.before) < site.start
        else ""
    )


def _signed(site: Site) -> str:
    return "minus " if site.before[-2:] == " -" and site.text[site.start - 1] != " " else ""


def _is_adjective(site: Site, end: int) -> bool:
    """Whether an amount describes the noun after it, as in "a five billion dollar deal"."""
    if site.text[end : end + 1] == "-":
        return site.next_word(end + 1) != ""
    following = site.next_word(end)
    if not following or following.lower() in lists.AFTER_AMOUNT or following.endswith("day"):
        return False
    before = site.before[-40:].lower().split()[-2:]
    if before and (before[-1] in lists.DETERMINERS or before[-1].endswith("'s")):
        return True
    if not following.islower() or following.endswith(("ed", "ly", "ing")):
        return len(before) == 2 and before[0] in ("a", "an") and before[1] not in lists.AFTER_AMOUNT
    return True
