"""The lists of open recognisers. Each function takes names, best first, and gives a file's text."""

from collections.abc import Iterator, Sequence
from itertools import islice

from newslm.config import Config
from newslm.lexicon.letters import fold
from newslm.release.exports.phrase_lists.list_limits import tokens, within
from newslm.text.languages.language_registry import find_language
from newslm.text.normalizer import Normalizer

WHISPER_TOKENS = 220  # it keeps 223, and cuts a longer prompt from the front, where the best are
BOOSTED_PHRASES = 1000  # both take far more, but every boosted phrase can displace a right word


def whisper(names: Sequence[str], config: Config) -> str:
    """A prompt: the names with commas between, and a full stop."""
    kept = within(names, WHISPER_TOKENS, tokens)
    return ", ".join(kept).removesuffix(".") + ".\n" if kept else ""


def nemo(names: Sequence[str], config: Config) -> str:
    """A ``key_phrases_file``, one phrase a line."""
    return _lines(names, config, config.names.nemo_case)


def sherpa_onnx(names: Sequence[str], config: Config) -> str:
    """A hotwords file, one phrase a line. A word that starts with one of :#@ would be an option."""
    plain = [name for name in names if not any(word[0] in ":#@" for word in name.split())]
    return _lines(plain, config, config.names.sherpa_onnx_case)


def _lines(names: Sequence[str], config: Config, case: str) -> str:
    phrases = iter(names) if case == "written" else _spoken(names, config)
    kept = dict.fromkeys(islice(phrases, BOOSTED_PHRASES))
    return "".join(f"{phrase.upper() if case == 'upper' else phrase}\n" for phrase in kept)


def _spoken(names: Sequence[str], config: Config) -> Iterator[str]:
    """For a model whose tokens have one case, and no figures or punctuation: "g twenty"."""
    normalizer = Normalizer.load(config.language, config.text.replacements)
    has_accents = find_language(config.language).code != "en"
    for name in names:
        if phrase := " ".join(normalizer.word(name)).replace(".", ""):
            yield phrase if has_accents else fold(phrase)
