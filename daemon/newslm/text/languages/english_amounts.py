"""English amounts: a figure with its currency, scale, unit or range."""

import re

from newslm.text.figures import FigureContext
from newslm.text.language import Language, Noun, any_of, pairs, words
from newslm.text.languages import english_words as lists
from newslm.text.languages.english_numbers import (
    REFERRED_TO,
    EnglishNumbers,
    month_of,
    name_month,
    name_number,
    pluralised,
)
from newslm.text.signs import CURRENCY_SIGNS

_NUMBER = r"\d{1,3}(?:,\d{2,3}){0,4},\d{3}(?!\d)(?:\.\d+)?|\d++(?:\.\d+)?"
_FRACTION = r"[1-9]\d?/(?:[2-68]|10|16|32|64)(?![\d/])"
_SCALE = rf"lakh crores?|{any_of(lists.SCALES)}|(?i:[mbt]r?illion|[mb]ln|[mb]n|crores?|lakhs?)"
_SIGN = r"(?:US\$|\$US|[$£€]|Rs\.? ?)"
# A range has a dash, or is the like of "$5 to $10 million", whose scale serves both ends.
_RANGE = (
    rf"(?:(?: ?(?P<low_scale>[mb]illion|[mb]n|m|k)"
    r"|(?P<twice>%|bps?|pc|p|c|km|kg|MW)(?=[-–][\d.]{1,6}(?P=twice)))?"
    rf"(?:[-–](?: (?=[$£€]))?| [-–] ){_SIGN}?"
    rf"|(?<![\d,]{{4}})(?P<to> to ){_SIGN}(?=[\d.]{{1,6}} ?(?:[mb]illion|bn|m)\b))"
    rf"(?P<high>{_NUMBER})(?![/:]?\d)"
)
AMOUNT = (
    rf"(?P<low>{_NUMBER})(?:[- ](?P<fraction>{_FRACTION}))?(?:{_RANGE})?"
    rf"(?:(?P<gap>[ -]?)(?P<scale>{_SCALE})"
    r"(?:(?<=llion)\d\b(?![,.]\d))?(?![\w²³&]|\.[A-Za-z]\.))?"  # a footnote's mark may follow
)
_UNIT = re.compile(
    r"([ -]?)(%|‰|[€£$¥₩₽₹](?![\w$]|[ .]\d)"
    r"|(?:¢|[°º] ?[CF]\b|°|[A-Za-z]{1,7}(?:/[a-z]\b|[²³]|[23]\b)?)(?![\w&]))"
)
_PER = re.compile(r" ?/ ?([a-zA-Z]{1,9})\b")
_PER_WHAT = pairs("""bbl = barrel; oz = ounce; lb = pound; kg = kilogram; t = tonne; hr h = hour;
    d = day; mo mth = month; yr = year; shr sh = share; kWh = kilowatt hour; MWh = megawatt hour""")
_SPELLED_RATE = re.compile(
    r" (cents|paise|pence|dollars|euros|pounds|rupees|tonnes|barrels) ?/ ?(\w+)"
)
_IN_LAKHS = re.compile(r"[\d,.]+ ?(?:lakh|crore)")
_LIKE_MONEY = re.compile(r"\d+[,.]\d|\d+[ -]?(?:[mbt]r?illion|bn|m\b)|\d{3}(?!\d)")
_STREET = re.compile(r" (?:[A-Z][\w.]* ){1,3}(?:Road|Rd|Street|St|Avenue|Ave|Boulevard|Blvd)\b")
_CALIBRE = re.compile(
    r"\d{2,3}[ -](?i:cal\b|calib|magnum|special|revolver|pistol|rifle|handgun|semi|bullet|round)"
)
_AIRLINERS = words("737 747 757 767 777 787")
_SPELLED_MONEY = re.compile(r" (?:dollars?|euros?|pounds?|USD)\b")
_TAKES_AN_AMOUNT = words("at pay pays paid of save saved cost costs earn earned saw")
_OTHER_MONEY = re.compile(r" (?:yuan|yen|rupees|pesos|francs)\b")  # after a sign, by mistake
_LENGTH = words(
    "high tall long wide deep away above below sprint final race freestyle hurdles relay"
)
_COUNTED = words("""people tonnes tons miles feet points barrels dollars euros employees units
    square""")
_IN_MILLIONS = words("shares units barrels people users subscribers customers")
_BEFORE_A_COUNT = words("than over about with reached remaining nearly almost some")
_SAID_IN_PAIRS = words(
    """Boeing Airbus Flight flight Room room Route Interstate Porsche Xbox Formula FTSE Nikkei BMW
    Form Forms Rule Suite cesium caesium uranium plutonium iodine"""
)
_CODE = re.compile(r"(?=[A-Za-z\d]{5})(?:\d{6,}|\d+[A-Za-z]+\d+[A-Za-z]|\d[A-Z]{4})[A-Za-z\d]*")


class EnglishAmounts(EnglishNumbers):
    figure_cues = frozenset(
        cue.lower()
        for table in (lists.UNITS, lists.SCALES, lists.CURRENCIES, _COUNTED, _SAID_IN_PAIRS)
        for cue in table
    ).union(words("a am p pm k b to of m cents pence rupees pounds")) - {"percent"}

    def _after_letters(self, found: re.Match[str], context: FigureContext) -> str | None:
        lead = context.lead
        if (
            lead in lists.CURRENCIES
            or lead == "US"
            or month_of(lead)
            or self._letter_money(context)
        ):
            return None
        if len(lead) > 3 and lead.islower():  # a space was lost
            return None
        if code := _CODE.match(context.text, context.start):
            letters = " ".join(lead)
            context.take_lead()
            context.end = code.end()
            return " ".join([letters, *(self.digits(each) or each for each in code[0])])
        if len(lead) == 2 and lead.isupper():  # AT1 is not "at one"
            context.take_lead()
            context.before += f" {lead[0]}.{lead[1]}."
        said = self._label(found[1])
        return pluralised(said) if found[2] else said

    def _letter_money(self, context: FigureContext) -> Noun | None:
        if context.gap or context.lead not in lists.LETTER_CURRENCIES:
            return None
        if context.lead == "R" and _IN_LAKHS.match(context.text, context.start):
            return lists.CURRENCIES["Rs"]
        looks = _LIKE_MONEY.match(context.text, context.start)
        return lists.LETTER_CURRENCIES[context.lead] if looks else None

    def _amount(self, found: re.Match[str], context: FigureContext) -> str:
        money = lists.CURRENCIES.get(context.lead) if context.gap != "-" else None
        sign = context.lead[-1:]
        money = money or self._letter_money(context)
        if money:
            context.take_lead()
            money = None if _OTHER_MONEY.match(context.text, found.end()) else money
        elif sign and sign in CURRENCY_SIGNS and context.gap != "-":
            money = lists.CURRENCIES.get(sign) or Noun(
                self.sign_name(sign), Language.sign_name(self, sign)
            )
            context.drop(1 + len(context.gap))
        scale = found["scale"] or ""
        scale = lists.SCALES.get(scale) or lists.SCALES.get(scale.lower(), scale)
        end = found.end()
        if scale and not money and not self._is_scale(found, context):
            scale, end = "", found.start("gap")
        unit, end = self._unit(context, end, found, money, scale)
        context.end = end
        if not (money or unit or scale) and (plain := self._plain(found, context)):
            return plain
        said = _minus(context) + self._quantity(found, context)
        if (
            money
            and not (unit or scale or found["high"])
            and (cents := self._cents(found["low"], sign, money))
        ):
            said, money = _minus(context) + cents, None
        noun = unit or money
        if noun:
            is_one = (said == "one" and not scale) or context.text.endswith("yr", 0, end)
            scale += " " + (
                noun.one
                if is_one or (noun.one != "penny" and _is_adjective(context, end))
                else noun.many
            )
        if (money or unit or "cent" in said) and (per := _PER.match(context.text, end)):
            scale += f" per {_PER_WHAT.get(per[1], per[1])}"
            context.end = per.end()
        elif (rate := _SPELLED_RATE.match(context.text, end)) and rate[2].isalpha():
            scale += f" {rate[1]} per {_PER_WHAT.get(rate[2], rate[2])}"
            context.end = rate.end()
        return f"{said} {scale}".rstrip()

    def _is_scale(self, found: re.Match[str], context: FigureContext) -> bool:
        """Whether the letters after a figure with no currency are a scale: 2.2m people, not 4K."""
        scale = found["scale"]
        if scale == "m":
            return context.next_word(found.end()) not in _LENGTH
        if len(scale) == 1:
            is_series = scale.isupper() and len(found["low"]) > 3 and found["low"].isdigit()
            if is_series or context.lead in REFERRED_TO:
                return False
            return not found["gap"] and (
                scale == "k"
                or "." in found["low"]
                or len(found["low"]) > 2
                or (scale == "K" and len(found["low"]) == 2)
            )
        return scale not in ("mm", "MM", "mill") or context.next_word(found.end()) in _IN_MILLIONS

    def _unit(
        self, context: FigureContext, end: int, found: re.Match[str], money: Noun | None, scale: str
    ) -> tuple[Noun | None, int]:
        if money:
            spelled = _SPELLED_MONEY.match(context.text, end)
            return None, spelled.end() if spelled else end
        if not (after := _UNIT.match(context.text, end)):
            return None, end
        gap, symbol = after[1], after[2].replace(" ", "")
        if symbol == "m":
            return Noun("meter", "meters"), after.end()
        if symbol == "mt" and (scale or "," in found["low"]):
            symbol = "MT"
        if symbol == "cents" and context.lead == "US" and not context.gap:
            symbol = "¢"
        unit = lists.UNITS.get(symbol) or lists.CURRENCIES.get(
            symbol if len(symbol) > 2 or symbol == "Rs" or symbol in CURRENCY_SIGNS else ""
        )
        if not unit and len(symbol) > 2:
            unit = lists.UNITS.get(symbol.lower()) or lists.CURRENCIES.get(symbol.lower())
        if not unit or (gap and symbol in ("c", "x", "X", "t", "V", "W", "MP", "p", "Mt")):
            return None, end
        if symbol in ("c", "¢") and context.lead == "US" and not context.gap:
            context.take_lead()
            unit = Noun("U.S. cent", "U.S. cents")
        return unit, after.end()

    def _plain(self, found: re.Match[str], context: FigureContext) -> str:
        """A bare figure that is a day, a year or a name, and so is not said as a quantity."""
        low, high, lead = found["low"], found["high"], context.lead
        if lead != "No" or len(low) < 3:
            name_number(context)
        if not low.isdigit() or found["fraction"]:
            return ""
        is_span = context.text.startswith(("-year", "-month", "-day"), found.end())
        if name_month(context) and len(low) <= 2 and 1 <= int(low) <= 31 and not is_span:
            if not high:
                return self.ordinal(int(low))
            if high.isdigit() and len(high) <= 2 and 1 <= int(high) <= 31:
                return f"{self.ordinal(int(low))} to {self.ordinal(int(high))}"
        if high and not (len(low) == len(high) == 4 and high.isdigit()):
            return ""
        if len(low) == 4 and _is_like_a_year(low, lead, context.next_word(found.end())):
            return self.year(int(low)) + (f" to {self._label(high)}" if high else "")
        if len(low) == 2 and low[0] == "0":
            return f"oh {self.digits(low[1])}"
        is_model = context.gap == "-" and lead.isupper() and len(lead) < 4
        is_model = is_model or (low in _AIRLINERS and context.gap == "-")
        is_name = is_model or lead in _SAID_IN_PAIRS or _STREET.match(context.text, found.end())
        return self._label(low) if is_name and not high else ""

    def _quantity(self, found: re.Match[str], context: FigureContext) -> str:
        low = found["low"]
        if context.lead == "." and not context.gap and low.isdigit():
            if _CALIBRE.match(context.text, context.start):
                return self._label(low)
            point = f"point {self.digits(low)}"
            return f"{point} to {self._number(found['high'])}" if found["high"] else point
        said = self._number(low.removesuffix(".0") if found["scale"] else low)
        if fraction := found["fraction"]:
            top, bottom = map(int, fraction.split("/"))
            said += f" and {self._fraction(top, bottom, article=True)}"
        if high := found["high"]:
            link = "and" if context.lead.lower() == "between" and not found["to"] else "to"
            if low.isdigit() and high.isdigit() and len(low) < 4 and float(low) >= float(high):
                is_name = context.text[found.end() : found.end() + 1].isupper()
                return self._score(said, high, is_bare=is_name or low == high)
            scale = lists.SCALES.get(found["low_scale"], "")
            said = f"{said} {scale} {link} {self._number(high)}"
        return said

    def _score(self, first: str, second: str, *, is_bare: bool) -> str:
        if second == "0":
            nought = "nothing" if self._is_american else "nil"
            return f"{nought if first == 'zero' else first} {nought}"
        link = "to" if self._is_american and not is_bare else ""
        return f"{first} {link} {self.whole(second)}"

    def _cents(self, figure: str, sign: str, money: Noun) -> str:
        whole, _, cents = figure.replace(",", "").partition(".")
        if whole == "0" and len(cents) > 2 and "dollar" in money.one:  # an exchange rate
            place = money.one.removesuffix("dollar")
            return f"{self._number(f'{int(cents[:2])}.{cents[2:]}')} {place}cents"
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


def _is_like_a_year(figure: str, before: str, after: str) -> bool:
    """Whether four digits are said in pairs. So are some tax forms, and round hundreds."""
    if after in _COUNTED:
        return False
    if "1100" <= figure < "1900" and not figure.endswith("00"):
        return before not in _BEFORE_A_COUNT
    return "1100" <= figure < "2100" or figure in ("1031", "1040", "1099")


def _minus(context: FigureContext) -> str:
    is_signed = context.before[-2:] in (" -", "(-") and context.text[context.start - 1] != " "
    return "minus " if is_signed else ""


def _is_adjective(context: FigureContext, end: int) -> bool:
    """Whether an amount describes the noun after it, as in "a five billion dollar deal"."""
    if context.text[end : end + 1] == "-":
        return context.next_word(end + 1) != ""
    following = context.next_word(end)
    if not following or following.endswith("day"):
        return False
    before = ["", "", *context.before[-40:].lower().split()]
    if following.lower() in lists.AFTER_AMOUNT:
        return following in ("net", "cash", "total") and _is_determiner(before[-1])
    if before[-2] in ("a", "an") and before[-1] not in lists.AFTER_AMOUNT:
        return True
    if following.endswith(("ed", "ly")):
        return before[-1] in ("a", "an")
    if _is_determiner(before[-1]) or (_is_determiner(before[-2]) and before[-1].endswith("ly")):
        return True
    if context.text[:end].endswith("s") or before[-1] in _TAKES_AN_AMOUNT:
        return following.endswith("s") and before[-1] == "of"
    is_headline = context.text[-1] not in ".?!:" and not before[-1].endswith(":")
    return (following.islower() or is_headline) and not following.endswith("ing")


def _is_determiner(word: str) -> bool:
    return word in lists.DETERMINERS or word.endswith("'s")
