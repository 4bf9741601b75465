"""flashlight's lexicon decoder, as in torchaudio and Riva: each word's tokens, and the token list.

The decoder's language model is the release's own ``lm.arpa``.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

from newslm.config import Config
from newslm.lexicon.letters import fold
from newslm.release import wordlist
from newslm.release.exports.decoders import acoustic_tokens, sound_alikes
from newslm.release.exports.decoders.acoustic_tokens import AcousticTokens
from newslm.release.exports.decoders.token_spelling import Speller, report_unspelled
from newslm.release.exports.source import Source
from newslm.text.languages.language_registry import find_language

BLANK = "<blk>"  # for a blank that has no name. flashlight cannot read an empty token, or a space
BOUNDARY = "|"
WORDS_PER_SPELLING = 6  # flashlight's trie drops any more, and prints an error for each


def write(source: Source, folder: Path) -> None:
    tokens = acoustic_tokens.configured(source.config)
    write_files(
        source.written_forms(), tokens, folder, other_spellings(source.draft, source.config)
    )


def other_spellings(release: Path, config: Config) -> dict[str, list[str]]:
    """Sound-alikes of the initialisms, and of the likeliest names that the base lexicon lacks."""
    limit = config.exports.sound_alike_names
    if not limit or find_language(config.language).code != "en":
        return {}
    entries = list(wordlist.entries(release / wordlist.LEXICON))
    new = sorted(wordlist.new_in_first_release(entries), key=lambda row: row.reason != "added")
    names = [row.word for row in new if row.reason == "added" or not row.written.islower()]
    found = {name: list(sound_alikes.of_name(fold(name))) for name in names[:limit]}
    initialisms = (row.word for row in entries if "." in row.word)
    return found | {word: list(sound_alikes.of_initialism(word)) for word in initialisms}


def write_files(
    words: Mapping[str, str],
    tokens: AcousticTokens,
    folder: Path,
    others: Mapping[str, Iterable[str]] | None = None,
) -> None:
    """``words`` maps each word of the model to its written form, likeliest first.

    ``others`` has more spellings of some words, all in lower case. One that is a word's own
    spelling is left out, so that a name that was heard right does not become a likelier one.
    """
    speller, renamed = Speller(tokens), {"": BLANK, " ": BOUNDARY}
    sharing: Counter[str] = Counter()

    def spell(texts: Iterable[str], written: str) -> list[str]:
        cased = dict.fromkeys(each for text in texts for each in speller.texts(text, written))
        found = filter(None, map(speller.tokens, cased))
        return [" ".join([renamed.get(token, token) for token in each]) for each in found]

    def lines_of(word: str, spellings: Iterable[str]) -> list[str]:
        kept = [each for each in dict.fromkeys(spellings) if sharing[each] < WORDS_PER_SPELLING]
        sharing.update(kept)
        return [f"{word}\t{spelling}\n" for spelling in kept]

    lines = {word: lines_of(word, spell([word], written)) for word, written in words.items()}
    report_unspelled([word for word in words if not lines[word]], len(words), folder)
    own = set(sharing)
    for word, written in words.items():
        if others and lines[word] and (texts := others.get(word.lower())):
            lines[word] += lines_of(word, (s for s in spell(texts, written) if s not in own))
    labels = [renamed.get(label, label) for label in tokens.labels]
    labels += [BLANK] * (tokens.blank is None)
    (folder / "lexicon.txt").write_text("".join(map("".join, lines.values())), encoding="utf-8")
    (folder / "tokens.txt").write_text("\n".join([*labels, ""]), encoding="utf-8")
