"""What a recogniser needs beside the model: its dictionary, and files in its own formats."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from newslm.config import Config
from newslm.errors import UsageError
from newslm.project.context import Project
from newslm.project.progress import Progress
from newslm.release import wordlist

if TYPE_CHECKING:
    from newslm.lexicon.dictionary import Dictionary, Phones
    from newslm.lexicon.g2p import Guess
    from newslm.lexicon.pronounce import Pronounced
    from newslm.release.exports.source import Spoken
    from newslm_storage.pronunciations import Pronunciations

DIGEST_KEY = "dictionary"  # in the store's state: the dictionary that was last written from


def require_tools(config: Config) -> None:
    """Fail on a missing dictionary or export tool now, so that no build runs in vain."""
    path = config.pronunciations.dictionary
    if path and not path.is_file():
        raise UsageError(f"There is no dictionary at {path}. Correct pronunciations.dictionary.")
    if config.exports.formats:
        from newslm.release.exports import write_exports

        write_exports.require_tools(config)


def complete_release(
    project: Project, draft: Path, write_smaller: Callable[[int, Path], None]
) -> None:
    """Add the dictionary and the exports that the config asks for."""
    require_tools(project.config)
    spoken = None
    if project.config.pronunciations.dictionary:
        spoken = write_dictionary(project, wordlist.words(draft), draft / wordlist.DICTIONARY)
    if project.config.exports.formats:
        from newslm.release.exports.source import Source
        from newslm.release.exports.write_exports import write_exports

        with project.progress("Exporting", None):
            write_exports(Source(draft, project.config, spoken, write_smaller))


def write_dictionary(project: Project, words: Sequence[str], path: Path) -> "Spoken":
    """Write a pronunciation for each word, spelled as given, in the user's dictionary's style."""
    from newslm.release.exports.source import Spoken

    dictionary = load_dictionary(project)
    found = pronunciations(project, dictionary, map(str.lower, words))
    spoken = Spoken(dictionary, {word: found.variants[word.lower()] for word in words})
    path.write_text(dictionary.text(spoken.words.items()), encoding="utf-8")
    project.store.state.set(DIGEST_KEY, dictionary.digest)
    return spoken


def load_dictionary(project: Project) -> "Dictionary":
    from newslm.lexicon.dictionary import read_dictionary

    if project.config.pronunciations.dictionary is None:
        raise UsageError("There is no dictionary. Set pronunciations.dictionary in the config.")
    return read_dictionary(project.config.pronunciations.dictionary)


def pronunciations(
    project: Project, dictionary: "Dictionary", words: Iterable[str]
) -> "Pronounced":
    """Pronounce lower-case words as a build does, and store any new guesses."""
    from newslm.lexicon.pronounce import pronounce

    return pronounce(
        words,
        dictionary,
        _corrections(project.store.pronunciations, dictionary),
        lambda unknown: _guesses(
            project.store.pronunciations, project.config, project.progress, dictionary, unknown
        ),
    )


def _corrections(store: "Pronunciations", dictionary: "Dictionary") -> "dict[str, list[Phones]]":
    """The user's corrections, less any that use a phone which this dictionary lacks."""
    corrections = store.corrections()
    phones = set(dictionary.phones) if corrections else set()
    unfit = [word for word, said in corrections.items() if set(" ".join(said).split()) - phones]
    if unfit:
        import structlog

        structlog.get_logger().warning(
            "corrections_ignored", reason="the dictionary lacks their phones", words=unfit[:10]
        )
    return {word: said for word, said in corrections.items() if word not in unfit}


def _guesses(
    store: "Pronunciations",
    config: Config,
    progress: Progress,
    dictionary: "Dictionary",
    words: Sequence[str],
) -> "Mapping[str, Sequence[Guess]]":
    """A word is guessed once for each dictionary, so that it sounds the same every day."""
    from newslm.lexicon.g2p import Guess, Guesser
    from newslm_storage.pronunciations import Guess as Stored

    kept: dict[str, list[Guess]] = {}
    for row in sorted(store.guesses(dictionary.digest), key=lambda row: -row.confidence):
        kept.setdefault(row.word, []).append(Guess(row.phones, row.confidence))
    missing = [word for word in words if word not in kept]
    if not missing:
        return kept
    guesser = Guesser(dictionary, config.cache / "g2p", config.build.workers)
    with progress("Pronouncing new words", None):
        fresh = guesser.guess(missing)
    store.save_guesses(
        Stored(word, phones, "g2p", confidence, dictionary.digest)
        for word, variants in fresh.items()
        for phones, confidence in variants
    )
    return kept | fresh
