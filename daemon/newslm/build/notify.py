"""The hook after publishing. Its failure is recorded and retried, and never undoes a release."""

import json
from datetime import datetime, timedelta
from pathlib import Path

from newslm.errors import NewslmError
from newslm.project.context import Project
from newslm.release import folder
from newslm_storage.state import State
from newslm_storage.store_errors import StoreError

_KEY = "hook"  # in the store's state from the start of a call until one succeeds


def run_hook(project: Project, release: Path) -> None:
    """Tell the recogniser of a release. Never raises."""
    hook = project.config.hook
    if not (hook.command or hook.url):
        return
    import structlog

    from newslm.release.hook import notify

    log = structlog.get_logger()
    # Should this process die, the mark comes into force once the hook's time is up.
    overdue = project.now() + timedelta(seconds=2 * hook.timeout_seconds + 5)
    _record(project.store.state, release, "newslm stopped before the hook had finished.", overdue)
    served = project.config.server.public_url()
    url = served and f"{served}/releases/{release.name}/"
    try:
        output = project.config.cache / "hook.log"
        notify(hook, release.absolute(), project.path.parent, output, url)
    except Exception as error:
        # Only our own messages are known to hold no secret.
        reason = str(error) if isinstance(error, NewslmError) else f"{type(error).__name__}."
        log.error("hook_failed", release=release.name, reason=reason)
        _record(project.store.state, release, reason, project.now())
    else:
        log.info("hook_ran", release=release.name)
        _record(project.store.state, release, None, project.now())


def retry_hook(project: Project) -> None:
    """If the last call failed, call again, for the release that is now on air."""
    if hook_failure(project) and (release := folder.current(project.config.models)):
        run_hook(project, release)


def hook_failure(project: Project) -> str | None:
    """Why the last call failed, if it did."""
    hook = project.config.hook
    if not (hook.command or hook.url) or not (text := project.store.state.get(_KEY)):
        return None
    mark = json.loads(text)
    if project.now() < datetime.fromisoformat(mark["since"]):
        return None
    return f"The hook failed for {mark['release']}: {mark['reason']}"


def _record(state: State, release: Path, reason: str | None, since: datetime) -> None:
    import structlog

    try:
        if reason is None:
            state.delete(_KEY)
        else:
            mark = {"release": release.name, "reason": reason, "since": since.isoformat()}
            state.set(_KEY, json.dumps(mark))
    except StoreError as error:
        structlog.get_logger().error("hook_not_recorded", reason=str(error))
