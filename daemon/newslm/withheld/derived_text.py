"""Hiding the words, names and sentences that newslm derived from stories now withheld.

A word is hidden if a withheld story has it and no usable story is known to. The release on air
says which words are in usable stories: its counts, less those of the withheld stories that it
holds. Hidden words are kept in the store, whose queries leave them out, until a release has them
from a usable story again.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from newslm.project.context import Project
from newslm.release import folder
from newslm.withheld.in_release import versions_in, word_counts
from newslm_storage.versioning.withheld_versions import Example, WithheldVersion

# In the store's state: the release, build and stories for which words were last hidden.
_CHECKED_AGAINST = "hidden-words-release"
# A sentence is taken to come from a story that has this share of its word pairs. Less than all,
# since the rules for spoken form may have changed since it was recorded.
_SHARED_PAIRS = 0.6


class _Story(NamedTuple):
    """One version of a withheld story."""

    version_id: int
    spoken: Counter[str]  # its tokens, in lower case
    plain: str  # its written and its spoken form, as `_plain` gives them

    def has_sentence(self, sentence: str) -> bool:
        words = _plain(sentence).split()
        pairs = [f" {first} {second} " for first, second in pairwise(words)]
        pieces = pairs or [f" {word} " for word in words]
        found = sum(piece in self.plain for piece in pieces)
        return bool(pieces) and found >= _SHARED_PAIRS * len(pieces)


@dataclass(frozen=True)
class WithheldText:
    """What must not be printed from one release's files. It is false if there is nothing."""

    words: frozenset[str] = frozenset()  # tokens in spoken form and lower case
    stories: Sequence[_Story] = ()  # the withheld stories that the release holds
    _written: frozenset[str] = field(default=frozenset(), repr=False)

    def __bool__(self) -> bool:
        return bool(self.words or self.stories)

    def word(self, word: str) -> bool:
        """Whether only withheld stories have this word, in spoken or written form."""
        return word.lower() in self.words or word.lower() in self._written

    def name(self, name: str, stories: int = 1) -> bool:
        """Whether only withheld stories have this name, which is in so many of the release's."""
        if not self:
            return False
        if any(map(self.word, re.split(r"[\s-]+", name))):
            return True
        plain = _plain(name)
        return sum(plain in story.plain for story in self.stories) >= max(stories, 1)

    def sentence(self, text: str) -> bool:
        """Whether a headline or an example has a hidden word, or is from a withheld story."""
        if not self:
            return False
        if any(map(self.word, re.findall(r"\w+(?:['.]\w+)*", text))):
            return True
        return any(story.has_sentence(text) for story in self.stories)


def withheld_text(project: Project, release: Path | None = None) -> WithheldText:
    """What to leave out when reading a release, by default the one on air.

    It also brings the store's hidden words up to date, so call it before asking the store about
    the lexicon, OOV words or guessed pronunciations.
    """
    store, withheld = project.store, project.store.withheld.all()
    hide_derived_text(project, withheld)
    release = release or folder.current(project.config.models)
    words = store.withheld.hidden_words()
    held = versions_in(store, release, withheld) if release else []
    stories = list(_stories(project, held))
    if release and stories:
        counts, in_release = _sum(stories), word_counts(release) or {}
        words |= {word for word, count in counts.items() if in_release.get(word, 0) <= count}
    written = {word.replace(".", "") for word in words if "." in word}
    return WithheldText(frozenset(words), stories, frozenset(written))


def hide_derived_text(project: Project, withheld: Sequence[WithheldVersion] | None = None) -> None:
    """Hide in the store what came from stories that were withheld since the last call."""
    store, release = project.store, folder.current(project.config.models)
    withheld = store.withheld.all() if withheld is None else withheld
    fresh = [version for version in withheld if not version.words_hidden]
    hidden = store.withheld.hidden_words()
    if not (withheld or hidden):
        return
    # A build that ran during a kill may have recorded the story's words after they were hidden.
    last_build = store.builds.latest("published")
    which = sum(version.version_id for version in withheld)  # it falls when a story comes back
    against = f"{release and release.name} {last_build and last_build.id} {which}"
    if not fresh and store.state.get(_CHECKED_AGAINST) == against:
        return

    held = versions_in(store, release, withheld) if release else []
    read = store.withheld.without_usable_copies(store.withheld.read_by_a_build(fresh))
    examples = _by_word(store.withheld.examples() if held or read else [])
    in_release = word_counts(release) if release and (held or read or hidden) else None
    held_ids = {version.version_id for version in held}
    candidates = set(hidden)
    erased: set[Example] = set()
    subtracted: Counter[str] = Counter()
    for story in _stories(project, sorted({*held, *read})):
        candidates.update(story.spoken)
        if in_release is None or story.version_id in held_ids:
            subtracted.update(story.spoken)
        for word in story.spoken.keys() & examples.keys():
            erased.update(one for one in examples[word] if story.has_sentence(one.example))
    if in_release is None:  # no release to ask, as after a restore: the store's own counts serve
        in_release = store.withheld.occurrences() if candidates else {}
        supported = {w for w in candidates - hidden if in_release.get(w, 0) > subtracted[w]}
    else:
        supported = {word for word in candidates if in_release.get(word, 0) > subtracted[word]}
    newly_hidden = store.withheld.recorded(candidates - supported - hidden)
    store.withheld.hide(fresh, newly_hidden, hidden & supported, erased)
    store.state.set(_CHECKED_AGAINST, against)


def _stories(project: Project, versions: Sequence[WithheldVersion]) -> Iterator[_Story]:
    for story in project.store.withheld.texts(versions):
        is_speech = story.kind == "transcripts"
        spoken = " ".join(project.normalizer.sentences(story.title, story.text, spoken=is_speech))
        plain = _plain(f"{story.title} {story.text} {spoken}")
        yield _Story(story.version_id, Counter(spoken.lower().split()), plain)


def _plain(text: str) -> str:
    """Lower-case words with no punctuation, and a space before and after each."""
    words = re.findall(r"[^\W_]+", text.lower().replace(".", ""))
    return f" {' '.join(words)} "


def _sum(stories: Sequence[_Story]) -> Counter[str]:
    total: Counter[str] = Counter()
    for story in stories:
        total.update(story.spoken)
    return total


def _by_word(examples: Sequence[Example]) -> Mapping[str, list[Example]]:
    found = defaultdict(list)
    for example in examples:
        found[example.word].append(example)
    return found
