"""A phrase list on request: the day's, or one for a script or a story."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from newslm.corpus.read_files import read_stories
from newslm.errors import UsageError
from newslm.names import name_file
from newslm.names.blocked import BlockList
from newslm.names.name_file import Name
from newslm.names.name_spelling import key_words, name_key, variant_key
from newslm.names.story_names import StoryNames
from newslm.project.context import Project
from newslm.release import folder, wordlist
from newslm.release.exports.phrase_lists.list_registry import LIST_FORMATS
from newslm.release.exports.phrase_lists.ranked_phrases import candidates, ranked, worth
from newslm.reports import story_queries
from newslm.reports.name_queries import require_names, usable_names
from newslm.withheld.derived_text import withheld_text

RELATED = 30  # names from related stories, at most, after those of the script itself
RARE_STORIES = 50  # a name in more stories than this says little about which story is meant
SHARED_NAMES = 2  # that a story must share with the script to be related, if the script has two


def phrase_list(
    project: Project, form: str, scripts: Sequence[Path] = (), stories: Sequence[str] = ()
) -> str:
    """A list's text in one of ``LIST_FORMATS``: for these files and story ids, or the day's."""
    if form not in LIST_FORMATS:
        raise UsageError(f"There is no format {form!r}. Give one of {', '.join(LIST_FORMATS)}.")
    release = folder.require_current(project.config.models)
    if scripts or stories:
        names = _for_texts(project, release, list(_texts(project, scripts, stories)))
    else:
        require_names(release)
        names = ranked(usable_names(project, release, candidates(release, project.config)))
    return LIST_FORMATS[form].text(names, project.config)


def _texts(
    project: Project, scripts: Sequence[Path], ids: Sequence[str]
) -> Iterator[tuple[str, str, str]]:
    """The title, text and source of each."""
    yield from ((story.title, story.text, "") for story in read_stories(scripts))
    for id in ids:
        story = story_queries.story(project, id)
        if story.state != "live":
            raise UsageError(f"Story {id} is {story.state}, so no list is made from it.")
        yield story.title, story.text, story.source


def _for_texts(
    project: Project, release: Path, texts: Sequence[tuple[str, str, str]]
) -> list[Name]:
    """Their own names, the least familiar first, and then the names of stories on the same news."""
    rows = name_file.read(release)
    finder = StoryNames(project.config.language, release, rows)
    printed = {variant_key(name): name for text in texts for name in finder.of(*text)}
    whole = " ".join(f"{title} {text}" for title, text, _ in texts)
    known = {key: row for row in rows if (key := variant_key(row.name)) in printed}
    for row in _spelled_out_in(whole, rows, finder):
        printed.setdefault(variant_key(row.name), row.name)
        known.setdefault(variant_key(row.name), row)

    # The script's spelling stands, unless the user added another or the script only shouts it.
    own = []
    for key, name in printed.items():
        row = known.get(key, Name(name))
        own.append(row if row.added or name.isupper() else row._replace(name=name))
    uses = {entry.word: entry.occurrences for entry in wordlist.entries(release / wordlist.LEXICON)}
    own.sort(key=lambda row: (not row.added, row.background, _rarest(row.name, uses)))

    hidden, blocked = withheld_text(project, release), BlockList(project.store.lexicon.rules())
    own = [row for row in own if not blocked.blocks(row.name)]
    own = [row for row in own if row.added or not hidden.name(row.name, row.stories)]
    related = [row for row in _related(own, rows) if variant_key(row.name) not in printed]
    return own + list(usable_names(project, release, related))[:RELATED]


def _spelled_out_in(text: str, rows: Sequence[Name], finder: StoryNames) -> list[Name]:
    """The release's names that the text has in any case, as a prompter's capitals do."""
    words = key_words(text)
    stretches = {tuple(words[at : at + size]) for size in range(1, 6) for at in range(len(words))}
    return [
        row
        for row in rows
        if (own := tuple(key_words(row.name))) in stretches
        and (row.added or not all(map(finder.is_ordinary, own)))
    ]


def _rarest(name: str, uses: dict[str, int]) -> int:
    return min((uses.get(word, 0) for word in name.lower().replace("-", " ").split()), default=0)


def _related(own: Sequence[Name], rows: Sequence[Name]) -> list[Name]:
    """The names of the latest stories that share rare names with the script, the best first."""
    # "Ada", beside "Ada Quill", would bring in the stories of every other Ada.
    spelled = (key_words(row.name) for row in own)
    parts = {word for words in spelled if len(words) > 1 for word in words}
    own = [row for row in own if name_key(row.name) not in parts]
    rare = [row for row in own if 0 < row.stories <= RARE_STORIES] or own
    shared = Counter(version for row in rare for version in row.versions)
    least = min(SHARED_NAMES, max(shared.values(), default=0))
    stories = {version for version, names in shared.items() if names >= least}
    related = [row for row in rows if not stories.isdisjoint(row.versions)]
    return sorted(related, key=lambda row: -worth(row) * len(stories.intersection(row.versions)))
