"""The names of currency, percent and degree signs, from Unicode's locale data (CLDR).

These serve wherever a language's own tables have no name for a sign, so that none goes unsaid.
"""

import re
import unicodedata
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale

CURRENCY_SIGNS = "".join(
    sign
    for sign in map(chr, (*range(0x24, 0x1800), *range(0x20A0, 0x20D0)))
    if unicodedata.category(sign) == "Sc"
)

# Each sign's ISO 4217 code. Where several currencies share a sign, it is the best known.
_CODES = {
    "$": "USD", "€": "EUR", "£": "GBP", "₤": "GBP", "¥": "JPY", "₹": "INR", "₽": "RUB", "₩": "KRW",
    "₺": "TRY", "₴": "UAH", "₪": "ILS", "₦": "NGN", "₱": "PHP", "₫": "VND", "฿": "THB", "₸": "KZT",
    "₼": "AZN", "₾": "GEL", "֏": "AMD", "₵": "GHS", "₡": "CRC", "₲": "PYG", "₭": "LAK", "₮": "MNT",
    "৳": "BDT", "៛": "KHR", "؋": "AFN", "US$": "USD", "R$": "BRL", "A$": "AUD", "C$": "CAD",
    "HK$": "HKD", "NZ$": "NZD",
}  # fmt: skip
_UNITS = {"%": "concentr-percent", "‰": "concentr-permille", "°": "angle-degree"}
_NOT_A_NAME = re.compile(r"\b(?:sign|symbol|mark|currency)\b")


def currency_sign_ending(text: str) -> str:
    """The currency sign at the end of a word, with any letters that belong to it, or ""."""
    if text in _CODES:
        return text
    return text[-1] if text and text[-1] in CURRENCY_SIGNS else ""


def sign_name(sign: str, language: str, count: float = 100) -> str:
    """What `count` of a sign are called: "евро" for € in Russian.

    Where CLDR has no name in the language, this is the sign's English name in Unicode.
    """
    name = ""
    if locale := _locale(language):
        from babel.numbers import get_currency_name
        from babel.units import UnknownUnitError, format_unit

        if code := _CODES.get(sign):
            name = get_currency_name(code, count, locale).replace(code, "")
        elif unit := _UNITS.get(sign):
            with suppress(UnknownUnitError):
                name = format_unit(count, unit, "long", "0", locale)
    letters = "".join(c if unicodedata.category(c)[0] in "LM" else " " for c in name)
    english = _NOT_A_NAME.sub("", unicodedata.name(sign[-1]).lower()).strip() or "currency"
    return " ".join((letters.strip() or english.replace("-", " ")).lower().split())


@cache
def _locale(language: str) -> "Locale | None":
    from babel import Locale, UnknownLocaleError  # slow to import, and seldom needed in English

    try:
        return Locale.parse(language)
    except UnknownLocaleError:
        return None
