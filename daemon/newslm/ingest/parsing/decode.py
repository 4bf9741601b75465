"""The one place where users' bytes become text."""

import codecs
import re
from collections import Counter

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# As in browsers, a label stands for the superset that its senders really use.
_SUPERSETS = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
}
_LEGACY = re.compile(r"cp\d|iso8859|mac-|koi8|gb|big5|euc|shift|tis|hp-|kz|ptcp|johab")
_LABEL = re.compile(
    rb"""(?:<\?xml[^>]{0,80}encoding|<meta[^>]{0,200}charset)\s*=\s*["']?([\w.:-]{1,40})""", re.I
)

# Latin code pages, likeliest first. A text's accents belong to one language's alphabet only in
# the right one. charset-normalizer, which judges the other scripts, takes short French for Czech.
_WESTERN = ("àâçèéêëîïôùûüœ", "àèéìòù", "áéíñóúü", "àáâãçéêíóôõú", "äöüßé", "åäæéöø", "áæéíðóöúýþ")
_CENTRAL = ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_LATIN_PAGES = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "iso8859-15": _WESTERN,
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1254": ("âçğıİöşü",),
}
_JOINERS = "’–—…\xa0\xad"
_SIGNS = _JOINERS + "‘“”„«»€£¥°©®™•·§ºª¿¡½¼¾²"
_SAMPLE_BYTES = 200_000


def decode(data: bytes, declared: str | None = None) -> str:
    """The text of ``data``, with no byte-order mark. Never raises.

    Unicode is known by its look, and wins over any label. Otherwise the encoding is
    ``declared``, or that of an XML declaration or a ``<meta>`` tag, or the likeliest one.
    """
    if wide := wide_encoding(data):
        return data.decode(wide, "replace").lstrip("\ufeff")
    try:
        return data.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        pass
    if _is_mostly_utf8(data):
        return data.decode("utf-8", "newslm-stray").lstrip("\ufeff")
    data = data.removeprefix(codecs.BOM_UTF8)
    return data.decode(_legacy_encoding(data, declared), "replace")


def reversible_codec(data: bytes) -> tuple[str, str]:
    """The encoding and error handler with which ``data`` decodes, and encodes back to itself."""
    if wide := wide_encoding(data):
        return wide, "surrogatepass"
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(data):
        return "utf-8", "surrogateescape"
    return _legacy_encoding(data, None), "surrogateescape"


def wide_encoding(data: bytes) -> str | None:
    """Which UTF-16 or UTF-32 ``data`` starts in, with or without a mark, if it does."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 4 > len(head) and min(even, odd) * 10 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def is_encoding(label: str) -> bool:
    """Whether ``decode`` knows an encoding of this name."""
    name = _codec(label)
    return name.startswith(("utf-8", "utf-16", "utf-32", "ascii")) or bool(_LEGACY.match(name))


def _codec(label: str) -> str:
    try:
        name = codecs.lookup(label.strip("\"' ")).name
    except (LookupError, ValueError):
        return ""
    return _SUPERSETS.get(name, name)


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    stray = error.object[error.start : error.end]
    return ("\ufffd" if len(stray) > 1 else stray.decode("cp1252", "replace")), error.end


codecs.register_error("newslm-stray", _stray_bytes)


def _is_mostly_utf8(data: bytes) -> bool:
    """UTF-8 into which a few legacy bytes were pasted."""
    text = data.decode("utf-8", "ignore")
    stray = len(data) - len(text.encode())
    sound = len(text) - len(text.encode("ascii", "ignore"))
    return sound >= stray


def _legacy_encoding(data: bytes, declared: str | None) -> str:
    start = re.search(rb"[\x80-\xff]", data)
    sample = data[max(0, start.start() - 100) if start else 0 :][:_SAMPLE_BYTES]
    runs = [len(run) for run in re.findall(rb"[\x80-\x9f\xa1-\xff]+", sample)]
    latin = sum(length for length in runs if length > 3) * 3 <= sum(runs)
    inner = _LABEL.search(data[:4096])
    for label in (declared, inner[1].decode() if inner else None):
        name = _codec(label or "")
        # Servers say Latin-1 when they know nothing.
        if _LEGACY.match(name) and (latin or name != "cp1252"):
            return name
    if latin:
        places = Counter(re.findall(rb"(?=([\x00-\xff][\x80-\xff][\x00-\xff]))", b" %b " % sample))
        return max(_LATIN_PAGES, key=lambda page: _fit(places, page))
    from charset_normalizer import from_bytes

    best = from_bytes(sample[: sample.rfind(b" ") + 1] or sample).best()
    name = _codec(best.encoding) if best else ""
    return name if _LEGACY.match(name) else "cp1252"


def _fit(places: Counter[bytes], page: str) -> float:
    """How many non-ASCII bytes, each between its two neighbours, make sense in ``page``."""
    signs = 0
    letters: Counter[str] = Counter()
    for place, count in places.items():
        before, char, after = list(place.decode(page, "replace"))
        if char in _SIGNS:
            signs += count * (char in _JOINERS or not (before.isalpha() and after.isalpha()))
        elif char.isalpha() and not (char.isupper() and before.islower()):
            letters[char if char == "İ" else char.lower()] += count
    native = max(sum(letters[char] for char in alphabet) for alphabet in _LATIN_PAGES[page])
    if page != "cp1252":
        return signs + native
    # Western news names people from everywhere, so its letters need not share an alphabet.
    return signs + (native + sum(letters[char] for char in set("".join(_WESTERN)))) / 2
