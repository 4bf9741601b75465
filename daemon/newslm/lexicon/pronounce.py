"""A pronunciation for every word, from the most trusted source that has one."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from newslm.lexicon.dictionary import Dictionary, Phones
from newslm.lexicon.g2p import Guess
from newslm.lexicon.letters import fold
from newslm.lexicon.parts import Joiner, Recipe

Origin = Literal["correction", "dictionary", "parts", "guess"]


class Pronounced(NamedTuple):
    variants: dict[str, Sequence[Phones]]
    origins: dict[str, Origin]
    guesses: Mapping[str, Sequence[Guess]]  # of the words whose origin is "guess"


def pronounce(
    words: Iterable[str],
    dictionary: Dictionary,
    corrections: Mapping[str, Sequence[Phones]],
    guess: Callable[[Sequence[str]], Mapping[str, Sequence[Guess]]],
) -> Pronounced:
    """Pronounce lower-case words, and the parts that they are made from.

    ``guess`` is called at most once. A possessive is made from its stem even where the dictionary
    has it, if the stem was corrected.
    """
    entries, joiner = dictionary.entries, Joiner(dictionary.entries)
    possessives = {f"{word}'s" for word in corrections}
    variants: dict[str, Sequence[Phones]] = {}
    origins: dict[str, Origin] = {}
    recipes: dict[str, Recipe] = {}
    unknown: set[str] = set()
    waiting = list(words)
    while waiting:
        word = waiting.pop()
        if word in corrections:
            variants[word], origins[word] = corrections[word], "correction"
        elif word in possessives and (recipe := joiner.recipe(word)):
            recipes[word] = recipe
            waiting += recipe.parts
        elif known := entries.get(word) or entries.get(fold(word, dictionary.alphabet)):
            variants[word], origins[word] = known, "dictionary"
        elif name := joiner.letter_name(word):
            variants[word], origins[word] = [name], "dictionary"
        elif recipe := joiner.recipe(word):
            recipes[word] = recipe
            waiting += recipe.parts
        else:
            unknown.add(word)

    guesses = guess(sorted(unknown)) if unknown else {}
    for word in unknown:
        variants[word], origins[word] = [each.phones for each in guesses[word]], "guess"

    for word in sorted(recipes, key=len):  # a part is shorter than its whole
        parts = [variants[part] for part in recipes[word].parts]
        variants[word], origins[word] = joiner.join(parts, recipes[word].ending), "parts"
    return Pronounced(variants, origins, {word: guesses[word] for word in unknown})
