"""`adapt`: the release on air, adapted to one story."""

import shutil
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from statistics import fmean

from newslm.adaptation.methods.method_registry import method_named
from newslm.adaptation.request import Adapted, AdaptRequest, BaseModelContext
from newslm.atomic_write import replacing
from newslm.build import dictionary_and_exports
from newslm.config import Config
from newslm.corpus.load import CorpusLoader
from newslm.corpus.read_files import read_sentences
from newslm.errors import UsageError
from newslm.ingest.first_pass import word_confidences
from newslm.ngram.pruning.prune import prune
from newslm.ngram.pruning.remove_words import without_words
from newslm.ngram.vocabulary import FIRST_WORD
from newslm.project import model_io
from newslm.project.context import Project
from newslm.release import folder, manifest, wordlist
from newslm.text.normalizer import Normalizer
from newslm.withheld.derived_text import withheld_text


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
    _check_output(project.config, paths, output, dictionary)
    confidences = _confidences(project.normalizer, paths)
    spoken = bool(first_pass or confidences)
    sentences = list(read_sentences(project, paths, spoken=spoken, cased=True))
    base = open_daily(project, release, day)
    if first_pass is None:
        first_pass = spoken or _looks_recognised(sentences, base)
    with project.progress("Adapting", None):
        request = AdaptRequest(base, sentences, confidences, first_pass)
        adapted = adapted_to(request, method)
        # Until the next build, the release may have words from a story that was killed since.
        hidden = withheld_text(project, release).words - set(request.text.vocabulary.words)
        adapted = replace(adapted, model=without_words(adapted.model, hidden))

    words = adapted.model.vocabulary.words[FIRST_WORD:]
    new = [word for word in words if word not in base.model.vocabulary.index]
    cased = _cased(request, release, new)
    with replacing(output) as draft:
        if adapted.unchanged and adapted.model is base.model:
            shutil.copyfile(release / folder.ARPA, draft)
        else:
            model_io.write_model(adapted.model, cased, draft, base.workspace)
        if dictionary:
            with replacing(dictionary) as pronounced:
                dictionary_and_exports.write_dictionary(
                    project, [cased.get(w, w) for w in words], pronounced
                )
    new = [cased.get(word, word) for word in new]
    sizes = adapted.model.sizes
    return AdaptResult(
        release.name, method, output, dictionary, sizes, new, adapted.unchanged, adapted.shown
    )


def adapted_to(request: AdaptRequest, method: str, *, pruned: bool = True) -> Adapted:
    """What a method makes of one story, within ``model.max_ngrams`` unless not ``pruned``."""
    base = request.base
    if not request.sentences:
        return Adapted(base.model, unchanged="The input holds no words.")
    adapted = method_named(method)(request)
    if adapted.unchanged or not pruned:
        return adapted
    limit = base.config.model.max_ngrams
    return replace(adapted, model=prune(adapted.model, limit, base.workspace))


def open_daily(project: Project, release: Path, day: date | None = None) -> BaseModelContext:
    """A release, and the text that is out by now and by the end of ``day``, or of its own day."""
    loader, about = CorpusLoader.of(project), manifest.read(release)
    until = min(project.now(), project.end_of(day or about.date))
    model, rules = model_io.load_model(release, loader.cache), project.store.lexicon.rules()
    return BaseModelContext(
        project.config, loader, model, lambda: loader.load(until), rules, release, about
    )


def _confidences(normalizer: Normalizer, paths: Sequence[Path]) -> dict[str, float]:
    heard = defaultdict(list)
    for path in paths:
        for written, confidence in word_confidences(path):
            for word in normalizer.word(written):
                heard[word].append(confidence)
    return {word: fmean(confidences) for word, confidences in heard.items()}


def _looks_recognised(sentences: Sequence[str], base: BaseModelContext) -> bool:
    """A decoder writes in one case, and only words of its lexicon."""
    text, known = " ".join(sentences), base.model.vocabulary.index
    return (text.islower() or text.isupper()) and all(w in known for w in text.lower().split())


def _cased(request: AdaptRequest, release: Path, new: Sequence[str]) -> dict[str, str]:
    """The release's spellings. A new word has the store's, or else the input's."""
    base = request.base
    if not base.config.text.true_case:
        return {}
    own = {word.lower(): word for sentence in request.sentences for word in sentence.split()[1:]}
    cased = {word.lower(): word for word in wordlist.words(release)}
    for word in new:
        at = base.corpus.text.vocabulary.index.get(word)
        cased[word] = base.corpus.cased[at] if at else own.get(word, word)
    return cased


def _check_output(
    config: Config, inputs: Sequence[Path], output: Path, dictionary: Path | None
) -> None:
    if output.is_dir() or not output.parent.is_dir():
        raise UsageError(f"Cannot write {output}. Give -o a file in a folder that exists.")
    if output == dictionary:
        raise UsageError(f"{output} is where the dictionary goes. Give -o a name ending in .arpa.")
    releases = {release.resolve() for release in folder.releases(config.models)}
    if releases.intersection(output.resolve().parents):
        raise UsageError(
            f"{output} is inside a release, which never changes. Give -o another path."
        )
    kept = [*inputs, config.pronunciations.dictionary]
    for path in filter(None, (output, dictionary)):
        if path.resolve() in {own.resolve() for own in kept if own}:
            raise UsageError(f"Adapting would overwrite {path}, an input. Give -o another name.")
