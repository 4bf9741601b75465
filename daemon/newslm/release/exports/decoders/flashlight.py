"""flashlight's lexicon decoder, as in torchaudio and Riva: each word's tokens, and the token list.

The decoder's language model is the release's own ``lm.arpa``.
"""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from newslm.release.exports.decoders import acoustic_tokens
from newslm.release.exports.decoders.acoustic_tokens import AcousticTokens
from newslm.release.exports.decoders.token_spelling import Speller, report_unspelled
from newslm.release.exports.source import Source

BLANK = "<blk>"  # for a blank that has no name. flashlight cannot read an empty token, or a space
BOUNDARY = "|"
WORDS_PER_SPELLING = 6  # flashlight's trie drops any more, and prints an error for each


def write(source: Source, folder: Path) -> None:
    write_files(source.written_forms(), acoustic_tokens.configured(source.config), folder)


def write_files(words: Mapping[str, str], tokens: AcousticTokens, folder: Path) -> None:
    """``words`` maps each word of the model to its written form, likeliest first."""
    speller, renamed = Speller(tokens), {"": BLANK, " ": BOUNDARY}
    sharing: Counter[str] = Counter()
    lines, unspelled = [], []
    for word, written in words.items():
        found = filter(None, map(speller.tokens, speller.texts(word, written)))
        spellings = [" ".join([renamed.get(token, token) for token in each]) for each in found]
        spellings = [s for s in dict.fromkeys(spellings) if sharing[s] < WORDS_PER_SPELLING]
        sharing.update(spellings)
        lines += [f"{word}\t{spelling}\n" for spelling in spellings]
        if not spellings:
            unspelled.append(word)
    report_unspelled(unspelled, len(words), folder)
    labels = [renamed.get(label, label) for label in tokens.labels]
    labels += [BLANK] * (tokens.blank is None)
    (folder / "lexicon.txt").write_text("".join(lines), encoding="utf-8")
    (folder / "tokens.txt").write_text("\n".join([*labels, ""]), encoding="utf-8")
