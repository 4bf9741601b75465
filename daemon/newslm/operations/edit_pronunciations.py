"""Checking how words are said, and correcting them."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from newslm.build import dictionary_and_exports
from newslm.errors import NewslmError, UsageError
from newslm.project.context import Project
from newslm.release import folder, wordlist
from newslm.text.written import spellings


class Doubt(NamedTuple):
    """A word of the current release whose pronunciation is guessed."""

    word: str
    written: str
    phones: str  # the likeliest guess
    confidence: float  # in that guess, from 0 to 1
    stories: int


class Said(NamedTuple):
    """One pronunciation of a word."""

    word: str
    phones: str
    origin: str  # "correction", "dictionary", "parts" or "guess"
    confidence: float | None = None  # of a guess


def guesses(project: Project, limit: int | None) -> list[Doubt]:
    """The current release's uncorrected guesses, those likely to cost the most errors first."""
    release = folder.current(project.config.models)
    if release is None:
        return []
    digest = project.store.state.get(dictionary_and_exports.DIGEST_KEY) or ""
    # They come least confident first, so each word is left with its likeliest variant.
    guessed = {g.word: g for g in project.store.pronunciations.guesses(digest)}
    for word in project.store.pronunciations.corrections():
        guessed.pop(word, None)
    costs = {}
    for rank, entry in enumerate(wordlist.entries(release / wordlist.LEXICON), 1):
        if guess := guessed.pop(entry.word.removesuffix("'s"), None):
            written = entry.written.removesuffix("'s")
            doubt = Doubt(guess.word, written, guess.phones, guess.confidence, entry.stories)
            # By Zipf's law, how often a word is said falls as 1 / rank.
            costs[doubt] = (1 - guess.confidence) / rank
    return sorted(costs, key=lambda doubt: -costs[doubt])[:limit]


def corrections(project: Project, limit: int | None) -> list[Said]:
    found = project.store.pronunciations.corrections()
    return [Said(word, phones, "correction") for word in found for phones in found[word]][:limit]


def show(project: Project, typed: Sequence[str]) -> list[Said]:
    """How the next release will say these words."""
    words = [word for text in typed for word in _words(project, text)]
    found = dictionary_and_exports.pronunciations(
        project, dictionary_and_exports.load_dictionary(project), words
    )
    confidences = {word: dict(guesses) for word, guesses in found.guesses.items()}
    return [
        Said(word, phones, found.origins[word], confidences.get(word, {}).get(phones))
        for word in words
        for phones in found.variants[word]
    ]


def correct(project: Project, typed: str, arguments: Sequence[str]) -> list[Said]:
    """Store how a word is said, from the next build on.

    Each argument is a variant. If none holds a space, they are the phones of a single variant.
    """
    word = _word(project, typed)
    variants = [unicodedata.normalize("NFC", argument).split() for argument in arguments]
    if not variants or not all(variants):
        raise UsageError(f"Give the phones of {word}, or run `newslm pronunciations forget`.")
    if all(len(variant) == 1 for variant in variants):
        variants = [[phone for (phone,) in variants]]
    phones = dictionary_and_exports.load_dictionary(project).phones
    said = dict.fromkeys(" ".join(_phone(p, phones) for p in variant) for variant in variants)
    project.store.pronunciations.correct(word, list(said))
    return [Said(word, variant, "correction") for variant in said]


def phones_like(project: Project, words: str) -> str:
    """The phones of some words of the dictionary, run together: "key eve" for Kyiv."""
    entries = dictionary_and_exports.load_dictionary(project).entries
    pieces = words.lower().replace("-", " ").split()
    if unknown := [piece for piece in pieces if piece not in entries]:
        raise UsageError(f"The dictionary has no {unknown[0][:60]!r}. Use words that it has.")
    return " ".join(entries[piece][0] for piece in pieces)


def forget(project: Project, typed: str) -> str:
    """Remove a word's correction, and give the word."""
    corrected = project.store.pronunciations.corrections()
    for word in [*_words(project, typed)[:1], *spellings(typed)]:
        if word in corrected:
            project.store.pronunciations.correct(word, [])
            return word
    raise NewslmError(f"{typed} has no correction. See `newslm pronunciations corrections`.")


def _phone(typed: str, phones: Sequence[str]) -> str:
    alike = [typed] if typed in phones else [p for p in phones if p.lower() == typed.lower()]
    if len(alike) == 1:
        return alike[0]
    stressed = [p for p in phones if p.rstrip("0123456789").lower() == typed.rstrip("012").lower()]
    raise UsageError(
        f"The dictionary has no phone {typed[:20]}. Use one of: {' '.join(stressed or phones)}"
    )


def _words(project: Project, typed: str) -> list[str]:
    """The model's words for what was typed. A spelling in the current release wins."""
    words = project.normalizer.word(typed)
    if release := folder.current(project.config.models):
        on_air = set(map(str.lower, wordlist.words(release)))
        for word in [" ".join(words), *spellings(typed)]:
            if word in on_air:
                return [word]
    if not words:
        raise UsageError(f"{typed[:60]!r} holds no word. Give one as a story would spell it.")
    return words


def _word(project: Project, typed: str) -> str:
    word, *others = _words(project, typed)
    if others:
        raise UsageError(
            f"{typed[:60]} is several words in the model ({word}, {others[0]}). Correct each one."
        )
    return word
