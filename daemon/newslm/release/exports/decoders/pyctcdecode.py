"""pyctcdecode and Wav2Vec2ProcessorWithLM: a decoder folder, as ``load_from_dir`` reads it.

pyctcdecode looks words up as the labels spell them. So the folder has a model of its own, in which
words that the labels cannot tell apart, such as ``zürich`` and ``zurich``, are one word.
"""

import json
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.model import Model
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.release import wordlist
from newslm.release.exports.decoders import acoustic_tokens
from newslm.release.exports.decoders.acoustic_tokens import CONTINUED, WORD_START, AcousticTokens
from newslm.release.exports.decoders.merge_words import merge_words
from newslm.release.exports.decoders.token_spelling import Speller, report_unspelled
from newslm.release.exports.source import Source
from newslm.release.folder import ARPA

# The weight of the language model, and the bonus for each word and each unknown one. They were
# tuned for wav2vec2-base-960h, on the stories of benchmarks.decoding.recordings --tune.
ATTRIBUTES = {"alpha": 0.8, "beta": -1.5, "unk_score_offset": -20.0, "score_boundary": True}


def write(source: Source, folder: Path) -> None:
    model = read_arpa(source.draft / ARPA, Workspace(), lower=True)
    written = {word.lower(): form for word, form in source.written_forms().items()}
    write_files(model, written, acoustic_tokens.configured(source.config), folder)


def write_files(
    model: Model, written: Mapping[str, str], tokens: AcousticTokens, folder: Path
) -> None:
    """``model`` is in lower case, and ``written`` has the written forms of its words."""
    speller, words = Speller(tokens), model.vocabulary.words[FIRST_WORD:]
    spellings = [next(iter(speller.texts(word, written.get(word, ""))), None) for word in words]
    unspelled = [word for word, text in zip(words, spellings, strict=True) if text is None]
    report_unspelled(unspelled, len(words), folder)
    merged = merge_words(model, spellings)

    inner = folder / "language_model"  # pyctcdecode refuses any other file in it
    inner.mkdir()
    write_arpa(merged, inner / ARPA)
    unigrams = "".join(f"{word}\n" for word in merged.vocabulary.words[FIRST_WORD:])
    (inner / "unigrams.txt").write_text(unigrams, encoding="utf-8")
    (inner / "attrs.json").write_text(json.dumps(ATTRIBUTES))
    alphabet = {"labels": _labels(tokens), "is_bpe": bool(tokens.marker)}
    (folder / "alphabet.json").write_text(json.dumps(alphabet))

    likeliest_last = np.argsort(model.probability[0][FIRST_WORD:], kind="stable").tolist()
    forms = {
        text: written.get(words[at], words[at]) for at in likeliest_last if (text := spellings[at])
    }
    wordlist.write(folder / "written.tsv", ("spelling", "written"), sorted(forms.items()))


def _labels(tokens: AcousticTokens) -> list[str]:
    """The labels as pyctcdecode keeps them, with its own names for the special ones."""
    labels = []
    for number, label in enumerate(tokens.labels):
        if number == tokens.blank:
            label = ""
        elif label == tokens.boundary:
            label = " "
        elif re.fullmatch(r"[<\[]unk[>\]]", label, re.IGNORECASE):
            label = "▁⁇▁" if tokens.marker else "⁇"
        elif tokens.marker == CONTINUED and label in tokens.pieces:
            label = label[2:] if label.startswith(CONTINUED) else WORD_START + label
        labels.append(label)
    return labels + [""] * (tokens.blank is None)
