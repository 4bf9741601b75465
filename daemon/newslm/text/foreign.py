"""Detect a story that is in another language, or is gibberish, from a few hundred of its words."""

import re
from collections.abc import Sequence

from newslm.text.common_words import COMMON
from newslm.text.language import Language

_ANY_COMMON = frozenset().union(*COMMON.values())
_SAMPLE_CHARACTERS = 2400
_MIN_EVIDENCE = 4  # distinct common words of another language; a headline's names give fewer
_LONG_ENOUGH = 60  # words, by which any prose has used some of its commonest
_UNPRONOUNCEABLE = re.compile(r"[b-df-hj-np-tv-xz]{5}|q[^ua ]|[jvxz][bcdfgjkqvxz]|[bcfghkpvw][qxz]")


def is_foreign(sentences: Sequence[str], language: Language) -> bool:
    step = max(1, len(sentences) // 16)
    words = " ".join(sentences[::step])[:_SAMPLE_CHARACTERS].lower().split()
    if not words:
        return True
    if language.script != "LATIN":
        return len(words) > 5 and sum(map(str.isascii, words)) > 0.6 * len(words)
    own = COMMON.get(language.code, frozenset())
    hits = sum(map(own.__contains__, words))
    distinct = frozenset(words)
    found = len(distinct & own)
    if hits >= 0.3 * len(words) and found > 12:
        return False
    strangers = (distinct & _ANY_COMMON) - own
    other_language_words = 0
    if len(strangers) >= _MIN_EVIDENCE:  # seldom so in a short story, which is spared the search
        other_language_words = max(len(strangers & other) for other in COMMON.values())
    if own and other_language_words >= _MIN_EVIDENCE and other_language_words > 1.5 * found:
        return True
    if not own:  # only plenty of another language's words can tell
        share = max(sum(map(other.__contains__, words)) for other in COMMON.values()) / len(words)
        if other_language_words >= 8 and share >= 0.3:
            return True
    if hits >= 0.05 * len(words):
        return False
    if own and len(words) >= _LONG_ENOUGH and hits < 0.02 * len(words):
        return True
    if len(_UNPRONOUNCEABLE.findall(" ".join(words))) < 4:
        return False
    long_words = [word for word in words if len(word) > 3 and "." not in word]
    unpronounceable = sum(bool(_UNPRONOUNCEABLE.search(word)) for word in long_words)
    return unpronounceable >= 4 and unpronounceable > 0.35 * len(long_words)
