"""A pronunciation for every word, from the most trusted source that has one."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from newslm.lexicon.dictionary import Dictionary, Phones
from newslm.lexicon.g2p import Guess
from newslm.lexicon.letters import fold
from newslm.lexicon.parts import Joiner, Recipe

Origin = Literal["correction", "dictionary", "parts", "guess"]


class Pronunciation(NamedTuple):
    variants: Sequence[Phones]
    origin: Origin
    confidence: float = 1.0


def pronounce(
    words: Iterable[str],
    dictionary: Dictionary,
    corrections: Mapping[str, Sequence[Phones]],
    guess: Callable[[Sequence[str]], Mapping[str, Guess]],
) -> dict[str, Pronunciation]:
    """Pronounce lower-case words, and the parts that they are made from.

    ``guess`` is called at most once. A possessive is made from its stem even where the dictionary
    has it, if the stem was corrected.
    """
    entries, joiner = dictionary.entries, Joiner(dictionary.entries)
    found: dict[str, Pronunciation] = {}
    recipes: dict[str, Recipe] = {}
    unknown: set[str] = set()
    waiting = list(words)
    while waiting:
        word = waiting.pop()
        if word in corrections:
            found[word] = Pronunciation(corrections[word], "correction")
        elif word.endswith("'s") and word[:-2] in corrections and (recipe := joiner.recipe(word)):
            recipes[word] = recipe
            waiting += recipe.parts
        elif variants := entries.get(word) or entries.get(fold(word, dictionary.alphabet)):
            found[word] = Pronunciation(variants, "dictionary")
        elif name := joiner.letter_name(word):
            found[word] = Pronunciation([name], "dictionary")
        elif recipe := joiner.recipe(word):
            recipes[word] = recipe
            waiting += recipe.parts
        else:
            unknown.add(word)

    guesses = guess(sorted(unknown)) if unknown else {}
    for word in unknown:
        phones, confidence = guesses[word]
        found[word] = Pronunciation([phones], "guess", confidence)

    for word in sorted(recipes, key=len):  # a part is shorter than its whole
        parts = [found[part] for part in recipes[word].parts]
        variants = joiner.join([part.variants for part in parts], recipes[word].ending)
        found[word] = Pronunciation(variants, "parts", min(part.confidence for part in parts))
    return found
