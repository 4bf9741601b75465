"""English, as a newsreader says it. American habits unless the region is another."""

import re
from functools import lru_cache

from newslm.text.common_words import COMMON
from newslm.text.figures import Reading, has_digit
from newslm.text.language import any_of, pairs, word_before, words
from newslm.text.languages import english_words as lists
from newslm.text.languages.english_amounts import AMOUNT, EnglishAmounts
from newslm.text.languages.english_numbers import MONTH
from newslm.text.numbers import ROMAN

_NUMBERED = words("""
    War Part Phase Title Chapter Class Type Stage Tier Act Volume Basel Solvency Bowl Vatican
    Category Level Section Article Schedule Annex Mark Fund Grade Series MiFID phase""")
_RULERS = words("""Elizabeth Charles George Henry Edward William Richard James Louis Paul Benedict
    John Pius Leo Felipe Philip Carlos Albert Mohammed Abdullah Napoleon Peter Nicholas Rama""")
_OBJECT_OF = words("""JOIN JOINS JOINING WITH TO FOR OF TELL TELLS GIVE LET LETS HELP SHOW TOLD
    GIVES VISIT CONTACT FOLLOW ABOUT""")
_NUMERALS = ROMAN.keys() - {"I"}
_DOLLARS = pairs("A = Australian; US = U.S.; NZ = New Zealand")
_BARE_DOLLAR = re.compile(r"\$(?:(A|US|NZ)\b|(?<=\bUS\$))(?! ?\.?\d)")
# A second amount that only converts the first is not read out. Some wires lose its brackets.
_SECOND = r"(?:US\$|\$US|\$A|[$£€])[\d.,]*\d(?: ?(?:[mb]illion|m|bn)\b)?"
_CONVERTED = re.compile(rf" (?:\({_SECOND}\)|{_SECOND})")
_FIRST = re.compile(
    r"(?:[$£€][A-Z]{0,2}[\d.,]+ ?(?:[mb]illion|m|bn)|(?:\d|illion) "
    r"(?:euros|pounds|pesos|yen|yuan|won|rupees|francs|reais|rand|r(?:ou|u)bles|crowns|lira))$"
)
_POSTAL = re.compile(rf", (?<=[a-z], )({any_of(lists.POSTAL_CODES)})(?=[.)]|,? [a-z\d]|$)")
_QUARTERS = {"1": "first", "2": "second", "3": "third", "4": "fourth"}
_RATING = re.compile(
    r"(AAA?|BBB?|CCC)(?<!\w{4})(?<![\w&][AB]{2}(?<!AAA|BBB))(?:([+−-])(?![\w+-])|(?<=BBB)\b)"
)
_FOOTNOTE = r"(?<=[a-z]{4}[.,])[1-9](?= [A-Z]|$)"
_COMMA_FOR_POINT = re.compile(r",(?<=\d,)(?=\d\d? ?(?:[mb]illion|bn\b))")
_DASH_AS_MINUS = re.compile(r"[–−](?<![^ (][–−])(?<!\d [–−])(?=[$£€]?\d)")
_SPACED_INITIALS = re.compile(r"\bU\. ([SKN])\.")
_PER_CENT = re.compile(r"per[ \n-]{1,4}cent\b")
_PAIR = re.compile(rf"\b({any_of(lists.TRADED)})/({any_of(lists.TRADED)})\b")
_GREEK = re.compile(rf"{any_of(lists.GREEK)}(?:(?<=[a-zA-Z\d]-.)|(?=-[a-z]))")
_ABOUT = re.compile(r"(?:~ ?|(?<= )c\.)(?=[$£€]?\d)")
_BY = re.compile(r"x(?<=\dx)(?<!\b0x) ?(?=\d)")
_LOOSE_THOUSANDS = re.compile(r" (?:(?<=\d )|(?<=\d, ))(?=000\b)")
_CODE_AND_SIGN = re.compile(r" ?\$(?:(?<=(?:US|CA|AU|NZ)D\$)|(?<=(?:US|CA|AU|NZ)D \$))")
_PER_UNIT = re.compile(r" per (kg|km|lb|oz|bbl|sq\.? ?ft|sqm)\b")
_NO_LEADING_ZERO = re.compile(r"\.(?<=[$£€]\.)(?=\d)")
_STREET_KIND = r"(?i:St|Street|Ave|Avenue|Rd|Road|Blvd|Boulevard|Dr|Drive|Place)\b"
# W. 42nd St., or 12 N. Main St. With no number, the letter could be someone's initial.
_COMPASS = re.compile(
    rf"\b(?:(?<=\d )([NS][EW]|[NSEW])\.? (?=(?:[A-Z]\w{{1,20}} ){{1,2}}{_STREET_KIND})"
    rf"|(?<![.'])([NS][EW]|[NSEW])\.? (?=\d{{1,3}}(?i:st|nd|rd|th) {_STREET_KIND}))"
)
_MAY_HAVE_COMPASS = re.compile(r" (?:St\b|Street|Ave|Rd|Road|Blvd|Boulevard|Drive|ST\b|STREET|AVE)")
_NUMBERED_STREET = re.compile(r"(?<=\d(?i:st|nd|rd|th) )(St|ST|Dr|Pl)\b(\.(?! [A-Z]))?")
_STREET_KINDS = pairs("St = Street; ST = STREET; Dr = Drive; Pl = Place")
_PARTIES = {"R": "Republican", "D": "Democrat", "I": "independent"}
_PARTY = re.compile(
    r"[ (]([RDI])-(?=[A-Z][A-Za-z.]{0,5}\.|(?:Texas|Ohio|Iowa|Utah|Maine|Idaho|Alaska)\b)"
)
_CONTEXT = re.compile(
    r"(?=[A-Z])(?:(?<![\w&.'-])|(?<=[a-z]-)(?=[IVX]{2}))(?P<word>"
    r"St|ST|Dr|Co|CO|US|Gen|Sen|Rep|Col|[IVX]{1,6}"
    rf"|{any_of(lists.STATES)})(?P<dot>\.?)(?![\w&])(?=(?P<after>.{{0,3}}))"
)


class English(EnglishAmounts):
    abbreviations = lists.ABBREVIATIONS
    symbols = pairs("& = and; + = plus; @ = at; % = percent")
    titles = lists.TITLES
    initialisms = lists.INITIALISMS
    capital_initialisms = lists.CAPITAL_INITIALISMS
    short_words = lists.SHORT_WORDS
    homographs = lists.HOMOGRAPHS
    slug = (
        r"(?:(?:UPDATE|WRAPUP) \d\d?|RPT|CORRECTED|REFILE|BRIEF|EXCLUSIVE|VIDEO|LIVE|FOREX|TABLE"
        r"|DIARY|TREASURIES|PRECIOUS|FACTBOX|PREVIEW|COLUMN|INSIGHT|ANALYSIS|INTERVIEW"
        r"|BUZZ|METALS|GRAINS|POLL|TIMELINE|WRAPUP|[A-Z]{2,9} (?:STOCKS|MARKETS)) ?[-:]+"
    )
    widget = (
        r"A(?:dvertisement|DVERTISEMENT)|(?:[\w .,]{1,50} )?Slide \d+ of \d+"
        r"|(?:Jan|Feb|Aug|Sept|Oct|Nov|Dec) \d\d?"
    )
    dot = "dot"
    notices = lists.NOTICES
    context_cues = words("St ST Dr Co CO US Gen Sen Rep Col War R D Vt").union(
        lists.STATES, _NUMERALS
    )
    openers = words("The This These It Its She We They There But If When In For However What")
    credit = (
        r"(?:additional )?(?:reporting|editing|writing|compiled|edited) by|photo|image|\$1 ?="
        r"|ap photo|getty|(?:adds|recasts|updates|corrects|repeats|refiles)[ ,]|continued from"
    )
    read_more = r"(?:to )?(?:read (?:more|on|the)|continue|more\b ?\W*$|full story|the post )"

    def respell(self, text: str) -> str:
        if "D$" in text or "D $" in text or ".$" in text:
            text = _CODE_AND_SIGN.sub(" ", text).replace("U.S.$", "US$")
        if "$." in text or "£." in text or "€." in text:
            text = _NO_LEADING_ZERO.sub("0.", text)
        has_figure = has_digit(text)
        if has_figure and _MAY_HAVE_COMPASS.search(text):
            text = _COMPASS.sub(lambda point: f"{lists.COMPASS[point[1] or point[2]]} ", text)
            text = _NUMBERED_STREET.sub(_numbered_street, text)
        if " per " in text:
            text = _PER_UNIT.sub(lambda unit: f" per {lists.UNITS[_letters(unit[1])].one}", text)
        if "$" in text:
            text = _BARE_DOLLAR.sub(lambda sign: f"{_DOLLARS.get(sign[1], '')} dollar", text)
        if "$" in text or "€" in text or "£" in text:
            text = _COMMA_FOR_POINT.sub(".", _CONVERTED.sub(_unless_converted, text))
        if "AA" in text or "BB" in text or "CCC" in text:
            text = _RATING.sub(_rating, text)
        if not text.isascii():
            text = _GREEK.sub(lambda letter: lists.GREEK[letter[0]], _DASH_AS_MINUS.sub("-", text))
        if "/USD" in text or "USD/" in text or "EUR/" in text or "/JPY" in text:
            text = _PAIR.sub(
                lambda pair: " ".join(map(lists.TRADED.__getitem__, pair.groups())), text
            )
        if "~" in text or " c." in text:
            text = _ABOUT.sub(" about ", text)
        if " 000" in text:
            text = _LOOSE_THOUSANDS.sub("", text)
        if has_figure:
            text = _BY.sub(" by ", text)
        text = text.replace("-U.S.", " U.S.")
        if ", " in text:
            text = _POSTAL.sub(lambda code: f", {lists.POSTAL_CODES[code[1]]}", text)
        if "U. " in text:
            text = _SPACED_INITIALS.sub(r"U.\1.", text)
        if "cent" in text:
            text = _PER_CENT.sub("percent", text)
        return text.replace(" (bpd)", "").replace(" more+", "").replace(" w/ ", " with ")

    def is_word(self, capitals: str) -> bool:
        return super().is_word(capitals) and _is_in_dictionary(capitals.lower())

    def sign_name(self, sign: str, count: float = 100) -> str:
        """A sign with no figure is most often the currency itself: "the £ fell"."""
        noun = lists.CURRENCIES.get(sign) or lists.UNITS.get(sign)
        return noun.one if noun else super().sign_name(sign, 1)

    def readings(self) -> list[tuple[str, Reading]]:
        return [
            (r"([1-4])Q(?![A-Za-z])", lambda found, context: f"{_QUARTERS[found[1]]} quarter"),
            (_FOOTNOTE, lambda found, context: ""),
            (
                r"(7[0-8]7)(?:-(\d{1,3})(?!\d)|(?= (?:MAX|Max|Dreamliner|jet|aircraft)))(s\b)?",
                self._airliner,
            ),
            (r"(?<=[A-Za-z])(\d+(?:\.\d(?!\d))?)(s\b)?", self._after_letters),
            (
                r"(?=\d++[-/.)]|\d{3} \d{3}[ -]\d{4})(?:1[-.])?\d{3}[-. ]\d{3}[-. ]\d{4}\b",
                self._phone,
            ),
            (
                r"(\d{4})-(\d\d)-(\d\d)\b|(\d\d?)([/.-])(\d\d?)\5(\d{4}|\d\d)\b(?!\.\d)",
                self._numeric_date,
            ),
            (
                r"(\d\d?):([0-5]\d)(?::(?!00(?!\.\d))(\d\d)|(?::00)?(?=\.\d))(?:\.(\d+))?(?!\d)"
                r"(?: ?([AaPp])(?:\.[Mm]\b\.?|[Mm]\b))?",
                self._with_seconds,
            ),
            (r"(\d\d?)(?:[:.]([0-5]\d))?(?::00)? ?([AaPp])(?:\.[Mm]\b\.?|[Mm]\b)", self._clock),
            (
                r"(\d\d?):([0-5]\d)(?::00)?\b"
                r"|(\d\d)([0-5]\d)(?= (?:GMT|UTC|A?[ECB][DSE]?T|CEST|[IJNP][DSZ]T|SGT|HKT)\b"
                r"|(?<=at \d{4}) h(?:ou)?rs|(?<=0\d{3})(?:/\d{4}\b| - |:)"
                r"|(?<=^2[1-3]\d\d) - )",
                self._time,
            ),
            (
                rf"(\d\d?)(?:st|nd|rd|th)?(?:(?: ?[-–] ?| to )(\d\d?)(?:st|nd|rd|th)?)?"
                rf"(?: of |[ -])({MONTH})(?:-(?=\d))?",
                self._day_then_month,
            ),
            (r"(\d{1,3}(?:,\d{3})+|\d{1,9})(?i:st|nd|rd| ?th)\b", self._ordinal),
            (r"(\d{1,4})s\b|(\d0|\d{3}0)'?[sS]\b", self._plural),
            (r"(?<=No\. )(?:\d\d-\d{4,5}|(?:\d{4}-)?\d{5,6})\b", self._phone),
            (r"(?<=\+)(?=[\d .-]{10})\d{1,3}(?:[ .-]\d{1,8}){2,5}(?![\d%])", self._phone),
            (r"(\d{1,4})[-–](\d{1,4})\b", self._reference),
            (r"((?:19|20)\d\d)([-–/])((?:19|20)?\d\d)\b(?![,.]\d|%)", self._years),
            (r"(\d{1,4})/(\d{1,4})\b(?:ths?\b)?", self._slashed),
            (r"(?<=[a-z]{2}-)(\d\d)-(\d{4})\b", self._after_month),
            (r"(\d{1,3}):(\d)\b", self._ratio),
            (r"\d++(?:\.\d+){2,7}", self._dotted),
            (
                r"(40[13]|7[0-8]7(?=X)) ?\(?([kKbX]s?)\b\)?|911\b(?![,.]\d)|(720|1080)p\b",
                self._name,
            ),
            (r"\d{7,}+(?<!000)(?![,.]\d)|(?<=, [A-Z]{2} )\d{5}\b", self._serial),
            (r"\d{5}(?:-\d{4})?\b(?![,.]\d)", self._postcode),
            (r"\d{2,7}-\d\d-\d\b|0\d{2,4} \d{3,4} ?\d{3,4}\b", self._phone),
            (
                r"529(?= (?:plan|college|sav))|144(?=[Aa]\b)",
                lambda found, context: self._label(found[0]),
            ),
            (
                r"\d\d?(?::\d\d)?-(?:c[rv]|md|bk)-\d+",
                self._phone,
            ),
            (r"(\d\d?),(\d\d?)(?= ?%| percent| [mb]illion)", self._comma_decimal),
            (AMOUNT, self._amount),
        ]

    def in_context(self, sentence: str, all_capitals: bool) -> str:
        sentence = _PARTY.sub(lambda party: f" {_PARTIES[party[1]]} of ", sentence)
        return _CONTEXT.sub(lambda found: self._in_context(found, all_capitals), sentence)

    def _in_context(self, found: re.Match[str], all_capitals: bool) -> str:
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
            if name.rstrip("-") in _NUMBERED or name == "WAR":
                said = self.cardinal(ROMAN[word]) if word != "I" or name.lower() == "war" else ""
            elif follows_name and (len(word) > 1 or (name in _RULERS and word != "I")):
                is_person = name in _RULERS or word == "III"
                said = (
                    f"the {self.ordinal(ROMAN[word])}" if is_person else self.cardinal(ROMAN[word])
                )
            elif word in ("II", "III") or (word == "IV" and name in ("&", "and", "to")):
                said = self.cardinal(ROMAN[word])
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
                and (word == "Co" or all_capitals)
            )
            said = "Company" if is_firm and not after[1:].startswith(("tw", "of")) else ""
        elif word == "US":
            is_country = name in ("", "THE", "IN", "ON") or (after and name not in _OBJECT_OF)
            said = "U.S." if is_country else ""
        elif name_follows and after[1:] not in ("X", "Y", "Z", "X ", "Y ", "Z "):
            said = self.abbreviations[word + "."]
        return said or found[0]


@lru_cache(1 << 16)
def _is_in_dictionary(word: str) -> bool:
    import simplemma  # takes a moment to load, and only text in capitals needs it

    return simplemma.is_known(word, "en")


def _numbered_street(found: re.Match[str]) -> str:
    """The St. of "42nd St.", but not of "the 5th St. Patrick's Day parade"."""
    following = found.string[found.end() : found.end() + 20].lstrip(". ").partition(" ")[0]
    is_saint = following.istitle() or following.endswith("'s")
    if is_saint and following.lower() not in COMMON["en"]:
        return found[0]
    return _STREET_KINDS[found[1]]


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text))


def _unless_converted(found: re.Match[str]) -> str:
    return (
        "" if _FIRST.search(found.string, max(0, found.start() - 24), found.start()) else found[0]
    )


def _rating(found: re.Match[str]) -> str:
    sign = {"+": " plus", None: ""}.get(found[2], " minus")
    return f"{'double' if len(found[1]) == 2 else 'triple'} {found[1][0]}{sign}"
