"""Speech for the benchmarks: piper speaks, and wav2vec2, Whisper and pocketsphinx listen.

The first three run in the Python that NEWSLM_ASR_PYTHON names, or else in this one. It needs
piper-tts, torch, transformers and faster-whisper. piper-tts is GPL, so newslm does not use it.
Audio is kept by its sentence, scores by their audio, and hypotheses by the model and dictionary.

pocketsphinx keeps its own settings. A narrower search is three times as fast, but nearly doubles
the errors, and costs a large lexicon more than a small one.
"""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import Any

from benchmarks.rig import speech_models
from benchmarks.rig.speech_models import RATE, VOICE, save
from newslm.release.exports.decoders.pocketsphinx import convert
from newslm.release.manifest import sha256

FOLDER = Path(__file__).parents[2] / ".benchmarks" / "speech"
WORKERS = 2


def speak(sentences: Sequence[str], workers: int = WORKERS) -> list[Path]:
    """A file of 16-bit samples for each spoken-form sentence."""
    _make("speak", {_audio(sentence): sentence for sentence in sentences}, workers)
    return [_audio(sentence) for sentence in sentences]


def acoustic_scores(audio: Sequence[Path], workers: int = WORKERS) -> list[Path]:
    """A .npy file of wav2vec2's log probabilities for each audio file."""
    paths = [FOLDER / "scores" / f"{path.stem}.npy" for path in audio]
    _make("score", dict(zip(paths, map(str, audio), strict=True)), workers)
    return paths


def whisper(clips: Sequence[Sequence[Path]], prompt: str) -> list[str]:
    """What whisper-base writes for each clip, which is some audio files one after the other."""
    jobs = [json.dumps([list(map(str, clip)), prompt]) for clip in clips]
    paths = [FOLDER / "transcripts" / _hash(job) for job in jobs]
    _make("transcribe", dict(zip(paths, jobs, strict=True)), 1)
    return [path.read_text(encoding="utf-8") for path in paths]


def wav2vec2_tokens() -> Path:
    """The acoustic model's own vocab.json."""
    path = FOLDER / "vocab.json"
    _make("fetch", {path: path.name}, 1)
    return path


def _make(task: str, wanted: Mapping[Path, str], workers: int) -> None:
    """Have speech_models.py write those of the files that are missing."""
    jobs = [(given, str(path)) for path, given in wanted.items() if not path.exists()]
    python = os.environ.get("NEWSLM_ASR_PYTHON") or sys.executable

    def run(share: Sequence[tuple[str, str]]) -> None:
        command = [python, "-P", speech_models.__file__, task]
        done = subprocess.run(command, input=json.dumps(share), capture_output=True, text=True)
        if done.returncode:
            sys.exit(
                f"{done.stderr[-600:]}\nSet NEWSLM_ASR_PYTHON to a Python that has piper-tts, "
                "torch, transformers and faster-whisper."
            )

    with ThreadPoolExecutor(workers) as pool:
        list(pool.map(run, filter(None, (jobs[i::workers] for i in range(workers)))))


def seconds(audio: Sequence[Path]) -> float:
    return sum(path.stat().st_size for path in audio) / (2 * RATE)


def decode(
    arpa: Path, dictionary: Path, audio: Sequence[Path], workers: int = WORKERS
) -> list[str]:
    """What pocketsphinx hears in each file. A run that is stopped loses nothing."""
    model = sha256(arpa)[:16]
    folder = FOLDER / "heard" / _hash(f"{model} {sha256(dictionary)}")
    missing = [path for path in dict.fromkeys(audio) if not (folder / path.stem).exists()]
    if missing:
        binary = arpa if arpa.suffix == ".bin" else FOLDER / "models" / f"{model}.bin"
        if not binary.exists():
            binary.parent.mkdir(parents=True, exist_ok=True)
            convert(arpa, binary.with_suffix(".part"))
            binary.with_suffix(".part").replace(binary)
        with ProcessPoolExecutor(workers) as pool:
            list(pool.map(partial(_hear, binary, dictionary, folder), missing))
    return [(folder / path.stem).read_text(encoding="utf-8") for path in audio]


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:20]


def _audio(sentence: str) -> Path:
    return FOLDER / "audio" / f"{_hash(f'{VOICE} {sentence.lower()}')}.raw"


@cache
def _decoder(binary: Path, dictionary: Path) -> Any:
    from pocketsphinx import Decoder

    return Decoder(lm=str(binary), dict=str(dictionary), loglevel="ERROR")


def _hear(binary: Path, dictionary: Path, folder: Path, audio: Path) -> None:
    decoder = _decoder(binary, dictionary)
    decoder.reinit_feat()  # or its estimate of the noise would depend on the file before
    decoder.start_utt()
    decoder.process_raw(audio.read_bytes(), full_utt=True)
    decoder.end_utt()
    heard = decoder.hyp()
    save(folder / audio.stem, (heard.hypstr if heard else "").encode())
