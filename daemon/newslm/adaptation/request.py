"""What every method of `adapt` is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, cast

from newslm.config import Config
from newslm.corpus.load import CorpusLoader
from newslm.ngram.corpus import Corpus
from newslm.ngram.model import Model
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace
from newslm.release.manifest import Manifest
from newslm_storage.records import WordRule

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class BaseModelContext:
    """The daily model and the store's text. One of these serves any number of stories."""

    config: Config
    loader: CorpusLoader
    model: Model  # lower case
    load_corpus: Callable[[], Corpus]
    rules: Sequence[WordRule] = ()  # from `lexicon add` and `lexicon block`
    release: Path | None = None  # None for a model that was never published
    manifest: Manifest | None = None
    _kept: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def workspace(self) -> Workspace:
        return self.loader.workspace

    @cached_property
    def blocked(self) -> set[str]:
        return {rule.word for rule in self.rules if rule.action == "block"}

    @cached_property
    def corpus(self) -> Corpus:
        """Its vocabulary is not the model's: it has every word of the text."""
        return self.load_corpus()

    def kept(self, make: Callable[["BaseModelContext"], T]) -> T:
        """``make(self)``, worked out only once: an index, a tree or classes."""
        if make not in self._kept:
            self._kept[make] = make(self)
        return cast(T, self._kept[make])


@dataclass(frozen=True, eq=False)
class AdaptRequest:
    """One story's script or first pass, and the model that is to be adapted to it."""

    base: BaseModelContext
    sentences: Sequence[str]  # in spoken form and written case
    # The recogniser's mean confidence in each lower-case word. A word that is absent is certain.
    confidences: Mapping[str, float] = field(default_factory=dict)
    first_pass: bool = False  # a recogniser wrote it, so some of its words are wrong

    @cached_property
    def text(self) -> Text:
        """In lower case, and in a vocabulary of its own."""
        return Text.of(sentence.lower() for sentence in self.sentences)


@dataclass(frozen=True, eq=False)
class Adapted:
    """The model is in lower case. The caller prunes it to ``model.max_ngrams`` and writes it."""

    model: Model
    # What the user is shown, by JSON key: numbers, strings, lists of strings, or tables, which are
    # lists of flat dicts.
    shown: Mapping[str, object] = field(default_factory=dict)
    # If there was nothing to go on, why not, as a sentence. The model is then the daily one.
    unchanged: str = ""
