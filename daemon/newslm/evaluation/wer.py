"""Scoring a recogniser's output against what was said."""

from dataclasses import dataclass
from pathlib import Path

from newslm.errors import InputError
from newslm.project.context import Project
from newslm.release import folder, wordlist
from newslm.scoring.utterance_pairs import read_pairs, spoken_text
from newslm.scoring.word_errors import ratio, tally
from newslm_storage.store import Store


@dataclass(frozen=True)
class WordErrors:
    """Rates are fractions. The fields on new words are None without a base lexicon."""

    utterances: int
    unanswered: int
    words: int
    substitutions: int
    deletions: int
    insertions: int
    wer: float
    wer_low: float | None
    wer_high: float | None
    new_words: int | None
    new_word_recall: float | None
    new_word_recall_low: float | None
    new_word_recall_high: float | None


def _base_lexicon(release: Path, store: Store) -> set[str] | None:
    """The words that the recogniser would have had without the news."""
    entries = wordlist.entries(release / wordlist.LEXICON)
    base = {entry.word for entry in entries if entry.reason == "base"}
    return base or store.lexicon.base()


def word_errors(project: Project, references: Path, hypotheses: Path) -> WordErrors:
    normalizer, release = project.normalizer, folder.current(project.config.models)
    base = _base_lexicon(release, project.store) if release and project.path.exists() else None

    def words(text: str) -> list[str]:
        return " ".join(normalizer.sentences("", spoken_text(text), spoken=True)).lower().split()

    pairs = read_pairs(references, hypotheses)
    counted = tally(
        ((words(said), words(heard)) for said, heard in pairs.texts),
        lambda word: base is not None and word not in base,
    )
    wer = ratio(counted.errors, counted.words)
    if wer is None:
        raise InputError(f"{references} holds no words. Give what was said, one utterance a line.")
    recall = ratio(counted.new_words_right, counted.new_words) or (None, None, None)
    return WordErrors(
        len(pairs.texts),
        pairs.unanswered,
        int(counted.words.sum()),
        int(counted.substitutions.sum()),
        int(counted.deletions.sum()),
        int(counted.insertions.sum()),
        *wer,
        None if base is None else int(counted.new_words.sum()),
        *recall,
    )
