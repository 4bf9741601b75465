"""The user's standing orders: words that every build must have, and words that none may."""

from collections.abc import Sequence

from newslm.errors import UsageError
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports.word_queries import lower_case_words
from newslm.text.written import spellings, written_form
from newslm_storage.records import WordRule


def add(project: Project, names: Sequence[str], like: str | None = None) -> list[WordRule]:
    """Keep each word of each name in the lexicon. ``like`` lends them its contexts."""
    known = _on_air(project)
    standing = {rule.word: rule for rule in project.store.lexicon.rules()}
    model = _one_word(project, like, known, "--like takes one") if like is not None else None
    if model and known and model not in known:
        raise UsageError(f"{like!r} is not in the lexicon. Give --like a word that is.")
    rules = {}
    for name in names:
        words = _spoken(project, name)
        cased = " ".join(project.normalizer.sentences("", name, spoken=True)).split()
        written = {token.lower(): written_form(token) for token in cased}
        for word in words:
            # The "of" in "Bank of Quillhaven" has contexts of its own.
            common = len(words) > 1 and word in known and word not in standing
            lender = None if common or word == model else model
            rules[word] = WordRule(word, "add", written.get(word, word), lender)
    return _set(project, list(rules.values()))


def block(project: Project, words: Sequence[str]) -> list[WordRule]:
    """Keep words out of the lexicon."""
    known = _on_air(project)
    remedy = "Name each one that is to be blocked"
    spoken = {_one_word(project, typed, known, remedy): typed.strip() for typed in words}
    return _set(project, [WordRule(word, "block", typed, None) for word, typed in spoken.items()])


def forget(project: Project, names: Sequence[str]) -> list[WordRule]:
    """Leave words to the builds again. If one has no rule, nothing is forgotten."""
    standing = {rule.word: rule for rule in project.store.lexicon.rules()}
    forgotten: dict[str, WordRule] = {}
    for name in names:
        literal = [word for word in spellings(name) if word in standing]
        words = [word for word in project.normalizer.word(name) if word in standing] or literal[:1]
        if not words:
            raise UsageError(f"There is no rule for {name!r}. `newslm lexicon rules` lists them.")
        forgotten |= {word: standing[word] for word in words}
    for word in forgotten:
        project.store.lexicon.clear_rule(word)
    return list(forgotten.values())


def _set(project: Project, rules: list[WordRule]) -> list[WordRule]:
    for rule in rules:
        project.store.lexicon.set_rule(rule)
    return rules


def _on_air(project: Project) -> set[str]:
    release = folder.current(project.config.models)
    return lower_case_words(release) if release else set()


def _spoken(project: Project, typed: str) -> list[str]:
    words = project.normalizer.word(typed)
    if not words:
        raise UsageError(f"{typed!r} holds no word that can be spoken. Check its spelling.")
    return words


def _one_word(project: Project, typed: str, known: set[str], remedy: str) -> str:
    words = [typed] if typed in known else _spoken(project, typed)
    if len(words) > 1:
        raise UsageError(f"{typed!r} is spoken as several words: {' '.join(words)}. {remedy}.")
    return words[0]
