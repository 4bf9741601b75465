"""The caption desk's morning: names with their sounds, changes to them, and what is not on air."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Literal, NamedTuple

from newslm.build.dictionary_and_exports import DIGEST_KEY
from newslm.errors import UsageError
from newslm.names import name_file
from newslm.names.blocked import BlockList
from newslm.names.name_spelling import name_key, variant_key
from newslm.names.name_words import name_words
from newslm.operations import edit_pronunciations, word_rules
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports import name_queries, word_queries
from newslm.reports.sounds_on_air import Sound, Sounds
from newslm.text.languages.language_registry import find_language
from newslm.withheld.derived_text import withheld_text
from newslm_storage.edits import Edit

MOST_FOUND = 1000  # names that a search gives
Action = Literal["add", "block", "forget", "pronounce", "forget-pronunciation"]
_OF_SOUNDS = ("pronounce", "forget-pronunciation")
_UNDOING: tuple[Action, ...] = ("forget", "forget-pronunciation")
_EDITS_CONSIDERED = 1000


@dataclass(frozen=True)
class Row:
    """A name, or a word that joined the lexicon."""

    name: str
    trend: str  # "new", "rising", "added" or empty
    today: int | None  # stories in the last 24 hours
    count: int  # a name's stories, or a word's occurrences
    first_seen: date | None
    context: str  # a headline or a sentence
    sounds: Sequence[Sound]

    @property
    def confidence(self) -> float:
        return min((sound.confidence for sound in self.sounds), default=1)


class Pending(NamedTuple):
    action: Action
    subject: str
    detail: str = ""


def sounds(project: Project, *, with_guesses: bool = True) -> Sounds | None:
    """Those of the release on air, if there is one. Telling which are guesses takes longest."""
    release, store = folder.current(project.config.models), project.store
    if release is None:
        return None
    digest = store.state.get(DIGEST_KEY) if with_guesses else None
    confidences = store.pronunciations.confidences(digest) if digest else {}
    return Sounds(release, store.pronunciations.corrections(), confidences)


def names(project: Project, search: str = "") -> list[Row]:
    """The new and rising names, the most surprising first, or any that hold ``search``."""
    if not (said := sounds(project)):
        return []
    found = name_queries.list_names(project, search or None, MOST_FOUND if search else None)
    return [
        Row(
            name.name,
            name.trend or "added" * name.added,
            name.today,
            name.stories,
            name.first_seen,
            name.headline,
            [said.of(word) for word in project.normalizer.word(name.name)],
        )
        for name in found
    ]


def new_words(project: Project, search: str = "") -> list[Row]:
    """The words that the release on air added, the commonest first."""
    release = folder.current(project.config.models)
    if not (release and project.store.builds.by_release(release.name)):
        return []
    said, part = sounds(project), name_key(search)
    return [
        Row(
            new.written, "", None, new.occurrences, new.first_seen, new.example, [said.of(new.word)]
        )
        for new in word_queries.new_words(project)
        if said and (not search or part in name_key(new.written))
    ]


def change(project: Project, who: str, action: Action, subject: str, detail: str = "") -> None:
    """Do what the command of that name does, and record it.

    ``detail`` is the word that an added name is like, or a pronunciation on each line.
    """
    match action:
        case "add":
            word_rules.add(project, [subject], detail or None)
            detail = detail and f"like {detail}"
        case "block":
            word_rules.block(project, [subject])
        case "forget":
            word_rules.forget(project, [subject])
        case "pronounce":
            if not (variants := [line for line in detail.splitlines() if line.strip()]):
                raise UsageError(f"Give the phones of {subject}, or words that it sounds like.")
            said = edit_pronunciations.correct(project, subject, variants)
            subject, detail = said[0].word, " or ".join(variant.phones for variant in said)
        case "forget-pronunciation":
            subject = edit_pronunciations.forget(project, subject)
    project.store.edits.add(Edit(project.now(), who, action, subject, detail))


def record(project: Project, limit: int | None = None) -> list[Edit]:
    """The changes made on the pages, newest first, less any name of a story now withheld."""
    hidden = withheld_text(project)
    return [
        edit._replace(subject="(withheld)", detail="")
        if any(map(hidden.word, f"{edit.subject} {edit.detail}".split()))
        else edit
        for edit in project.store.edits.list(limit)
    ]


def pending(project: Project) -> list[Pending]:
    """The changes that the release on air lacks, whether a page or a command made them.

    The release's own files answer, so a rollback shows at once. Only the record can tell of a rule
    or a correction that was taken back.
    """
    release, said = folder.current(project.config.models), sounds(project, with_guesses=False)
    found = list(_pending_rules(project, release, said))
    hidden = withheld_text(project)
    for word, variants in project.store.pronunciations.corrections().items():
        if not (hidden.word(word) or (said and said.of(word).is_on_air)):
            found.append(Pending("pronounce", word, " or ".join(variants)))
    if build := release and project.store.builds.by_release(release.name):
        latest = {
            (variant_key(edit.subject), edit.action in _OF_SOUNDS): edit
            for edit in reversed(record(project, _EDITS_CONSIDERED))
            if edit.when >= build.started
        }
        for undoing in _UNDOING:
            undone = (edit.subject for edit in latest.values() if edit.action == undoing)
            found += [Pending(undoing, subject) for subject in undone]
    return found


def _pending_rules(
    project: Project, release: Path | None, said: Sounds | None
) -> Iterator[Pending]:
    rules = project.store.lexicon.rules()
    rows = name_file.read(release) if release and rules else []
    added = {variant_key(row.name) for row in rows if row.added}
    whole = [rule.word for rule in rules if rule.action == "add" and " " in rule.word]
    parts = {word for name in whole for word in name.split()}
    common = name_words(find_language(project.config.language).code).common
    blocked = BlockList(rules)
    listed = [
        spelling
        for row in (rows if blocked else ())
        for spelling in (row.name, *row.variants)
        if blocked.blocks(spelling)
    ]
    for rule in rules:
        if rule.action == "block":
            alone = BlockList([rule])
            if not said or said.has(rule.word) or any(map(alone.blocks, listed)):
                yield Pending("block", rule.written)
        elif rule.word not in parts and not blocked.blocks(rule.written):
            has_words = said and all(map(said.has, rule.word.split()))
            is_name = not (rule.written.islower() or rule.word in common)
            if not has_words or (is_name and variant_key(rule.written) not in added):
                yield Pending("add", rule.written, f"like {rule.like}" if rule.like else "")
