"""Each decoder as a function from a model and audio files to words, through the product's exports.

Exports and hypotheses are kept by the hash of what they come from, so a run can be resumed.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path

import numpy as np
from pocketsphinx import get_model_path

from benchmarks.decoding import pronunciations, pyctcdecode_worker
from benchmarks.decoding.flashlight_decoder import FlashlightDecoder, Settings
from benchmarks.rig import standard, synthetic_speech
from benchmarks.rig.speech_models import save
from newslm.config.export_settings import Exports
from newslm.lexicon.dictionary import read_dictionary
from newslm.lexicon.pronounce import pronounce
from newslm.ngram.arpa_read import read_arpa
from newslm.release import manifest, wordlist
from newslm.release.exports.decoders import flashlight, pyctcdecode
from newslm.release.exports.decoders.acoustic_tokens import AcousticTokens, read_tokens

SPHINX_OWN = Path(get_model_path("en-us/en-us.lm.bin"))  # the model that pocketsphinx comes with
EXPORT_CODE = ("lexicon", "release/exports/decoders")
FOLDER = standard.FOLDER / "decoding"

Changes = Mapping[str, float]  # to the decoder's documented settings, or to this one of the export
SOUND_ALIKES = "sound_alike_names"
sha256 = cache(manifest.sha256)


def lexicon(arpa: Path) -> list[str]:
    return arpa.with_suffix(".words").read_text(encoding="utf-8").split()


def without_model(audio: Sequence[Path]) -> list[str]:
    """wav2vec2's likeliest token in each frame."""
    tokens, heard = _tokens(), []
    for path in synthetic_speech.acoustic_scores(audio):
        labels = [tokens.labels[best] for best, _ in groupby(np.load(path).argmax(axis=1))]
        heard.append("".join(x for x in labels if len(x) == 1).replace("|", " "))
    return heard


def by_flashlight(arpa: Path, audio: Sequence[Path], changes: Changes) -> list[str]:
    def write(folder: Path) -> None:
        lists, words, others = standard.word_lists(arpa), {}, {}
        if lists.exists():  # a lexicon that is never updated has none
            words = {row.word: row.written for row in wordlist.entries(lists / wordlist.LEXICON)}
            config = standard.project(f"exports.{SOUND_ALIKES}={names}").config
            others = flashlight.other_spellings(lists, config)
        words = words or {word: word for word in lexicon(arpa)}
        flashlight.write_files(words, _tokens(), folder, others)

    changes = dict(changes)
    names = changes.pop(SOUND_ALIKES, Exports().sound_alike_names)
    export = _export(f"flashlight-{names}", arpa.with_suffix(".words"), write)
    settings = Settings()._replace(**changes)
    paths = _heard(audio, sha256(arpa), sha256(export / "lexicon.txt"), settings)
    for scores, path in zip(synthetic_speech.acoustic_scores(audio), paths, strict=True):
        if not path.exists():
            save(path, _flashlight(arpa, export).decode(np.load(scores), settings).encode())
    return [path.read_text(encoding="utf-8") for path in paths]


def by_pyctcdecode(arpa: Path, audio: Sequence[Path], changes: Changes) -> list[str]:
    def write(folder: Path) -> None:
        pyctcdecode.write_files(read_arpa(arpa, lower=True), {}, _tokens(), folder)

    python = os.environ.get("NEWSLM_PYCTCDECODE_PYTHON")
    if not python:
        sys.exit("Set NEWSLM_PYCTCDECODE_PYTHON to a Python that has pyctcdecode and kenlm.")
    export = _export("pyctcdecode", arpa, write)
    settings = pyctcdecode.ATTRIBUTES | pyctcdecode_worker.SEARCH | changes
    paths = _heard(audio, export.name, settings)
    pairs = zip(synthetic_speech.acoustic_scores(audio), paths, strict=True)
    if jobs := [(str(scores), settings, str(path)) for scores, path in pairs if not path.exists()]:
        command = [python, "-I", pyctcdecode_worker.__file__, export]
        done = subprocess.run(command, input=json.dumps(jobs), capture_output=True, text=True)
        if done.returncode:
            sys.exit(f"pyctcdecode failed: {done.stderr[-600:]}")
    return [path.read_text(encoding="utf-8") for path in paths]


def by_pocketsphinx(arpa: Path, audio: Sequence[Path], changes: Changes) -> list[str]:
    """It keeps its own settings for every model."""
    words = pronunciations.CMUDICT if arpa == SPHINX_OWN else dictionary(arpa)
    return synthetic_speech.decode(arpa, words, audio)


DECODERS = {
    "flashlight": by_flashlight,
    "pyctcdecode": by_pyctcdecode,
    "pocketsphinx": by_pocketsphinx,
}


def dictionary(arpa: Path) -> Path:
    """The pronunciations of a model's words. A word has the same ones in every model."""

    def write(folder: Path) -> None:
        whole, words = read_dictionary(pronunciations.CMUDICT), lexicon(arpa)
        said = pronounce(words, whole, {}, pronunciations.guesser().guess).variants
        text = whole.text((word, said[word]) for word in words)
        (folder / "lexicon.dict").write_text(text, encoding="utf-8")

    return _export("dictionary", arpa.with_suffix(".words"), write) / "lexicon.dict"


def _export(name: str, source: Path, write: Callable[[Path], None]) -> Path:
    folder = FOLDER / f"{name}-{sha256(source)[:16]}-{standard.code_version(*EXPORT_CODE)}"
    if not folder.exists():
        draft = folder.with_suffix(".draft")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        write(draft)
        draft.rename(folder)
    return folder


def _heard(audio: Sequence[Path], *inputs: object) -> list[Path]:
    folder = FOLDER / "heard" / hashlib.sha256(repr(inputs).encode()).hexdigest()[:20]
    return [folder / path.stem for path in audio]


def _tokens() -> AcousticTokens:
    return read_tokens(synthetic_speech.wav2vec2_tokens())


_flashlight = lru_cache(1)(FlashlightDecoder)
