"""A build in a process of its own, so that the daemon goes on polling and outlives it.

The child gets the daemon's settings on standard input. It does not read the config file, which may
be half edited. The pipe then stays open, and the child ends when it closes: with the daemon.
"""

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from pydantic import BaseModel

from newslm.config import Config
from newslm.errors import NewslmError
from newslm.project.context import Project
from newslm.service import logs

TIME_LIMIT = timedelta(hours=6)
_GRACE_SECONDS = 5
_LONGEST_REPLY = 2000


class _Order(BaseModel):
    config: Config
    path: Path


def build_in_child(project: Project, stop: threading.Event, limit: timedelta = TIME_LIMIT) -> None:
    """Build today's release, or raise ``NewslmError`` with the reason."""
    order = _Order(config=project.config, path=project.path).model_dump_json()
    deadline = time.monotonic() + limit.total_seconds()
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "newslm.service.child"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        process_group=0,
    ) as child:
        assert child.stdin and child.stdout
        with suppress(BrokenPipeError):  # it died at once; the exit code says how
            child.stdin.write(order.encode() + b"\n")
            child.stdin.flush()
        while child.poll() is None and time.monotonic() < deadline and not stop.wait(0.1):
            pass
        cut_short = child.returncode is None
        if cut_short:
            child.send_signal(signal.SIGINT)
            with suppress(subprocess.TimeoutExpired):
                child.wait(_GRACE_SECONDS)
        if child.returncode == 0:
            return
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)  # its workers too, which share its lock
        code = child.wait()
        os.set_blocking(child.stdout.fileno(), False)
        reply = (child.stdout.read() or b"").decode(errors="replace")
    if cut_short:
        raise NewslmError(
            "The build was stopped with the daemon."
            if stop.is_set()
            else f"The build was stopped at its time limit of {limit}. Check the disk and the load."
        )
    raise NewslmError(reply or _cause_of_death(code))


def _cause_of_death(code: int) -> str:
    if code == -signal.SIGKILL:
        return "The build was killed, most likely for lack of memory. Lower build.memory_mb."
    how = signal.strsignal(-code) if code < 0 else f"exit code {code}"
    return f"The build crashed ({how}). Run `newslm build` to see why."


def _main() -> int:
    order = _Order.model_validate_json(sys.stdin.buffer.readline())
    # Hooks and exporters must neither wait on the daemon's pipe nor write into the reply.
    lifeline, reply = os.dup(0), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    threading.Thread(target=_end_with_daemon, args=(lifeline,), daemon=True).start()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's `&` ignores it
    _give_way()
    logs.configure(order.config.log.format, order.config.log.level)

    from newslm.build.run_build import build
    from newslm.correction.prepare import prepare_corrector

    project = Project(order.config, order.path)
    try:
        build(project)
        prepare_corrector(project)
    except KeyboardInterrupt:
        return 1
    except Exception as error:
        os.write(reply, logs.explain(error).encode()[:_LONGEST_REPLY])
        return 1
    finally:
        project.close()
    return 0


def _end_with_daemon(lifeline: int) -> None:
    os.read(lifeline, 1)
    os.killpg(os.getpid(), signal.SIGKILL)


def _give_way() -> None:
    """The recogniser and the daemon come first, for the cores and for memory."""
    with suppress(OSError):
        os.nice(10)
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text("800")


if __name__ == "__main__":
    sys.exit(_main())
