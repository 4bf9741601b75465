"""Files that no reader knows and that are not prose, with the name of their likely format.

Plain text is what is left when no reader recognises a file. Without these checks, timecodes and
hex would be read out as numbers, and their pieces would reach the lexicon.
"""

import re
from collections.abc import Callable

from newslm.ingest.document import Document
from newslm.ingest.story import Skipped

_AS_TEXT = "Save it as plain text, CSV, JSON or HTML."
_AS_CAPTIONS = "Convert it to SRT, WebVTT or TTML."
_AS_ROWS = "Convert it to JSON Lines or CSV."
_UNPACK = "Unpack it, or pack it with zip, gzip or xz."
_TRANSCRIBE = "Import its transcript or captions."

# How a binary file starts, what it is, and what to do.
_BINARY = (
    (rb"%PDF", "a PDF file", _AS_TEXT),
    (rb"\{\\rtf", "an RTF document", _AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "a Word, Excel or Outlook file", _AS_TEXT),
    (rb"PAR1\x15|ARROW1|Obj\x01", "a Parquet, Arrow or Avro table", _AS_ROWS),
    (rb"SQLite format 3", "an SQLite database", _AS_ROWS),
    (rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a", "a Zstandard, 7z or RAR archive", _UNPACK),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "Import the story's text."),
    (rb"RIFF....(?:WAVE|AVI )|ID3[\2-\4]|OggS\0|fLaC\0|NIST_1A", "a recording", _TRANSCRIBE),
    (rb"\0...ftyp|\x1a\x45\xdf\xa3|\x06\x0e\x2b\x34", "an MP4, Matroska or MXF file", _TRANSCRIBE),
    (rb"\x01\0{19}", "a PAC subtitle file", _AS_CAPTIONS),
    (rb"\xea\x22\x01\0", "a Cheetah CAP subtitle file", _AS_CAPTIONS),
)
# A line near the top that gives a text format away, what it is, and what to do.
_TEXT = (
    (r"\AFile Format=MacCaption", "MacCaption (MCC) captions", "Export them as SCC or TTML."),
    (r"\A# VobSub index", "a VobSub index of picture subtitles", _AS_CAPTIONS),
    (r"\A#EXTM3U", "a playlist", "Import the captions that it lists."),
    (r"\AFile type = \"ooTextFile", "a Praat TextGrid", "Convert it to CTM or STM."),
    (r"\A(?:SPEAKER|SPKR-INFO|LEXEME) \S+ \d+ [\d<]", "NIST RTTM", "Convert it to CTM or STM."),
    (r"^FCM: *(?:NON-)?DROP FRAME", "an edit decision list", "Import the captions or the script."),
    (r"\AHTTP/[\d.]+ \d\d\d", "an HTTP response", "Save the page without its headers."),
    (r"^WARC-(?:Type|Record-ID):", "part of a WARC file", "Import the whole archive."),
    (r"^(?:MIME-Version: 1|Message-ID: *<|Received: from)", "e-mail or MHTML", _AS_TEXT),
    (r"\ABEGIN:V(?:CALENDAR|CARD)", "a calendar or address book", _AS_ROWS),
    (r"\ATY  - \w|^@\w+\{[^\s,]*,$", "a RIS or BibTeX bibliography", _AS_ROWS),
    (r"^(?:INSERT INTO \S+ (?:VALUES|\()|CREATE TABLE \S+ \()", "an SQL dump", _AS_ROWS),
    (r"^ProQuest document ID:|^Document URL: \S*proquest", "a ProQuest export", _AS_ROWS),
    (r"\A\[?\{'\w+': ", "Python's notation, not JSON", "Write it with json.dump."),
    (r'\A.{0,80}\s*+\[?\s*+\{\s*+"[\w@$-]+" ?:', "JSON after other text", "Remove that text."),
    (r"\Aversion https://git-lfs", "a Git LFS pointer", "Fetch the file with `git lfs pull`."),
    (r"\A\\documentclass", "LaTeX", _AS_TEXT),
)

_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f\ufffd]")
_TIMECODE = re.compile(r"(?<!\d)\d\d?[:;]\d\d(?:[:;.,]\d\d+)+")
_HEX = re.compile(r"(?:0x)?(?=[a-f]*\d)[0-9a-f]{2,}[,:]?|[a-z0-9+/=]{40,}", re.I)  # or Base64
# Not <s>, </s>, <unk> or <noise>, which belong in training text and transcripts.
_TAG = re.compile(r"</(?!s>)[a-z][^<>]*>|<[a-z][^<>=]*=[^<>]*>|<[a-z]\w* ?/>|\{\\[^{}]*\}", re.I)
_FIELD = re.compile(r"(?:- )?([A-Za-z][\w.-]{0,40}) ?[:=](.*)")
_MAIL_FIELDS = {"from", "to", "subject", "date", "cc", "sent"}
_CODE_END = re.compile(r"(?:[{}]|[)\]];|\):)$|^(?:import|def|#include|function) \S+\s*(?:\(|$)")
_FEWEST_LINES, _FEWEST_WORDS = 3, 30  # to judge by; a sentence may be all figures


def refusal(document: Document) -> Skipped | None:
    """Why a file that no reader recognised must not be read as plain text, if it must not."""
    head = document.head.lstrip()
    for signature, name, remedy in _BINARY:
        if re.match(signature, document.start, re.S):
            return Skipped("not text", f"this looks like {name}. {remedy}", faulty=True)
    if head.startswith(("%PDF", "{\\rtf")) or len(_CONTROL.findall(head)) > 2 + len(head) / 50:
        return Skipped("not text", f"this is a binary file of no known kind. {_AS_TEXT}", True)
    root = document.root
    # <s> and </s> mark the sentences of a training text.
    if head[:5].lower() == "<?xml" or (root != "s" and f"</{root}>" in head.lower()):
        return Skipped("unknown kind of XML", f"no reader knows <{root}>. {_AS_ROWS}", True)
    for pattern, name, remedy in _TEXT:
        if re.search(pattern, head, re.I | re.M):
            return Skipped("not prose", f"this looks like {name}. {remedy}", faulty=True)
    lines = [line.strip() for line in head.split("\n") if line.strip()]
    for is_mostly, what in _MOSTLY:
        if is_mostly(lines):
            escape = "If it is prose after all, put it in the text field of JSON Lines or CSV."
            return Skipped("not prose", f"it is mostly {what}. {escape}", faulty=True)
    return None


def _words(lines: list[str]) -> list[str]:
    return " ".join(lines).split()


def _is_timecodes(lines: list[str]) -> bool:
    """A report on a race has times too, but far more words."""
    timed = sum(bool(_TIMECODE.search(line)) for line in lines)
    in_sentences = sum(line.endswith(".") and not _TIMECODE.search(line[:14]) for line in lines)
    return (
        timed >= _FEWEST_LINES
        and timed * 4 >= len(lines)
        and timed * 20 >= len(_words(lines))
        and in_sentences < 0.8 * len(lines)
    )


def _is_hex(lines: list[str]) -> bool:
    words = _words(lines)
    coded = [word for word in words if _HEX.fullmatch(word)]
    size = sum(map(len, coded))
    has_letters = sum(len(word) for word in coded if not word.isdigit()) * 5 > size
    return has_letters and size >= 32 and size * 2 > sum(map(len, words))


def _is_markup(lines: list[str]) -> bool:
    tags = _TAG.findall("\n".join(lines))
    return len(tags) >= _FEWEST_LINES and sum(map(len, tags)) * 6 > sum(map(len, lines))


def _is_headers(lines: list[str]) -> bool:
    """Speakers' labels look like fields, but there are few of them and sentences follow."""
    fields = [found for line in lines if (found := _FIELD.fullmatch(line))]
    on_top = {found[1].lower() for line in lines[:6] if (found := _FIELD.fullmatch(line))}
    short = [
        found[1].lower()
        for found in fields
        if len(found[2].split()) <= 5 and not found[2].endswith((".", "?", "!"))
    ]
    is_mail = len(on_top & _MAIL_FIELDS) >= 3
    return is_mail or (len(set(short)) >= 4 and len(short) >= 0.6 * len(lines))


def _is_code(lines: list[str]) -> bool:
    coded = sum(bool(_CODE_END.search(line[-200:])) for line in lines if "{" not in line[:-1])
    return coded >= _FEWEST_LINES and coded * 4 >= len(lines)


def _is_figures(lines: list[str]) -> bool:
    words = _words(lines)
    figures = sum(any(map(str.isdigit, word)) for word in words)
    return len(words) >= _FEWEST_WORDS and figures > 0.6 * len(words)


_MOSTLY: tuple[tuple[Callable[[list[str]], bool], str], ...] = (
    (_is_hex, "hex or Base64, like encoded captions or a dump of bytes"),
    (_is_timecodes, "timecodes, like a log or captions in a layout that no reader knows"),
    (_is_markup, "markup, like a piece of HTML, XML or SGML"),
    (_is_headers, "headers, like e-mail, settings or a database's records"),
    (_is_code, "program code or broken JSON"),
    (_is_figures, "figures, like a table with no header or a model's scores"),
)
