"""flashlight's lexicon decoder on a release's export, set up as torchaudio's ctc_decoder does."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from flashlight.lib.text import decoder as fl
from flashlight.lib.text.decoder.kenlm import KenLM
from flashlight.lib.text.dictionary import Dictionary, create_word_dict, load_words
from numpy.typing import NDArray


class Settings(NamedTuple):
    lm_weight: float = 2.0
    word_score: float = -2.0
    beam_size: int = 500
    beam_threshold: float = 25.0


class FlashlightDecoder:
    def __init__(self, arpa: Path, export: Path, blank: str = "<pad>", silence: str = "|") -> None:
        tokens = Dictionary(str(export / "tokens.txt"))
        lexicon = load_words(str(export / "lexicon.txt"))
        self._words = create_word_dict(lexicon)
        self._model = KenLM(str(arpa), self._words)
        self._special = tokens.get_index(silence), tokens.get_index(blank)
        self._trie = fl.Trie(tokens.index_size(), tokens.get_index(silence))
        start = self._model.start(False)
        for word, spellings in lexicon.items():
            index = self._words.get_index(word)
            score = self._model.score(start, index)[1]
            for spelling in spellings:
                self._trie.insert([tokens.get_index(token) for token in spelling], index, score)
        self._trie.smear(fl.SmearingMode.MAX)

    def decode(self, scores: NDArray[np.float32], settings: Settings) -> str:
        """``scores`` has a row of log probabilities for each frame."""
        scores = np.ascontiguousarray(scores, np.float32)
        options = fl.LexiconDecoderOptions(
            **settings._asdict(),
            beam_size_token=scores.shape[1],
            unk_score=-np.inf,
            sil_score=0,
            log_add=False,
            criterion_type=fl.CriterionType.CTC,
        )
        unknown = self._words.get_index("<unk>")
        search = fl.LexiconDecoder(
            options, self._trie, self._model, *self._special, unknown, [], False
        )
        best = search.decode(scores.ctypes.data, *scores.shape)[0]
        return " ".join(self._words.get_entry(word) for word in best.words if word >= 0)
