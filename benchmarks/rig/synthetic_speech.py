"""A rig for word errors without recordings: piper speaks, and pocketsphinx listens.

Needs `pip install piper-tts huggingface_hub`. piper-tts is GPL, so newslm does not depend on it.
Audio is cached by its sentence, and hypotheses by the model and the dictionary.

The decoder keeps its own settings. A narrower search is three times as fast, but nearly doubles the
errors, and costs a large lexicon more than a small one.
"""

import hashlib
import json
import re
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from scipy.signal import resample_poly

from newslm.release.exports.decoders.pocketsphinx import convert
from newslm.release.manifest import sha256

FOLDER = Path(__file__).parents[2] / ".benchmarks" / "speech"
VOICE = "en/en_US/john/medium/en_US-john-medium.onnx"
RATE = 16_000
HISS = 10  # some 50 dB below the speech
WORKERS = 2


def speak(sentences: Sequence[str], workers: int = WORKERS) -> list[Path]:
    """A file of 16-bit samples for each spoken-form sentence."""
    missing = [sentence for sentence in dict.fromkeys(sentences) if not _audio(sentence).exists()]
    if missing:
        if not (find_spec("piper") and find_spec("huggingface_hub")):
            sys.exit("This benchmark needs a voice. Run `pip install piper-tts huggingface_hub`.")
        from huggingface_hub import hf_hub_download

        hf_hub_download("rhasspy/piper-voices", f"{VOICE}.json")
        voice = hf_hub_download("rhasspy/piper-voices", VOICE)
        with ProcessPoolExecutor(workers) as pool:
            list(pool.map(partial(_say, voice), missing))
    return [_audio(sentence) for sentence in sentences]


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
        binary = FOLDER / "models" / f"{model}.bin"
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


def _save(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.with_suffix(".part").write_bytes(data)
    path.with_suffix(".part").replace(path)


@cache
def _voice(path: str) -> Any:
    import onnxruntime
    from piper import PiperVoice
    from piper.config import PiperConfig

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    config = PiperConfig.from_dict(json.loads(Path(f"{path}.json").read_bytes()))
    return PiperVoice(session=onnxruntime.InferenceSession(path, options), config=config)


def _say(model: str, sentence: str) -> None:
    from piper import SynthesisConfig

    voice = _voice(model)
    text = re.sub(r"\b(?:[a-z]\.)+", lambda letters: letters[0].upper(), sentence.lower())
    chunks = voice.synthesize(f"{text}.", SynthesisConfig(noise_scale=0, noise_w_scale=0))
    wave = np.concatenate([chunk.audio_float_array for chunk in chunks])
    samples = resample_poly(wave, RATE, voice.config.sample_rate) * 0.8 * 32767
    # No microphone gives pure silence, and the decoder hears words in its edges.
    samples = np.pad(samples, RATE // 10)
    samples += np.random.default_rng(0).normal(0, HISS, len(samples))
    _save(_audio(sentence), samples.clip(-32767, 32767).astype("<i2").tobytes())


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
    _save(folder / audio.stem, (heard.hypstr if heard else "").encode())
