"""Runs piper, wav2vec2 and Whisper in the Python of NEWSLM_ASR_PYTHON. It imports nothing of ours.

    python speech_models.py speak|score|transcribe|fetch < jobs.json

The jobs are a list of pairs: a sentence or an audio file, and the file to write. Audio is 16-bit
mono at 16 kHz. Each file is written whole or not at all, so a run that is stopped loses nothing.
"""

import io
import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

VOICE = "en/en_US/john/medium/en_US-john-medium.onnx"
ACOUSTIC_MODEL = "facebook/wav2vec2-base-960h"
WHISPER = "openai/whisper-base"
RATE = 16_000
HISS = 10  # some 50 dB below the speech


def speaker() -> Callable[[str], bytes]:
    """From a spoken-form sentence to its samples."""
    import onnxruntime
    from huggingface_hub import hf_hub_download
    from piper import PiperVoice, SynthesisConfig
    from piper.config import PiperConfig

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    settings = Path(hf_hub_download("rhasspy/piper-voices", f"{VOICE}.json")).read_bytes()
    session = onnxruntime.InferenceSession(hf_hub_download("rhasspy/piper-voices", VOICE), options)
    voice = PiperVoice(session=session, config=PiperConfig.from_dict(json.loads(settings)))

    def speak(sentence: str) -> bytes:
        text = re.sub(r"\b(?:[a-z]\.)+", lambda letters: letters[0].upper(), sentence.lower())
        chunks = voice.synthesize(f"{text}.", SynthesisConfig(noise_scale=0, noise_w_scale=0))
        rate = voice.config.sample_rate
        wave = np.pad(np.concatenate([chunk.audio_float_array for chunk in chunks]), rate // 10)
        length = len(wave) * RATE // rate
        samples = np.fft.irfft(np.fft.rfft(wave), length) * (length / len(wave)) * 0.8 * 32767
        # No microphone gives pure silence, and pocketsphinx hears words in its edges.
        samples += np.random.default_rng(0).normal(0, HISS, length)
        return samples.clip(-32767, 32767).astype("<i2").tobytes()

    return speak


def scorer() -> Callable[[str], bytes]:
    """From an audio file to a .npy of log probabilities: a row a frame, a column a token."""
    import torch
    from transformers import Wav2Vec2ForCTC

    torch.set_num_threads(1)
    model = Wav2Vec2ForCTC.from_pretrained(ACOUSTIC_MODEL).eval()

    def score(audio: str) -> bytes:
        samples = np.fromfile(audio, "<i2").astype(np.float32)
        samples = (samples - samples.mean()) / (samples.std() + 1e-3)
        with torch.inference_mode():
            scores = model(torch.from_numpy(samples)[None]).logits[0].log_softmax(-1)
        np.save(file := io.BytesIO(), scores.numpy())
        return file.getvalue()

    return score


def transcriber() -> Callable[[str], bytes]:
    """From the JSON of a clip's audio files and a prompt, to what Whisper writes."""
    from ctranslate2.converters import TransformersConverter
    from faster_whisper import WhisperModel

    folder = Path(__file__).parents[2] / ".benchmarks" / "speech" / "whisper"
    if not folder.exists():
        converter = TransformersConverter(WHISPER, copy_files=["tokenizer.json"])
        converter.convert(f"{folder}.part", quantization="int8", force=True)
        Path(f"{folder}.part").rename(folder)
    model = WhisperModel(str(folder), "cpu", compute_type="int8", cpu_threads=1)

    def transcribe(job: str) -> bytes:
        files, prompt = json.loads(job)
        samples = np.concatenate([np.fromfile(file, "<i2") for file in files]) / np.float32(32768)
        segments, _ = model.transcribe(
            samples, "en", beam_size=1, temperature=0, hotwords=prompt or None
        )
        return " ".join(segment.text.strip() for segment in segments).encode()

    return transcribe


def fetcher() -> Callable[[str], bytes]:
    """From the name of one of the acoustic model's files to its bytes."""
    from huggingface_hub import hf_hub_download

    return lambda name: Path(hf_hub_download(ACOUSTIC_MODEL, name)).read_bytes()


def save(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    part = path.with_name(f"{path.name}.{os.getpid()}.part")
    part.write_bytes(data)
    part.replace(path)


if __name__ == "__main__":
    tasks = {"speak": speaker, "score": scorer, "transcribe": transcriber, "fetch": fetcher}
    make = tasks[sys.argv[1]]()
    for given, name in json.load(sys.stdin):
        if not Path(name).exists():
            save(Path(name), make(given))
