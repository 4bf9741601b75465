"""The lists of hosted services. Each function takes names, best first, and gives a file's text."""

import json
from collections.abc import Sequence

from newslm.config import Config
from newslm.release.exports.phrase_lists.list_limits import tokens, within
from newslm.text.normalizer import Normalizer

AZURE_PHRASES = 500
DEEPGRAM_TERMS, DEEPGRAM_TOKENS = 100, 500
SPEECHMATICS_ENTRIES = 1000
GOOGLE_PHRASES, GOOGLE_CHARACTERS = 1000, 100
GOOGLE_BOOST = 10  # the middle of its range. A higher one writes names that nobody said
ASSEMBLYAI_WORDS = 1000  # in all. Counting each word of a phrase is the cautious reading
MAX_WORDS = 6  # in a phrase, for AssemblyAI and Speechmatics


def azure(names: Sequence[str], config: Config) -> str:
    """A phrase list, one phrase a line."""
    return "".join(f"{name}\n" for name in names[:AZURE_PHRASES])


def deepgram(names: Sequence[str], config: Config) -> str:
    """Key terms, one a line."""
    return "".join(f"{name}\n" for name in within(names[:DEEPGRAM_TERMS], DEEPGRAM_TOKENS, tokens))


def speechmatics(names: Sequence[str], config: Config) -> str:
    """The ``additional_vocab`` part of a transcription config. Initials say how they sound."""
    normalizer = Normalizer.load(config.language, config.text.replacements)
    entries = []
    for name in _short(names)[:SPEECHMATICS_ENTRIES]:
        entry: dict[str, object] = {"content": name}
        spoken = normalizer.word(name)
        if any(word.endswith(".") for word in spoken):
            entry["sounds_like"] = [" ".join(w.upper() if w[-1] == "." else w for w in spoken)]
        entries.append(entry)
    return _json({"additional_vocab": entries})


def google(names: Sequence[str], config: Config) -> str:
    """A PhraseSet. A dollar sign would start the name of a class, so no phrase has one."""
    fit = [name for name in names if len(name) <= GOOGLE_CHARACTERS and "$" not in name]
    return _json({"phrases": [{"value": n, "boost": GOOGLE_BOOST} for n in fit[:GOOGLE_PHRASES]]})


def assemblyai(names: Sequence[str], config: Config) -> str:
    """The value of ``keyterms_prompt``: a JSON list."""
    return _json(within(_short(names), ASSEMBLYAI_WORDS, lambda name: len(name.split())))


def _short(names: Sequence[str]) -> list[str]:
    return [name for name in names if name.count(" ") < MAX_WORDS]


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, indent=1) + "\n"
