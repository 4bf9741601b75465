"""The user's own decisions: dropping stories, bringing them back, and ending an embargo.

Each function checks all that it was given first, so that a mistyped id changes nothing.
"""

from collections.abc import Sequence

from newslm.errors import NewslmError, UsageError
from newslm.project.context import Project
from newslm.withheld.derived_text import hide_derived_text
from newslm_storage.records import HeldStory
from newslm_storage.store import Store

_WHY_NOT_RELEASED = {
    "killed": "was killed by its publisher, which is for good",
    "dropped": "was dropped. Bring it back with `newslm stories restore`",
    "withheld": "is withheld by its publisher. If they have cleared it, give --force",
    "embargoed": "has an embargo with a stated time. If its publisher has lifted it, give --force",
}


def drop_stories(project: Project, ids: Sequence[str]) -> dict[str, str]:
    """Take stories out of use. Give each one's title, or "" if it could not be shown before."""
    store, held = project.store, _held(project.store)
    found = {id: store.stories.show(id, project.now()) for id in ids}
    if unknown := [id for id, story in found.items() if story is None and id not in held]:
        raise UsageError(
            f"There is no story {', '.join(unknown)}. `newslm stories list` gives the ids."
        )
    for id in found:
        store.holds.drop(id)
    hide_derived_text(project)
    return {id: story.title if story else "" for id, story in found.items()}


def restore_stories(project: Project, ids: Sequence[str]) -> dict[str, HeldStory | None]:
    """Undo drops. Give, for each story, what still holds it, if anything does."""
    held = _held(project.store)
    for id in ids:
        if id in held and held[id].state == "killed":
            raise NewslmError(f"Story {id} {_WHY_NOT_RELEASED['killed']}. Nothing was restored.")
        if id not in held or held[id].state != "dropped":
            raise UsageError(
                f"Story {id} is not dropped. `newslm stories held --state dropped` gives the ids."
            )
    for id in ids:
        project.store.holds.restore(id)
    held = _held(project.store)
    return {id: held.get(id) for id in ids}


def release_stories(project: Project, ids: Sequence[str], *, force: bool = False) -> None:
    """End embargoes whose time could not be read or, with ``force``, any embargo or withholding."""
    held, allowed = _held(project.store), ("held", "withheld", "embargoed") if force else ("held",)
    for id in ids:
        if id not in held:
            raise UsageError(f"Story {id} is not held. `newslm stories held` gives the ids.")
        if held[id].state not in allowed:
            raise NewslmError(f"Story {id} {_WHY_NOT_RELEASED[held[id].state]}.")
    for id in ids:
        project.store.holds.release(id)


def set_source_dropped(project: Project, source: str, dropped: bool) -> int:
    """Drop the stored stories of a source, or bring them back. Count those that changed."""
    holds = project.store.holds
    if not holds.has_source(source):
        raise UsageError(
            f"No source is named {source!r}. Give its whole name, as in `newslm stories list`."
        )
    count = holds.drop_source(source) if dropped else holds.restore_source(source)
    hide_derived_text(project)
    return count


def set_import_dropped(project: Project, id: int, dropped: bool) -> int:
    """Take out the text that one `newslm import` brought, or put it back. Count the stories."""
    imports = project.store.imports
    if id not in {one.id for one in imports.list()}:
        raise UsageError(f"There is no import {id}. `newslm stories imports` gives the ids.")
    count = imports.set_dropped(id, dropped)
    hide_derived_text(project)
    return count


def _held(store: Store) -> dict[str, HeldStory]:
    return {story.id: story for story in store.holds.list()}
