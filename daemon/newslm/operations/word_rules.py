"""The user's rules: words and names that every build must have, and those that none may.

A name of several words has one rule for the whole, whose ``word`` has spaces in it. An added name
also has a rule for each of its words.
"""

from collections.abc import Mapping, Sequence

from newslm.errors import UsageError
from newslm.project.context import Project
from newslm.release import folder
from newslm.reports.word_queries import lower_case_words
from newslm.text.characters import clean
from newslm.text.written import spellings, written_form
from newslm_storage.records import WordRule

MAX_WORDS = 12  # in a name, as it is spoken


def add(project: Project, names: Sequence[str], like: str | None = None) -> list[WordRule]:
    """Keep names and their words in the lexicon. The new words borrow the contexts of ``like``."""
    known, standing = _on_air(project), _standing(project)
    model = _like(project, like, known) if like is not None else None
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
        if len(words) > 1:
            rules[" ".join(words)] = WordRule(" ".join(words), "add", _tidy(name), None)
    return _set(project, list(rules.values()))


def block(project: Project, names: Sequence[str]) -> list[WordRule]:
    """Keep words out of the lexicon, and names out of the model, the lists and the transcripts."""
    known, standing = _on_air(project), _standing(project)
    spoken = {
        typed if typed in known else " ".join(_spoken(project, typed)): _tidy(typed)
        for typed in names
    }
    for word in _words_added_for(list(spoken), standing):
        project.store.lexicon.clear_rule(word)
    return _set(project, [WordRule(word, "block", typed, None) for word, typed in spoken.items()])


def forget(project: Project, names: Sequence[str], *, if_any: bool = False) -> list[WordRule]:
    """Remove the rules for words and names, and return them.

    If one has no rule, nothing is removed. With ``if_any``, it is passed over instead.
    """
    standing = _standing(project)
    forgotten: list[str] = []
    for name in names:
        words = project.normalizer.word(name)
        if " ".join(words) in standing:
            found = [" ".join(words)]
        elif if_any:
            continue
        else:  # a name that was added word by word, or a word typed as the lexicon spells it
            literal = [word for word in spellings(name) if word in standing]
            found = [word for word in words if word in standing] or literal[:1]
        if not found:
            raise UsageError(f"There is no rule for {name!r}. `newslm lexicon rules` lists them.")
        forgotten += found
    forgotten = list(dict.fromkeys(_words_added_for(forgotten, standing) + forgotten))
    for word in forgotten:
        project.store.lexicon.clear_rule(word)
    return [standing[word] for word in forgotten]


def _words_added_for(phrases: Sequence[str], standing: Mapping[str, WordRule]) -> list[str]:
    """The words that were added as part of these names, and of no other name."""
    added = {word for word, rule in standing.items() if rule.action == "add"}
    whole = {word for word in added if " " in word}
    needed = {word for other in whole.difference(phrases) for word in other.split()}
    words = (word for phrase in phrases if phrase in whole for word in phrase.split())
    return [word for word in dict.fromkeys(words) if word in added and word not in needed]


def _set(project: Project, rules: list[WordRule]) -> list[WordRule]:
    for rule in rules:
        project.store.lexicon.set_rule(rule)
    return rules


def _standing(project: Project) -> dict[str, WordRule]:
    return {rule.word: rule for rule in project.store.lexicon.rules()}


def _on_air(project: Project) -> set[str]:
    release = folder.current(project.config.models)
    return lower_case_words(release) if release else set()


def _tidy(typed: str) -> str:
    return " ".join(clean(typed).split())


def _spoken(project: Project, typed: str) -> list[str]:
    words = project.normalizer.word(typed)
    if not words:
        raise UsageError(f"{typed!r} holds no word that can be spoken. Check its spelling.")
    if len(words) > MAX_WORDS:
        raise UsageError(
            f"{typed[:60]!r} is spoken as more than {MAX_WORDS} words. Give each name by itself."
        )
    return words


def _like(project: Project, typed: str, known: set[str]) -> str:
    words = [typed] if typed in known else _spoken(project, typed)
    if len(words) > 1:
        raise UsageError(
            f"{typed!r} is spoken as several words: {' '.join(words)}. --like takes one."
        )
    if known and words[0] not in known:
        raise UsageError(f"{typed!r} is not in the lexicon. Give --like a word that is.")
    return words[0]
