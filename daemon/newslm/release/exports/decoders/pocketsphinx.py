"""pocketsphinx: its binary model, and the dictionary in the one style that it reads."""

import re
import sys
from importlib.util import find_spec
from pathlib import Path

from newslm.config import Config
from newslm.lexicon.dictionary import Style
from newslm.release.exports.source import Source, run
from newslm.release.folder import ARPA

_STRESS = re.compile(r"\b([AEIOU][A-Z]{1,2})[012]\b")  # on ARPAbet's vowels
_CONVERT = """
import sys
from pocketsphinx import NGramModel
NGramModel.readfile(sys.argv[1]).write(sys.argv[2], NGramModel.str_to_type("bin"))
"""


def lacks(config: Config) -> str | None:
    if config.pronunciations.dictionary is None:
        return "a dictionary. Set pronunciations.dictionary"
    if find_spec("pocketsphinx") is None:
        return "the pocketsphinx package. Run `pip install pocketsphinx`"
    return None


def write(source: Source, folder: Path) -> None:
    assert source.spoken
    dictionary, words = source.spoken.dictionary, source.spoken.words
    if _STRESS.search(" ".join(dictionary.phones)):
        words = {
            word: list(dict.fromkeys(_STRESS.sub(r"\1", phones) for phones in variants))
            for word, variants in words.items()
        }
    (folder / "lexicon.dict").write_text(dictionary.text(words.items(), Style()), encoding="utf-8")
    convert(source.draft / ARPA, folder / "lm.bin")


def convert(arpa: Path, binary: Path) -> None:
    run("pocketsphinx", [sys.executable, "-P", "-c", _CONVERT, arpa, binary])
