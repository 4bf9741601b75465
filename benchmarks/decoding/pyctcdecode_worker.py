"""Runs pyctcdecode, which needs numpy 1, in the Python that NEWSLM_PYCTCDECODE_PYTHON names.

    python pyctcdecode_worker.py FOLDER < jobs.json

A job is a file of scores, the settings, and the file to write the words to. It follows the recipe
of docs/decoders.md, which says why a pause is added.
"""

import json
import sys
from pathlib import Path

import numpy as np

SEARCH = {"beam_prune_logp": -20.0, "token_min_logp": -10.0}  # arguments of decode()

if __name__ == "__main__":
    from pyctcdecode import BeamSearchDecoderCTC

    decoder = BeamSearchDecoderCTC.load_from_dir(sys.argv[1], unigram_encoding="utf-8")
    labels = json.loads(Path(sys.argv[1], "alphabet.json").read_bytes())["labels"]
    pause = [0.0 if label == " " else -100.0 for label in labels]
    for scores, settings, name in json.load(sys.stdin):
        decoder.reset_params(*(settings[key] for key in ("alpha", "beta", "unk_score_offset")))
        search = {key: settings[key] for key in SEARCH}
        part = Path(f"{name}.part")
        part.parent.mkdir(parents=True, exist_ok=True)
        part.write_text(
            decoder.decode(np.vstack([np.load(scores), pause]), **search), encoding="utf-8"
        )
        part.replace(name)
