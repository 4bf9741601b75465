"""How a CTC model that never met an English name or initialism may spell it, from its sound.

Such a model writes ``Khurana`` as ``curana`` and ``F.S.U.`` as ``efesu``, and is so sure of its
letters that no language model outweighs them. These spellings do for a CTC decoder what variant
pronunciations do for the others.
"""

import re
from collections.abc import Iterator
from string import ascii_lowercase

SHORTEST_NAME = 4  # letters. A shorter one, with a change, is mostly some other word
_INITIALISM = re.compile(r"((?:[a-z]\.){2,5})('?s|)")
_NAME = re.compile(rf"[a-z']{{{SHORTEST_NAME},}}")


def _rules(text: str) -> list[tuple[re.Pattern[str], str]]:
    """From rules of the form pattern>replacement."""
    return [(re.compile(rule.split(">")[0]), rule.split(">")[1]) for rule in text.split()]


# All of these together give the consonants their plainest English spelling.
_PLAIN = _rules(r"ck|kh|k(?![eiy])|q(?!u)>c ph>f ([^eo])\1>\1 (?<=[^cstpaeiou])h>")
# Each of these is applied alone, in one place.
_CHANGES = _rules(
    r"k>c c(?=[aoulr]|$)>k ck>k qu?>k c(?=[ei])>s c(?=[ei])>ch ch>sh ch>c ph>f z>s (?<=.)s>z j>g"
    r" x>cs w>v th>t (?<=[^cstp])h> (.)\1>\1 (?<=[aeiou])([lnstmr])(?=[aeiou])>\1\1 's$>s"
    r" a>e a>o a>u e>a e>i i>e i>y o>a o>u u>o u>oo y>i y>e ee>i oo>u ou>u ie|ei|ey>e ai|ay|ei>a"
    r" ai>i au>o ah>a a$>er a$>ar er$>a o$>ow (?<=.)e$> (?<=[^aeiouy])$>e"
)
# Two ways to write the name of each letter, from a to z.
_LETTER_NAMES = [
    dict(zip(ascii_lowercase, names.split(), strict=True))
    for names in (
        "a be se de e ef ge aich i ja ka el em en o pe cue ar es te u ve w ex why ze",
        "a bi ci di i ef gi aich i ja ca el em en o pi cu ar es ti u vi w ex why ze",
    )
]


def of_initialism(word: str) -> Iterator[str]:
    """``f.b.i.`` gives ``efbei``, ``ef be i``, ``f bi`` and more. Other words give nothing."""
    if match := _INITIALISM.fullmatch(word):
        letters, ending = match[1][::2], match[2]
        usual, other = ([names[each] for each in letters] for names in _LETTER_NAMES)
        yield from (text + ending for text in ("".join(usual), " ".join(usual), "".join(other)))
        yield from (f"{letters[:at]} {letters[at:]}{ending}" for at in range(1, len(letters)))


def of_name(word: str) -> Iterator[str]:
    """``word`` is in lower case, with no accents. The same spelling may come more than once."""
    if not _NAME.fullmatch(word):
        return
    plain = word
    for pattern, replacement in _PLAIN:
        plain = pattern.sub(replacement, plain)
    yield plain
    for text in dict.fromkeys([word, plain]):
        for pattern, replacement in _CHANGES:
            for match in pattern.finditer(text):
                yield text[: match.start()] + match.expand(replacement) + text[match.end() :]
