"""Clean raw text: remove markup, repair its encoding, and give each character one plain form."""

import html
import re
import unicodedata

GARBLED = "\ufffd"

# UTF-8 that was read as Latin-1 or Windows-1252, and Windows-1252 that was read as Latin-1.
_TRAIL = "\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ"
_SUSPECT = re.compile(f"[Â-ï\x80-\x9f](?:[{_TRAIL}]|(?<=Ã) |(?<=[\x80-\x9f]))")
_BEYOND_REPAIR = re.compile("â€|Ã[\xa1-\xaa\xac\xad\xaf-\xba\xbc-\xbf]|ï¿½")
_UNUSUAL = re.compile(r"[^\n -~]")
_USUAL = b"\n" + bytes(range(ord(" "), ord("~") + 1))
_ENTITY = re.compile(r"&(?:#\w{1,7};?|[A-Za-z]\w{1,9};|(?:nbsp|amp|copy)\b|quot)")
_HIDDEN = re.compile(
    r"<(script|style)\b[^<>]{0,300}>(?:[^<]|<(?!/?\1)){0,20000}+</\1>|<!--[^<>]{0,2000}-->", re.I
)
_BLOCK = re.compile(
    r"</?(?:p|br|div|li|[uo]l|h[1-6r]|t[dhr]|table|blockquote|figcaption)(?:\s[^<>]{0,1000})?/?>"
)
_TAG = re.compile(
    r"</?[a-z][\w:-]{0,20}(?:\s[^<>=]{0,40}=[^<>]{0,1000})?\s?/?>|<!\[CDATA\[|\]\]>|</\w{1,20}>"
)
_SHORTCODE = re.compile(r"\[(?:/[a-z]\w{2,20}|[a-z_]{3,20} [a-z]{2,9}=[^\[\]]{1,300})\]")
_PLAIN = {
    **dict.fromkeys("‘’‚‛′´ʼ‹›", "'"),
    **dict.fromkeys("“”„‟«»″", '"'),
    **dict.fromkeys("‐‑‒−", "-"),
    **dict.fromkeys("\r\v\x85\u2028", "\n"),
    **dict.fromkeys("\f\u2029", "\n\n"),
    **dict.fromkeys("™®℠", " "),
    **{symbol: symbol for symbol in "ºª²³"},
    "―": "—",
    "İ": "İ",
    "⁄": "/",
    "\t": "  ",
}


def clean(text: str) -> str:
    """The text in NFC with ASCII quotes and digits. What cannot be repaired becomes `GARBLED`."""
    if "&" in text:
        for _ in range(2):  # feeds often escape twice
            text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    if "<" in text:
        text = _TAG.sub(" ", _BLOCK.sub("\n\n", _HIDDEN.sub(" ", text)))
    if "[" in text:
        text = _SHORTCODE.sub("\n\n", text)
    if "`" in text:
        text = text.replace("``", '"').replace("`", "'")
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    if "\\" in text:
        text = text.replace("\\r", " ").replace("\\n", "\n")
    if not text.isascii():
        if _SUSPECT.search(text):
            text = _BEYOND_REPAIR.sub(GARBLED, _repair(text))
        text = unicodedata.normalize("NFC", _without_stacked_marks(text))
    if not text.isascii() or text.encode().translate(None, _USUAL):
        text = _UNUSUAL.sub(lambda found: _FOLDED[found[0]], text)
    return text.replace("...", "…")


def _repair(text: str) -> str:
    import ftfy  # slow to import, and clean text never needs it

    return "\n".join(
        ftfy.fix_encoding(line) if _SUSPECT.search(line) else line for line in text.split("\n")
    )


_STACKED_MARKS = re.compile(r"[^\w\x00-\u02ff]{30,}")


def _without_stacked_marks(text: str) -> str:
    """Composing a long run of combining marks takes quadratic time, and no word has one."""
    return text if unicodedata.is_normalized("NFC", text) else _STACKED_MARKS.sub(GARBLED, text)


class _Folded(dict[str, str]):
    """Each character's plain form, worked out when first met."""

    def __missing__(self, character: str) -> str:
        kind = unicodedata.category(character)
        plain = unicodedata.normalize("NFKC", character)
        if character.isspace():
            plain = " "
        elif kind in ("Cc", "Cf") or "\ufe00" <= character <= "\ufe0f":
            plain = ""
        elif kind == "Cs":
            plain = GARBLED
        elif kind == "Nd":
            plain = str(unicodedata.digit(character))
        elif "⁄" in plain:
            plain = " " + plain.replace("⁄", "/")
        elif kind == "No":
            plain = " "  # footnote marks
        self[character] = plain
        return plain


_FOLDED = _Folded(_PLAIN)
