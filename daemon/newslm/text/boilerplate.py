"""Remove boilerplate: datelines, credits, tickers, links and tables, which nobody reads out."""

import re

from newslm.text.common_words import COMMON
from newslm.text.figures import has_digit, mark_digits
from newslm.text.language import Language

# Each pattern starts with a fixed character or a line's start, and no repeat is unbounded.
_LINK = re.compile(
    r"[/.@#](?:(?<=:/)/|(?<=www\.)|(?<=@)|(?<=\.)[a-z]{2,4}/"
    r"|(?<=#)(?=[a-z]{3}|\w{0,30}[a-z][A-Z]|[A-Z]{2,9}[a-z]))"  # but #Greece is just a word
)
_CHUNK_END = re.compile(r"[^\s<>()\[\]\"]{0,2000}")

_EXCHANGE = r"(?:[A-Z][A-Za-z]{1,9} ){0,2}[A-Z][A-Za-z.-]{1,11} ?: ?"
_SYMBOL = r"[\^.]?[A-Z0-9][A-Za-z0-9_=-]{0,11}(?:\.[A-Z]{1,3})?"
_INSTRUMENT = r"(?:[A-Z0-9][A-Za-z0-9_-]{0,11})?\.[A-Z][A-Z0-9]{0,8}|[A-Z]{2,6}(?:=\w{0,3}|c\d)"
_TICKER = re.compile(
    rf"\( ?(?:{_EXCHANGE}[\^.]?[A-Z0-9][A-Z0-9a-z.-]{{0,12}}(?<![a-z]{{2}})(?:[,;] [^()]{{1,60}})?"
    rf"(?: - news)?|(?![A-Z]\.[A-Z] ?\))(?:{_INSTRUMENT})(?:[:,] [^()]{{1,60}})?"
    r"|(?:(?<=Inc\. \(|Ltd\. \()|(?<=Corp\. \()|(?<=Inc \(|Co\. \()|(?<=Corp \())[A-Z]{1,5}"
    rf"|(?<= )[A-Z]{{1,5}}(?: - Get Report)?(?= )) ?\)"
)
_ANGLED = re.compile(rf"<(?:{_SYMBOL}|[^<>\s]{{1,20}})>")
_BARE_TICKER = re.compile(
    r"\.(?:(?<=[A-Z0-9]{2}\.)|(?<=[A-Z][a-z]\.)(?=[A-Z]{2})|(?<= \.))"
    r"(?:(?<= \.)[A-Z][A-Z0-9]{2,14}|[NOLTKAF]|[A-Z]{2}(?<!\.[AP]M)|TWO)(?![\w'])(?! ?\.[A-Z])"
)
_QUOTE = re.compile(r", [+-]\d{1,3}\.\d\d%")
_SPACED_QUOTE = re.compile(r" (?<=[A-Z]{2} )-?\d\d?\.\d\d %")
_AFTER_FIRM = re.compile(
    r"\. (?:(?<=Inc\. )|(?<=Corp\. ))(?!C[EFOT]O|IPO|ADR|ETF|US|UK|AND|ON)[A-Z]{2,5}(?=,| +[a-z])"
)
_CODE = re.compile(r"\[(?:ID:|n[A-Z]\w*\d|\d{1,3}\]|[A-Z]{1,4}/)[^\[\]\n]{0,30}?\]?(?<=\])")

_CUE = re.compile(
    r"\((?:(?:BEGIN|END) [A-Z ]{3,30}|[A-Z ]{0,20}(?:CROSSTALK|LAUGH|APPLAU|AUDIBLE|COMMERCIAL"
    r"|MUSIC|CHEER|VIDEO|UNINTELLIGIBLE|EXPLETIVE|AUDIO)[A-Z ]{0,20}|ph|sic|voice-over|on camera"
    r"|(?i:inaudible|crosstalk|laughter|laughs|applause|through translator|via telephone|rires))\)"
)
_SQUARE_CUE = re.compile(
    r"\[(?i:inaudible|crosstalk|laughter|laughs|applause|music|musique|rires|sic|noise)\]|♪"
)
_SOUND = re.compile(r"\[[^\[\]\n]{1,40}\]|\([A-Z][A-Z -]{5,40}\)")
_SPEAKER = re.compile(
    r"(?:^|(?<=[.?!… ] )|(?<=…)|(?<=-- ))(?:>> ?)?[A-Z][A-Z.'-]{1,20}(?: [A-Z][A-Z.'-]{0,20}){0,3}"
    r"(?: \([^()\n]{1,30}\))?(?:, [^a-z:\n]{1,80})? {0,2}:(?=\s)",
    re.M,
)

_DASH = r" {0,3}(?:--+|[–—]|(?<= )_|-(?= )|(?<=[ )])-)"
_DATE = r"[A-Z][a-z]{2,8}\.? \d{1,2}(?:, \d{4})?"
_PLACE = r"[A-ZÀ-Þ][A-ZÀ-Þ.'-]{2,20}(?:[ /][A-ZÀ-Þ.'-]{1,20}){0,4}"
_DATELINE = re.compile(
    rf"{_PLACE}(?:, ?[A-Z0-9][\w.]{{0,15}}(?: [\w.]{{1,15}}){{0,2}}){{0,3}},? {{0,2}}"
    rf"(?:\([\w .&/-]{{2,30}}\))?(?:{_DASH}|(?<=\)):|:(?= [A-Z])|(?<=\))(?= +[A-Z]))"
    rf"|{_PLACE}(?:, [A-Z][\w.]{{1,15}})?,? {_DATE} {{1,3}}(?=[A-Z])"
    rf"|(?:(?:[A-Z][\w.]{{1,15}},? ){{1,4}}(?:[-–—] )?)?(?<!On |By |Of |At )"
    rf"{_DATE}(?<=\d{{4}})(?:{_DASH}| (?=[A-Z][a-z]+ [a-z]))"
    # A place that is not in capitals needs a date, an agency or a long dash to show it up.
    rf"|[A-Z][\w ]{{2,25}}(?:\([\w/]{{2,6}}\) ?)?,? {_DATE}, [A-Z]{{2,5}}{_DASH}"
    r"|[A-Z][a-z]{3,15}(?: [A-Z][a-z]{2,15})? — (?=[A-Z])|\([A-Z]{5,10}(?: [\w .-]{2,30})?\)"
)
_AGENCY = re.compile(
    r"[(/] ?(?:(?:Thomson )?Reuters|REUTERS|AP|AFP|AAP|UPI|PTI|IANS|ANSA|dpa|CNN|Xinhua|Bloomberg"
    r"|MarketWatch|IFR|TheStreet|CNW|ACCESSWIRE"
    r"|BUSINESS ?WIRE|GLOBE NEWSWIRE|PR ?Newswire|PRWEB|Marketwired)"
    rf"[\w ,./-]{{0,30}} ?[)/](?:{_DASH}|:)"
)
_SENTENCE_END = re.compile(r"[a-z]{4}[.?!] ")
_NAME = r"[A-ZÀ-Þ][\w.'-]{0,20}(?: (?:[A-ZÀ-Þ][\w.'-]{0,20}|de|van|von|al)){1,3}"
_BYLINE = re.compile(
    rf"By [\w ,]{{5,60}}? (?={_PLACE},? {_DATE})|"
    rf"(?:By|BY|Par|Di|Von|Por):? {{1,2}}{_NAME}(?: {{0,2}}(?:,|and|et|e|&) {{1,2}}{_NAME}){{0,4}}"
    rf"(?: ?$| ?\|[^|]{{0,60}}$|, [A-Z][\w ]{{0,30}}$| (?=Published|Updated|{_DATE}))"
)
_LAST_BYLINE = re.compile(rf" (?:By|Written by):? (?:{_NAME}|[A-Z]\w{{2,20}})$")
# A page's time of publication: a date, then a time with no word between.
_TIMESTAMP = re.compile(
    r"(?:20\d\d|/\d\d)(?:[,:]? (?:[-|] )?|,? at (?=.{4,13}$))\d\d?:\d\d(?::\d\d)?(?! ?[ap]\.m)"
    r"(?: ?(?i:[ap]m)\b)?(?: [A-Z]{1,3}T\b)?(?: \|)?"
    r"|:\d\d [AaPp]\.?[Mm]\.? [A-Z]{1,3}T,? [A-Z][a-z]{2,8}\.? \d\d?, 20\d\d(?= [A-Z]|$)"
)
_PROSE_DATE = re.compile(r"\b(?:on|of|at|from|until|by|for|le|du|il) (?:\w+,? ){0,3}[\d/]*$")
_HEADER = 300  # characters
_HEADING = re.compile(
    r"(?=[^a-z]{0,60}[A-Z]{5})(?:[A-Z][A-Z.,'&?-]{1,20}:? ){2,14} ?(?=([A-Z][a-z]+)[ ,'])"
)
_FIGURE = re.compile(r"[-+($]{0,2}\d[\d.,/]{0,20}(?<!,)[%)p]?")
_ADJACENT = re.compile(rb"0[%)p]? ++[-+($]{0,2}0")
_GROUP = re.compile(r"\d{3}(?:,\d+)?[.%]?")
_ITEM = re.compile(r"[-=*• ]{0,2}\d\d?\.")
_MARKUP = re.compile(r"=\"|\{\"|[;{] ?[a-z-]{3,20}:\w|function ?\(|\w=\w{1,20}&")


def without_links(text: str) -> str:
    if "/" not in text and "@" not in text and "#" not in text and "www." not in text:
        return text
    parts: list[str] = []
    done = 0
    while found := _LINK.search(text, done):
        before = text[max(done, found.start() - 200) : found.start()]
        opening = _CHUNK_END.match(before[::-1])
        closing = _CHUNK_END.match(text, found.end())
        assert opening and closing
        start = found.start() - opening.end()
        end = found.end() + len(closing[0].rstrip(".,;:!?"))
        keep = found[0] == "@" and "." not in text[found.end() : end] and end - start == 1
        parts += (text[done:start], "@" if keep else " ")
        done = end
    return "".join([*parts, text[done:]])


def without_cues(text: str, *, spoken: bool) -> str:
    """Remove sound cues, and the speakers' labels of a transcript."""
    cued = text
    if "(" in text:
        text = _CUE.sub(" ", text)
    if "[" in text or "♪" in text:
        text = _SQUARE_CUE.sub(" ", text)
    if not spoken and text == cued:
        return text
    text = _SOUND.sub(" ", text)
    return _SPEAKER.sub("\n\n", text) if ":" in text else text


def without_tickers(text: str) -> str:
    if "(" in text:
        text = _TICKER.sub(" ", text)
    if "<" in text:
        text = _ANGLED.sub(" ", text)
    if "[" in text:
        text = _CODE.sub(" ", text)
    text = _without_symbols(_BARE_TICKER, text)
    if "Inc. " in text or "Corp. " in text:
        text = _AFTER_FIRM.sub(".", text)
    if " %" in text:
        text = _without_symbols(_SPACED_QUOTE, text)
    return _without_symbols(_QUOTE, text) if "%" in text else text


def _without_symbols(tail: re.Pattern[str], text: str) -> str:
    """Remove each match together with the symbol that it ends: NYX.N, or SPX, -0.09%."""
    parts, done = [], 0
    for found in tail.finditer(text):
        before = text[max(done, found.start() - 14) : found.start()]
        symbol = re.split(r"[\s(]", before)[-1]
        if not symbol or (symbol[:2].upper() == symbol[:2] and "." not in symbol):
            parts.append(text[done : found.start() - len(symbol)])
            done = found.end()
    return " ".join([*parts, text[done:]])


class Boilerplate:
    """The kinds of boilerplate that depend on the language."""

    def __init__(self, language: Language) -> None:
        self._common = COMMON.get(language.code, frozenset())
        self._widget = re.compile(rf'(?:{language.widget}) +(?=[A-Z"])')
        self._titles = language.titles
        self._credit = re.compile(rf"[(\[] ?(?i:{language.credit})[^()]{{0,600}}(?:[)\]]|$)")
        self._cut_off = re.compile(
            rf"…[\])]? ?(?:$|[\[(]?(?i:{language.read_more})(?![^.]{{0,100}}\. ).{{0,200}}$)"
        )
        self._notices = [
            (cue.lower(), re.compile(pattern))
            for cues, pattern in language.notices.items()
            for cue in cues.split()
        ]

    def strip(self, paragraph: str) -> str:
        """The paragraph without its byline, dateline and credits, and ending in … if cut off."""
        end = _timestamp_end(paragraph[:_HEADER])
        if end and not _SENTENCE_END.search(paragraph, 0, end):
            paragraph = paragraph[end:].strip() if "." in paragraph[end:] else ""
        if widget := self._widget.match(paragraph):
            paragraph = paragraph[widget.end() :]
        if byline := _BYLINE.match(paragraph):
            paragraph = paragraph[byline.end() :]
        if "(" in paragraph or "/" in paragraph or "[" in paragraph:
            if agency := _AGENCY.search(paragraph, 0, 400):
                ends = list(_SENTENCE_END.finditer(paragraph, 0, max(0, agency.start() - 25)))
                kept = paragraph[: ends[-1].end()] if ends else ""
                paragraph = kept + paragraph[agency.end() :].lstrip()
            paragraph = self._credit.sub(" ", paragraph)
        if dateline := _DATELINE.match(paragraph):
            place = dateline[0].rstrip(":-–— ")
            if len(place) > 4 or place in ("ROME", "OSLO", "LIMA", "KIEV", "KYIV", "GAZA", "DOHA"):
                paragraph = paragraph[dateline.end() :]
        if "…" in paragraph and (cut := self._cut_off.search(paragraph)):
            paragraph = paragraph[: cut.start()] + "…"
        return paragraph

    def without_heading(self, sentence: str) -> str:
        """Remove a heading or a speaker's name, in capitals, that has run into the sentence."""
        if widget := self._widget.match(sentence):
            return sentence[widget.end() :]
        found = _HEADING.match(sentence)
        if not found or found[1] in self._titles:  # or a name in capitals, and its Corp
            return sentence
        long_words = sum(len(word) > 4 and "." not in word for word in found[0].split())
        is_heading = found[1].lower() in self._common or long_words > 1
        return sentence[found.end() :] if is_heading else sentence

    def is_notice(self, sentence: str) -> bool:
        """Whether the sentence is a cookie notice, a photo credit, a prompt or the like."""
        lower = " ".join(sentence[:1000].lower().split()).lstrip("*•>-– ")
        return "©" in lower or any(
            cue in lower and rule.search(lower) for cue, rule in self._notices
        )


def _timestamp_end(text: str) -> int:
    """Where the page's time of publication ends, or 0 if there is none."""
    if ":" not in text or not (stamp := _TIMESTAMP.search(text)):
        return 0
    return 0 if _PROSE_DATE.search(text[: stamp.start()][-30:]) else stamp.end()


def is_label(unended: str) -> bool:
    """Whether text with no closing mark is a button, a table's cell or a headline and byline."""
    worded = sum(not has_digit(chunk) and any(map(str.isalpha, chunk)) for chunk in unended.split())
    is_cell = (worded < 2 or unended.isupper()) if has_digit(unended) else worded < 3
    return is_cell or bool(_LAST_BYLINE.search(unended[-80:]))


def is_table(sentence: str, chunks: list[str]) -> bool:
    """Whether a sentence with figures in it is a row of a table, and not prose."""
    if not _ADJACENT.search(mark_digits(sentence)):
        return False
    run = figures = 0
    for chunk in chunks:
        if not _FIGURE.fullmatch(chunk):
            run = 0
        elif not (run and _GROUP.fullmatch(chunk)):
            run += 1
            figures += 1
            if run == 3 or (run == 2 and "   " in sentence):
                return True
    return figures >= 6 and figures * 3 >= len(chunks)


def is_page_remnant(sentence: str) -> bool:
    """Whether the sentence is a menu, an item's number, a page's header, or left-over code."""
    if "|" in sentence or (len(sentence) < 6 and _ITEM.fullmatch(sentence)):
        return True
    if ":" in sentence and _timestamp_end(sentence):
        return True
    return ("=" in sentence or "{" in sentence) and bool(_MARKUP.search(sentence))
