"""Log lines on standard error: one line an event, with no secret and no terminal escape in it."""

import logging
import os
import re
import sys
from contextlib import suppress
from typing import Literal

import structlog
from structlog.typing import EventDict, Processor, WrappedLogger

from newslm.project.failure_reason import cause_of

_SYSLOG_PRIORITY = {"debug": 7, "info": 6, "warning": 4, "error": 3, "critical": 2}
_USERINFO = re.compile(r"(?<=://)[^/\s]*@")
_QUERY_VALUE = re.compile(r"(?<=[?&])([\w.\-\[\]%]+)=[^&\s'\"]+")
_BARE = re.compile(r"[\w./:@+*?&%-]+")


def configure(
    format: Literal["text", "json"] = "text",
    level: Literal["debug", "info", "warning", "error"] = "info",
) -> None:
    """Send our events, and the warnings of libraries, to standard error. May be called again."""
    stamp: list[Processor] = [
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="%Y-%m-%dT%H:%M:%SZ", utc=True),
    ]
    render: list[Processor] = [
        structlog.processors.format_exc_info,
        _without_secrets,
        _Line(format, journal=_writes_to_journal()),
    ]
    structlog.configure(
        processors=[*stamp, *render],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *names: _Writer(),
    )
    handler = _LibraryHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            foreign_pre_chain=[*stamp, structlog.stdlib.add_logger_name],
            processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, *render],
        )
    )
    root = logging.getLogger()
    root.handlers = [h for h in root.handlers if not isinstance(h, _LibraryHandler)] + [handler]
    # Below this level, libraries log request headers and SQL parameters.
    root.setLevel(logging.ERROR if level == "error" else logging.WARNING)


def explain(error: Exception) -> str:
    """Why work failed, for a log or a page. An error that is a bug has its traceback logged."""
    if cause := cause_of(error):
        return cause
    structlog.get_logger().error("bug", exc_info=error)
    return f"A bug in newslm ({type(error).__name__}). The log has the traceback."


class _Writer:
    def write(self, line: str) -> None:
        with suppress(OSError):  # a log on a full disk must not stop the work
            sys.stderr.write(line + "\n")  # looked up each time, since a progress bar replaces it
            sys.stderr.flush()

    debug = info = warning = error = critical = write


class _LibraryHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        try:
            _Writer().write(self.format(record))
        except Exception:
            self.handleError(record)


class _Line:
    def __init__(self, format: str, journal: bool) -> None:
        self._render = structlog.processors.JSONRenderer(default=str) if format == "json" else None
        self._journal = journal

    def __call__(self, logger: WrappedLogger, method: str, event: EventDict) -> str:
        priority = f"<{_SYSLOG_PRIORITY.get(event['level'], 6)}>" if self._journal else ""
        if self._render:
            return priority + str(self._render(logger, method, event))
        time, level, name = (str(event.pop(key, "")) for key in ("timestamp", "level", "event"))
        fields = (f"{key}={_quoted(value)}" for key, value in event.items() if value is not None)
        line = " ".join([name if name.isprintable() else repr(name), *fields])
        return priority + line if self._journal else f"{time} {level:<7} {line}"


def _quoted(value: object) -> str:
    text = str(value)
    return text if _BARE.fullmatch(text) else repr(text)


def _without_secrets(logger: WrappedLogger, method: str, event: EventDict) -> EventDict:
    """A last guard: libraries quote whole URLs in their errors."""
    for key, value in event.items():
        if not isinstance(value, int | float | None):
            text = str(value)
            masked = _QUERY_VALUE.sub(r"\1=***", _USERINFO.sub("***@", text))
            if masked != text:
                event[key] = masked
    return event


def _writes_to_journal() -> bool:
    """systemd names the journal's device and inode, so a redirected child can tell it is not it."""
    try:
        stream = os.fstat(sys.stderr.fileno())
    except (OSError, ValueError):
        return False
    return os.environ.get("JOURNAL_STREAM") == f"{stream.st_dev}:{stream.st_ino}"
