"""Numbers as words, from the rules that Unicode publishes for each language."""

from functools import cache, lru_cache

from unicode_rbnf import FormatPurpose, RbnfEngine
from unicode_rbnf.engine import RbnfError

MAX_DIGITS = 15


def spelled_locales() -> list[str]:
    return RbnfEngine.get_supported_languages()


@cache
def _engine(locale: str) -> RbnfEngine:
    return RbnfEngine.for_language(locale)


@cache
def _cardinal_rules(locale: str) -> str:
    return _engine(locale).format_number(2, FormatPurpose.CARDINAL).text_ruleset


@lru_cache(maxsize=1 << 17)
def spell(locale: str, number: float, rules: str | None = None) -> str:
    """The number in lower-case words, or "" where the locale's rules do not reach it."""
    try:
        chosen = [rules or _cardinal_rules(locale)]
        text = _engine(locale).format_number(number, ruleset_names=chosen).text
    except (RbnfError, ValueError, KeyError, RecursionError):
        return ""
    return " ".join(text.lower().replace("-", " ").replace(",", " ").split())


_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
ROMAN = {"X" * (value // 10) + _UNITS[value % 10]: value for value in range(1, 40)}
