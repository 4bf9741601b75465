"""An editor's wish for a build now. It is in the store, so whichever daemon works hears of it."""

from newslm.build.freshness import last_settled
from newslm_storage.store import Store

_KEY = "build-asked-after"  # in the store's state: the id of the latest build at the time


def ask(store: Store) -> None:
    """A build that is already running does not answer it, since it has read its inputs."""
    latest = store.builds.latest()
    store.state.set(_KEY, str(latest.id if latest else 0))


def waiting(store: Store) -> str | None:
    """What tells this request from the last, if no build has settled it yet."""
    asked = store.state.get(_KEY)
    settled = last_settled(store) if asked else None
    return None if asked and settled and settled.id > int(asked) else asked
