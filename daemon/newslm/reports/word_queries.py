"""Which words are on air, and why. The current release answers, so a rollback shows at once."""

import fnmatch
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import islice
from pathlib import Path

from newslm.errors import UsageError
from newslm.project.context import Project
from newslm.release import folder, wordlist
from newslm.release.wordlist import Entry
from newslm.reports.build_queries import current_build, published_build
from newslm.text.written import spellings
from newslm.withheld.derived_text import WithheldText, hide_derived_text, withheld_text
from newslm_storage.lexicon import WordEvent
from newslm_storage.records import WordRule

MOST_CLASSMATES = 20

_REASONS = {
    "base": "It is part of the base lexicon.",
    "recent": "It was in the news lately.",
    "frequent": "It is frequent enough in the stories to have a place.",
    "added": "It was added with `newslm lexicon add`.",
    "outranked": "Likelier words fill the lexicon. Add it, or raise lexicon.extra_size.",
    "doubtful": "It is rare, and looks like debris. If it is a word, add it.",
}


@dataclass(frozen=True, slots=True)
class Change:
    """A word joined the lexicon, or left it."""

    change: str  # "added" or "removed"
    word: str
    written: str
    reason: str
    occurrences: int
    first_seen: date | None
    release: str | None
    example: str


@dataclass(frozen=True)
class Word:
    """What is known of a word, in the lexicon or out of it."""

    word: str  # in spoken form and lower case
    written: str
    in_lexicon: bool
    why: str  # for people to read; the wording may change
    occurrences: int
    stories: int
    first_seen: date | None
    last_seen: date | None
    rule: str | None  # "add" or "block"
    like: str | None
    classmates: tuple[str, ...]
    history: tuple[Change, ...]  # oldest first
    variants: tuple[str, ...] = ()  # other spellings of a name of several words


def new_words(
    project: Project, since: date | None = None, until: date | None = None, limit: int | None = None
) -> list[Change]:
    """The words that the current release added or, given days, that the builds of those did."""
    if not (since or until or folder.current(project.config.models)):
        return []
    build_id = None if since or until else current_build(project).id
    hide_derived_text(project)
    lexicon = project.store.lexicon
    events = lexicon.changes(build_id, since=since, until=until, joined=True, limit=limit)
    if events and events[-1].build_id == (
        first := project.store.builds.list(None, "published")[-1].id
    ):
        events = [event for event in events if event.build_id != first]
        events += wordlist.new_in_first_release(lexicon.changes(first, joined=True))
    return list(map(_change, events[:limit]))


def diff(project: Project, old: str | None = None, new: str | None = None) -> list[Change]:
    """From the release ``old`` to ``new``: by default, from the one before to the current one."""
    last = published_build(project, new) if new else current_build(project)
    # A build that published nothing changed no word, so the one just before will do.
    first_id = published_build(project, old).id if old else last.id - 1
    hide_derived_text(project)
    return list(map(_change, project.store.lexicon.diff(first_id, last.id)))


def on_air(project: Project) -> Iterator[Entry]:
    """The lexicon, likeliest word first, spelled as in the model."""
    release = folder.require_current(project.config.models)
    cased = {word.lower(): word for word in wordlist.words(release) if not word.islower()}
    for entry in _shown_entries(release, withheld_text(project, release)):
        yield entry._replace(word=cased[entry.word]) if entry.word in cased else entry


def search(project: Project, pattern: str, limit: int | None = None) -> list[Entry]:
    """Words that hold the pattern, or match it whole if it has * or ?, whatever their accents."""
    release = folder.current(project.config.models)
    if release is None:
        return []
    whole = pattern if {"*", "?"} & set(pattern) else f"*{pattern}*"
    matches = re.compile(fnmatch.translate(_folded(whole).replace("[", "[[]"))).match
    found = (
        entry
        for entry in _shown_entries(release, withheld_text(project, release))
        if matches(_folded(entry.word)) or ("." in entry.word and matches(_folded(entry.written)))
    )
    return list(islice(found, limit))


def explain(project: Project, typed: str) -> Word:
    """Why a word, or a name of several, is in the lexicon on air or out of it."""
    if re.search(r"\w\S*[\s-]+\S*\w", typed) and len(words := project.normalizer.word(typed)) > 1:
        return _explain_name(project, " ".join(typed.split()), words)
    if len(typed.split()) != 1:
        raise UsageError(f"{typed!r} is not a word or a name that can be spoken.")
    release = folder.current(project.config.models)
    rules = {rule.word: rule for rule in project.store.lexicon.rules()}
    hidden = withheld_text(project, release)
    # "US" means u.s. before it means us.
    meanings = sorted(spellings(typed), key=lambda word: typed.isupper() and "." not in word)
    for word in [*meanings, spellings(typed)[0]]:
        entry = wordlist.lookup(release, word) if release and not hidden.word(word) else None
        history = project.store.lexicon.history(word)
        if entry or history or word in rules:
            break
    inside = release is not None and word in lower_case_words(release) and not hidden.word(word)
    rule = rules.get(word)
    named = entry or rule or (history[-1] if history else None)
    return Word(
        word=word,
        written=named.written if named else typed,
        in_lexicon=inside,
        why=_why(word, inside, entry, rule, history, built=release is not None),
        occurrences=entry.occurrences if entry else 0,
        stories=entry.stories if entry else 0,
        first_seen=date.fromisoformat(entry.first_seen) if entry and entry.first_seen else None,
        last_seen=date.fromisoformat(entry.last_seen) if entry and entry.last_seen else None,
        rule=rule and rule.action,
        like=rule and rule.like,
        classmates=_classmates(release, word, hidden) if release and not hidden.word(word) else (),
        history=tuple(map(_change, history)),
    )


def _explain_name(project: Project, typed: str, words: list[str]) -> Word:
    """A name is in the lexicon if all its words are. It occurs once for each of its stories."""
    from newslm.reports.name_queries import find_name

    release, row = folder.current(project.config.models), find_name(project, typed)
    words = project.normalizer.word(row.name) if row else words
    rule = next((r for r in project.store.lexicon.rules() if r.word == " ".join(words)), None)
    known = lower_case_words(release) - withheld_text(project).words if release else set()
    missing = [word for word in words if word not in known]
    if rule and rule.action == "block":
        why = "It is blocked, so no phrase list or corrected transcript has it."
    elif rule:
        why = (
            _REASONS["added"] if row and row.added else "It was added, and joins at the next build."
        )
    elif release is None:
        why = "There is no release yet. Run `newslm build`."
    else:
        why = "It is a name in the news." if row else "It is not among the release's names."
        why += f" The lexicon lacks {', '.join(missing)}." if missing else ""
    return Word(
        word=" ".join(words),
        written=row.name if row else rule.written if rule else typed,
        in_lexicon=not missing and not (rule and rule.action == "block"),
        why=why,
        occurrences=row.stories if row else 0,
        stories=row.stories if row else 0,
        first_seen=date.fromisoformat(row.first_seen) if row and row.first_seen else None,
        last_seen=date.fromisoformat(row.last_seen) if row and row.last_seen else None,
        rule=rule and rule.action,
        like=None,
        classmates=(),
        history=(),
        variants=row.variants if row else (),
    )


def lower_case_words(release: Path) -> set[str]:
    return set(map(str.lower, wordlist.words(release)))


def _shown_entries(release: Path, hidden: WithheldText) -> Iterator[Entry]:
    entries = wordlist.entries(release / wordlist.LEXICON)
    return (entry for entry in entries if entry.word not in hidden.words)


def _why(
    word: str,
    inside: bool,
    entry: Entry | None,
    rule: WordRule | None,
    history: list[WordEvent],
    built: bool,
) -> str:
    if rule and rule.action == "block":
        return "It is blocked, and leaves at the next build." if inside else "It is blocked."
    if rule and not inside:
        return "It was added, and joins at the next build."
    if not built:
        return "There is no release yet. Run `newslm build`."
    if entry and entry.reason == "blocked":
        return "It was blocked when this release was built. The next build weighs it again."
    if entry:
        return _REASONS.get(entry.reason, f"The release gives the reason as {entry.reason}.")
    if history and history[-1].joined:
        return f"It joined in {history[-1].release}, which is not the current release."
    if history:
        return f"It left in {history[-1].release}: {history[-1].reason}."
    if not re.fullmatch(r"[^\W\d_]+([.'][^\W\d_]*)*", word):
        return "The lexicon holds words as they are spoken. `newslm normalize` shows how this is."
    return "No usable news story had it when this release was built."


def _classmates(release: Path, word: str, hidden: WithheldText) -> tuple[str, ...]:
    path = release / wordlist.CLASSES
    if not path.exists():
        return ()
    lines = path.read_text(encoding="utf-8").lower().splitlines()[1:]
    classes = {cells[0]: cells[1] for line in lines if (cells := line.split("\t"))[1:]}
    if word not in classes:
        return ()
    likeliest_first = (entry.word for entry in _shown_entries(release, hidden))
    mates = (w for w in likeliest_first if w != word and classes.get(w) == classes[word])
    return tuple(islice(mates, MOST_CLASSMATES))


def _change(event: WordEvent) -> Change:
    return Change(
        change="added" if event.joined else "removed",
        word=event.word,
        written=event.written,
        reason=event.reason,
        occurrences=event.occurrences,
        first_seen=event.first_seen,
        release=event.release,
        example=event.example,
    )


def _folded(text: str) -> str:
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("’", "'"))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return text.casefold()
