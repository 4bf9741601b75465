"""What is printed with a story but never read out: datelines, credits, tickers, links, tables."""

import re

from newslm.text.figures import mark_digits
from newslm.text.language import Language

# Each pattern starts with a fixed character or a line's start, and no repeat is unbounded.
_LINK = re.compile(r"://|www\.|@|\.(?:com|org|net|gov|ly|co|fr|it|uk|au|in|gl|be|rs|me)/")
_CHUNK_END = re.compile(r"[^\s<>()\[\]\"]{0,2000}")

_EXCHANGE = r"(?:[A-Z][A-Za-z]{1,9} ){0,2}[A-Z][A-Za-z]{1,11} ?: ?"
_SYMBOL = r"[\^.]?[A-Z0-9][A-Za-z0-9_=-]{0,11}(?:\.[A-Z]{1,3})?"
_INSTRUMENT = r"(?:[A-Z0-9][A-Za-z0-9_-]{0,11})?\.[A-Z][A-Z0-9]{0,8}|[A-Z]{2,6}(?:=\w{0,3}|c\d)"
_TICKER = re.compile(
    rf"\( ?(?:{_EXCHANGE}[\^.]?[A-Z0-9][A-Z0-9a-z.-]{{0,12}}(?<![a-z]{{2}})(?:[,;] [^()]{{1,60}})?"
    rf"(?: - news)?|(?![A-Z]\.[A-Z] ?\))(?:{_INSTRUMENT})(?:[:,] [^()]{{1,60}})?"
    rf"|(?<= )[A-Z]{{1,5}}(?= )) ?\)"
)
_ANGLED = re.compile(rf"<(?:{_SYMBOL}|[^<>\s]{{1,20}})>")
_BARE_TICKER = re.compile(
    r"\.(?:(?<=[A-Z0-9]{2}\.)|(?<=[A-Z][a-z]\.)(?=[A-Z]{2})|(?<= \.))"
    r"(?:(?<= \.)[A-Z][A-Z0-9]{2,8}|[NOLTKAF]|[A-Z]{2}(?<!\.[AP]M)|TWO)(?![\w'])(?! ?\.[A-Z])"
)
_QUOTE = re.compile(r", [+-]\d{1,3}\.\d\d%")
_CODE = re.compile(r"\[(?:ID:|n[A-Z]\w*\d|\d{1,3}\]|[A-Z]{1,4}/)[^\[\]\n]{0,30}?\]?(?<=\])")

_CUE = re.compile(
    r"\((?:(?:BEGIN|END) [A-Z ]{3,30}|[A-Z ]{0,20}(?:CROSSTALK|LAUGH|APPLAU|AUDIBLE|COMMERCIAL|MUSIC"
    r"|CHEER|VIDEO|UNINTELLIGIBLE|EXPLETIVE|AUDIO)[A-Z ]{0,20}|ph|sic|voice-over|on camera"
    r"|(?i:inaudible|crosstalk|laughter|laughs|applause|through translator|via telephone|rires))\)"
    r"|\[(?i:inaudible|crosstalk|laughter|laughs|applause|music|musique|rires|sic|noise)\]|♪"
)
_SOUND = re.compile(r"\[[^\[\]\n]{1,40}\]|\([A-Z][A-Z -]{5,40}\)")
_SPEAKER = re.compile(
    r"(?:^|(?<=[.?! ] )|(?<=-- ))(?:>> ?)?[A-Z][A-Z.'-]{1,20}(?: [A-Z][A-Z.'-]{0,20}){0,3}"
    r"(?: \([^()\n]{1,30}\))?(?:, [^a-z:\n]{1,80})? {0,2}:(?=\s)",
    re.M,
)

_DASH = r" {0,3}(?:--+|[–—]|-(?= )|(?<=[ )])-)"
_DATE = r"[A-Z][a-z]{2,8}\.? \d{1,2}(?:, \d{4})?"
_PLACE = r"[A-ZÀ-Þ][A-ZÀ-Þ.'-]{2,20}(?:[ /][A-ZÀ-Þ.'-]{1,20}){0,4}"
_DATELINE = re.compile(
    rf"{_PLACE}(?:, ?[A-Z0-9][\w.]{{0,15}}(?: [\w.]{{1,15}}){{0,2}}){{0,3}},? {{0,2}}"
    rf"(?:\([\w .&/-]{{2,30}}\))?(?:{_DASH}|(?<=\)):|:(?= [A-Z])|(?<=\d) {1, 3}(?=[A-Z][a-z])|(?<=\))(?= +[A-Z]))"
)
_AGENCY = re.compile(
    r"[(/] ?(?:(?:Thomson )?Reuters|REUTERS|AP|AFP|AAP|UPI|PTI|IANS|ANSA|dpa|CNN|Xinhua|Bloomberg"
    r"|MarketWatch|IFR|TheStreet|BUSINESS ?WIRE|GLOBE NEWSWIRE|PR ?Newswire|PRWEB|Marketwired)"
    rf"[\w ,./-]{{0,30}} ?[)/](?:{_DASH}|:)"
)
_SENTENCE_END = re.compile(r"[a-z]{4}[.?!] ")
_NAME = r"[A-ZÀ-Þ][\w.'-]{0,20}(?: (?:[A-ZÀ-Þ][\w.'-]{0,20}|de|van|von|al)){1,3}"
_BYLINE = re.compile(
    rf"(?:By|BY|Par|Di|Von|Por):? {{1,2}}{_NAME}(?: {{0,2}}(?:,|and|et|e|&) {{1,2}}{_NAME}){{0,4}}"
    rf"(?: ?$| ?\|[^|]{{0,60}}$|, [A-Z][\w ]{{0,30}}$| (?=Published|Updated|{_DATE}))"
)
_FIGURE = re.compile(r"[-+($]{0,2}\d[\d.,/]{0,20}(?<!,)[%)p]?")
_ADJACENT = re.compile(rb"0[%)p]? ++[-+($]{0,2}0")
_GROUP = re.compile(r"\d{3}(?:,\d+)?[.%]?")
_MARKUP = re.compile(r"=\"|\{\"|[;{] ?[a-z-]{3,20}:\w|function ?\(|\w=\w{1,20}&")


def without_links(text: str) -> str:
    if "/" not in text and "@" not in text and "www." not in text:
        return text
    parts, done = [], 0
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
    """Takes out sound cues, and the speakers' labels of a transcript."""
    if "(" in text or "[" in text or "♪" in text:
        text, cues = _CUE.subn(" ", text)
        spoken = spoken or cues > 0
        if spoken:
            text = _SOUND.sub(" ", text)
    return _SPEAKER.sub(" ", text) if spoken and ":" in text else text


def without_tickers(text: str) -> str:
    if "(" in text:
        text = _TICKER.sub(" ", text)
    if "<" in text:
        text = _ANGLED.sub(" ", text)
    if "[" in text:
        text = _CODE.sub(" ", text)
    text = _without_symbols(_BARE_TICKER, text)
    return _without_symbols(_QUOTE, text) if "%" in text else text


def _without_symbols(tail: re.Pattern[str], text: str) -> str:
    """Removes each match together with the symbol that it ends: NYX.N, or SPX, -0.09%."""
    parts, done = [], 0
    for found in tail.finditer(text):
        before = text[max(done, found.start() - 14) : found.start()]
        symbol = re.split(r"[\s(]", before)[-1]
        if not symbol or (symbol[:2].upper() == symbol[:2] and "." not in symbol):
            parts.append(text[done : found.start() - len(symbol)])
            done = found.end()
    return " ".join([*parts, text[done:]])


class Furniture:
    def __init__(self, language: Language) -> None:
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

    def is_notice(self, sentence: str) -> bool:
        """Whether the sentence is a cookie notice, a photo credit, a prompt or the like."""
        lower = " ".join(sentence[:1000].lower().split()).lstrip("*•>-– ")
        return "©" in lower or any(
            cue in lower and rule.search(lower) for cue, rule in self._notices
        )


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


def is_debris(sentence: str) -> bool:
    """Whether the sentence is a menu, or left-over code."""
    if "|" in sentence:
        return True
    return ("=" in sentence or "{" in sentence) and bool(_MARKUP.search(sentence))
