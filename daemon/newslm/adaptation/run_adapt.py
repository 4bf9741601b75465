"""`adapt`: the release on air, adapted to one story."""

import importlib
import os
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from statistics import fmean
from typing import cast

from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.build import dictionary_and_exports
from newslm.corpus.load import load_corpus, workspace_of
from newslm.corpus.read_files import read_sentences
from newslm.errors import UsageError
from newslm.ingest.first_pass import word_confidences
from newslm.ngram.prune import prune
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.project import model_io
from newslm.project.context import Project
from newslm.release import folder, manifest, wordlist

# Each is a function from AdaptRequest to Adapted, in a module that is loaded on demand.
METHODS = {
    "default": "adaptation.methods.by_retrieval:adapt",
    "retrieval": "adaptation.methods.by_retrieval:adapt_as_paper",
    "tree": "corpus.topic_tree_cache:adapt",
    "classes": "build.class_bigrams:adapt",
    "task": "adaptation.methods.by_task:adapt",
}


@dataclass(frozen=True)
class AdaptResult:
    release: str
    method: str
    model: Path
    dictionary: Path | None
    ngrams: tuple[int, ...]
    new_words: list[str]
    unchanged: str  # why the daily model was given as it is, if it was
    shown: Mapping[str, object]


def adapt(
    project: Project,
    paths: Sequence[Path],
    output: Path,
    method: str = "default",
    *,
    day: date | None = None,
    first_pass: bool | None = None,
) -> AdaptResult:
    """Write the adapted model and, if the config names a dictionary, its own beside it."""
    method_named(method)
    release = folder.require_current(project.config.models)
    dictionary = output.with_suffix(".dict") if project.config.pronunciations.dictionary else None
    _check_output(project, paths, output, dictionary)
    confidences = _confidences(project, paths)
    spoken = bool(first_pass or confidences)
    sentences = list(read_sentences(project, paths, spoken=spoken, cased=True))
    daily = open_daily(project, release, day)
    if first_pass is None:
        first_pass = spoken or _looks_recognised(sentences, daily)
    with project.progress("Adapting", None):
        given = AdaptRequest(daily, sentences, confidences, first_pass)
        adapted = adapted_to(given, method)

    words = adapted.model.vocabulary.words[FIRST_WORD:]
    new = [word for word in words if word not in daily.model.vocabulary.index]
    cased = _cased(given, release, new)
    with _replacing(output) as draft:
        if adapted.unchanged:
            shutil.copyfile(release / folder.ARPA, draft)
        else:
            model_io.write_model(project, adapted.model, cased, draft, daily.workspace)
        if dictionary:
            with _replacing(dictionary) as pronounced:
                dictionary_and_exports.write_dictionary(
                    project, [cased.get(w, w) for w in words], pronounced
                )
    new = [cased.get(word, word) for word in new]
    sizes = adapted.model.sizes
    return AdaptResult(
        release.name, method, output, dictionary, sizes, new, adapted.unchanged, adapted.shown
    )


def adapted_to(given: AdaptRequest, method: str, *, pruned: bool = True) -> Adapted:
    """What a method makes of one story, within ``model.max_ngrams`` unless not ``pruned``."""
    daily = given.daily
    if not given.sentences:
        return Adapted(daily.model, unchanged="The input holds no words.")
    adapted = method_named(method)(given)
    if adapted.unchanged or not pruned:
        return adapted
    limit = daily.project.config.model.max_ngrams
    return replace(adapted, model=prune(adapted.model, limit, daily.workspace))


def method_named(name: str) -> Callable[[AdaptRequest], Adapted]:
    if name not in METHODS:
        raise UsageError(f"There is no method {name[:40]!r}. Use one of: {', '.join(METHODS)}.")
    module, function = METHODS[name].split(":")
    loaded = importlib.import_module(f"newslm.{module}")
    return cast(Callable[[AdaptRequest], Adapted], getattr(loaded, function))


def open_daily(project: Project, release: Path, day: date | None = None) -> BaseModelContext:
    """A release, and the text that is out by now and by the end of ``day``, or of its own day."""
    workspace, about = workspace_of(project), manifest.read(release)
    until = min(project.now(), project.end_of(day or about.date))
    model = model_io.load_model(project, release, workspace)
    return BaseModelContext(
        project, workspace, model, lambda: load_corpus(project, until, workspace), release, about
    )


def _confidences(project: Project, paths: Sequence[Path]) -> dict[str, float]:
    heard = defaultdict(list)
    for path in paths:
        for written, confidence in word_confidences(path):
            for word in project.normalizer.word(written):
                heard[word].append(confidence)
    return {word: fmean(confidences) for word, confidences in heard.items()}


def _looks_recognised(sentences: Sequence[str], daily: BaseModelContext) -> bool:
    """A decoder writes in one case, and only words of its lexicon."""
    text, known = " ".join(sentences), daily.model.vocabulary.index
    return (text.islower() or text.isupper()) and all(w in known for w in text.lower().split())


def _cased(given: AdaptRequest, release: Path, new: Sequence[str]) -> dict[str, str]:
    """The release's spellings. A new word has the store's, or else the input's."""
    daily = given.daily
    if not daily.project.config.text.true_case:
        return {}
    own = {word.lower(): word for sentence in given.sentences for word in sentence.split()[1:]}
    cased = {word.lower(): word for word in wordlist.words(release)}
    for word in new:
        at = daily.corpus.text.vocabulary.index.get(word)
        cased[word] = daily.corpus.cased[at] if at else own.get(word, word)
    return cased


def _check_output(
    project: Project, inputs: Sequence[Path], output: Path, dictionary: Path | None
) -> None:
    if output.is_dir() or not output.parent.is_dir():
        raise UsageError(f"Cannot write {output}. Give -o a file in a folder that exists.")
    if output == dictionary:
        raise UsageError(f"{output} is where the dictionary goes. Give -o a name ending in .arpa.")
    releases = {release.resolve() for release in folder.releases(project.config.models)}
    if releases.intersection(output.resolve().parents):
        raise UsageError(
            f"{output} is inside a release, which never changes. Give -o another path."
        )
    kept = [*inputs, project.config.pronunciations.dictionary]
    for path in filter(None, (output, dictionary)):
        if path.resolve() in {own.resolve() for own in kept if own}:
            raise UsageError(f"Adapting would overwrite {path}, an input. Give -o another name.")


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A recogniser that loads ``path`` sees the old file or the new one. A pipe is just written."""
    if path.exists() and not path.is_file():
        yield path
        return
    path = path.resolve()
    draft = path.with_name(f".{path.name}.{os.getpid()}.draft")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
