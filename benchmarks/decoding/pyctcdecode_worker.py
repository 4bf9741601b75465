"""Runs pyctcdecode, which needs numpy 1, in the Python that NEWSLM_PYCTCDECODE_PYTHON names.

    python pyctcdecode_worker.py FOLDER < jobs.json

A job is a file of scores, the settings to change, and the file to write the words to.
"""

import json
import sys
from pathlib import Path

import numpy as np

if __name__ == "__main__":
    from pyctcdecode import BeamSearchDecoderCTC

    decoder = BeamSearchDecoderCTC.load_from_dir(sys.argv[1], unigram_encoding="utf-8")
    for scores, settings, name in json.load(sys.stdin):
        decoder.reset_params(alpha=settings["alpha"], beta=settings["beta"])
        part = Path(f"{name}.part")
        part.parent.mkdir(parents=True, exist_ok=True)
        part.write_text(decoder.decode(np.load(scores)), encoding="utf-8")
        part.replace(name)
