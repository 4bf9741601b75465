"""Telling the recogniser that a release is on air. It hears where that is, and no more."""

import contextlib
import os
import signal
import subprocess
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from pathlib import Path
from typing import NamedTuple

from newslm.config import reveal
from newslm.config.export_settings import Hook
from newslm.errors import NewslmError

PLACEHOLDER = "{release}"


class Command(NamedTuple):
    words: Sequence[str]  # the program, then its arguments
    timeout_seconds: float
    setting: str = "hook.command"  # where the user gave these two, for messages
    timeout_setting: str = "hook.timeout_seconds"


def notify(hook: Hook, release: Path, folder: Path, log: Path, url: str | None = None) -> None:
    """Run the command in ``folder``, then call the webhook, even if the command failed.

    ``url`` is where the daemon serves the release.
    """
    steps: list[Callable[[], None]] = []
    if hook.command:
        command = Command(hook.command, hook.timeout_seconds)
        steps.append(lambda: run_command(command, release, folder, log))
    if hook.url:
        steps.append(lambda: _post(hook, release, url))
    failures = []
    for step in steps:
        try:
            step()
        except NewslmError as error:
            failures.append(str(error))
    if failures:
        raise NewslmError(" ".join(failures))


def run_command(command: Command, release: Path, folder: Path, log: Path) -> None:
    program = Path(command.words[0].partition(" ")[0]).name
    try:
        # The output may hold secrets, so it goes to a private file and never into a message. A
        # pipe would also stay open for as long as any recogniser that the command starts.
        log.parent.mkdir(parents=True, exist_ok=True)
        log.unlink(missing_ok=True)
        with open(log, "wb", opener=lambda path, flags: os.open(path, flags, 0o600)) as output:
            process = subprocess.Popen(
                [argument.replace(PLACEHOLDER, str(release)) for argument in command.words],
                cwd=folder,
                env=os.environ | {"NEWSLM_RELEASE": str(release)},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
    except OSError as error:
        raise NewslmError(
            f"Cannot run {program}: {error.strerror}. {command.setting} is a program and then "
            "each argument, in a list; no shell reads it."
        ) from None
    try:
        status = process.wait(command.timeout_seconds)
    except subprocess.TimeoutExpired:
        raise NewslmError(
            f"{program} was stopped after {command.timeout_seconds:g} s. See {log}, or raise "
            f"{command.timeout_setting}."
        ) from None
    finally:
        if process.returncode is None:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
    if status:
        raise NewslmError(f"{program} exited with status {status}. See {log}.")


def _post(hook: Hook, release: Path, served_at: str | None) -> None:
    import requests

    url = reveal(hook.url or "")
    token = reveal(hook.token) if hook.token else None
    answer: Future[int] = Future()

    def sign(request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {token}"
        return request

    def call() -> None:
        try:
            with requests.post(
                url,
                json={"release": release.name, "path": str(release), "url": served_at},
                auth=sign if token else None,
                timeout=hook.timeout_seconds,
                allow_redirects=False,
                stream=True,
            ) as response:
                answer.set_result(response.status_code)
        except Exception as error:
            answer.set_exception(error)

    # requests' own timeout measures only silence, which a dripping answer never reaches.
    threading.Thread(target=call, daemon=True).start()
    try:
        status = answer.result(hook.timeout_seconds)
    except (TimeoutError, requests.Timeout):
        raise NewslmError(
            f"The webhook did not answer in {hook.timeout_seconds:g} s. Check the receiver, or "
            "raise hook.timeout_seconds."
        ) from None
    except (OSError, ValueError) as error:
        # The error's own text quotes the URL, which may be a secret.
        raise NewslmError(
            f"The webhook cannot be reached ({type(error).__name__}). Check hook.url."
        ) from None
    if not 200 <= status < 300:
        raise NewslmError(f"The webhook answered HTTP {status}. Check hook.url and hook.token.")
