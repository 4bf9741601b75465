"""The stories of recordings-2021: their scripts, and their audio cut at pauses."""

import json
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.rig import peers, standard, synthetic_speech
from benchmarks.rig.speech_models import RATE, save

FOLDER = standard.DATA / "recordings-2021"
TUNING_DAY = "2021-03-12"  # the last day. No story of it is reported on
FRAME = RATE // 100
# In frames. The reading is slow, and silence costs wav2vec2 as much time as speech.
MARGIN = 10  # of silence, kept on each side of speech
SHORTEST_PIECE = 400  # a piece ends at the first long pause after this
LONG_PAUSE = 45
LONGEST_PIECE = 1200  # after this, any pause will do
QUIET_DB = 32  # below the story's loud frames


class Recording(NamedTuple):
    name: str
    script: str
    pieces: list[Path]  # 16-bit samples, in order


def reported(words: int) -> list[Recording]:
    """The earliest stories whose scripts have at least so many words."""
    return _first([p for p in sorted(FOLDER.glob("*.txt")) if TUNING_DAY not in p.name], words)


def for_tuning(words: int) -> list[Recording]:
    return _first(sorted(FOLDER.glob(f"{TUNING_DAY}*.txt")), words)


def _first(scripts: list[Path], words: int) -> list[Recording]:
    found = []
    for path in scripts:
        if words > 0:
            script = path.read_text(encoding="utf-8")
            found.append(Recording(path.stem, script, _pieces(path.with_suffix(".opus"))))
            words -= len(script.split())
    return found


def _pieces(audio: Path) -> list[Path]:
    folder = synthetic_speech.FOLDER / "recordings"
    index = folder / f"{audio.stem}.json"
    if not index.exists():
        options = ["-v", "error", "-i", audio, "-ar", str(RATE), "-ac", "1", "-f", "s16le", "-"]
        done = subprocess.run([peers.require("ffmpeg"), *options], capture_output=True, check=True)
        names = []
        for number, piece in enumerate(cut(np.frombuffer(done.stdout, "<i2"))):
            names.append(f"{audio.stem}-{number:03}.raw")
            save(folder / names[-1], piece.tobytes())
        save(index, json.dumps(names).encode())
    return [folder / name for name in json.loads(index.read_bytes())]


def cut(samples: NDArray[np.int16]) -> list[NDArray[np.int16]]:
    """Pieces of a few seconds, in which every pause is shortened to twice the margin."""
    frames = samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME)
    level = 10 * np.log10(np.square(frames, dtype=float).mean(axis=1) + 1)
    loud = level > np.quantile(level, 0.95) - QUIET_DB
    kept = np.flatnonzero(np.convolve(loud, np.ones(2 * MARGIN + 1), "same") > 0.5)
    starts = [0]
    for at in np.flatnonzero(np.diff(kept) > 1) + 1:
        pause, length = kept[at] - kept[at - 1] + 2 * MARGIN, at - starts[-1]
        if length > (SHORTEST_PIECE if pause > LONG_PAUSE else LONGEST_PIECE):
            starts.append(at)
    return [frames[piece].ravel() for piece in np.split(kept, starts[1:])]
