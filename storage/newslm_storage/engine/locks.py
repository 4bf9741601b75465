"""Named locks that hold across processes and hosts, and die with their process."""

import errno
import fcntl
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from newslm_storage.engine.columns import hashed
from newslm_storage.engine.database import Database
from newslm_storage.store_errors import StoreBusy, StoreError

# A process may take its own POSIX lock twice, and loses it on closing either file.
_files_held: dict[Path, object] = {}
_sockets_held: set[int] = set()
_NO_TIMEOUTS = (
    "SELECT set_config(name, '0', true) FROM pg_settings"
    " WHERE name IN ('idle_in_transaction_session_timeout', 'transaction_timeout')"
)


@dataclass(frozen=True)
class Lock:
    held: Callable[[], bool]  # False once the lock is lost, as when Postgres restarts


def take(database: Database, name: str) -> AbstractContextManager[Lock]:
    busy = StoreBusy(f"Another newslm process holds the {name} lock. Retry when it has finished.")
    if database.file:
        return _file_lock(Path(f"{database.file.resolve()}.{name}.lock"), busy)
    return _advisory_lock(database, hashed("newslm", "lock", name), busy)


@contextmanager
def _file_lock(path: Path, busy: StoreBusy) -> Iterator[Lock]:
    claim = object()
    if _files_held.setdefault(path, claim) is not claim:
        raise busy
    descriptor = None

    def held() -> bool:
        try:
            return descriptor is not None and os.path.samestat(os.fstat(descriptor), path.stat())
        except OSError:
            return False

    try:
        try:
            descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
            # Unlike flock, lockf is not inherited by workers, which may outlive their parent.
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if descriptor is not None and error.errno in (errno.EACCES, errno.EAGAIN):
                raise busy from None
            raise StoreError(
                f"Cannot lock {path}: {error.strerror}. Check its owner, and its disk."
            ) from None
        yield Lock(held)
    finally:
        if descriptor is not None:
            os.close(descriptor)
            descriptor = None
        _files_held.pop(path, None)


@contextmanager
def _advisory_lock(database: Database, key: int, busy: StoreBusy) -> Iterator[Lock]:
    """Hold the lock in a transaction that stays open, and not for the session.

    A pooler such as PgBouncer shares a server's session between clients, who would then all hold a
    session's lock. It never shares a transaction. This one writes nothing and keeps no snapshot, so
    it does not hold back VACUUM.
    """
    with database.translated():
        connection = database.engine.connect().execution_options(isolation_level="READ COMMITTED")
    driver: Any = connection.connection.driver_connection
    socket = driver.fileno()
    connection.detach()  # closing it then ends the session, and the lock with it
    turn = threading.Lock()
    taken = False

    def held() -> bool:
        nonlocal taken
        with turn:
            try:
                return taken and bool(connection.exec_driver_sql("SELECT true").scalar())
            except sa.exc.SQLAlchemyError:
                taken = False
                return False

    try:
        with database.translated():
            # The server frees the lock within a minute of its holder's host going dark.
            for setting in ("idle = 20", "interval = 10", "count = 3"):
                connection.exec_driver_sql(f"SET LOCAL tcp_keepalives_{setting}")
            connection.exec_driver_sql(_NO_TIMEOUTS)
            attempt = f"SELECT pg_try_advisory_xact_lock({key})"
            taken = bool(connection.exec_driver_sql(attempt).scalar())
        if not taken:
            raise busy
        _sockets_held.add(socket)
        yield Lock(held)
    finally:
        _sockets_held.discard(socket)
        with turn, suppress(sa.exc.SQLAlchemyError):
            taken = False
            connection.rollback()  # the session's end would free the lock only later
        connection.close()


def _disown() -> None:
    """In a forked child, let go of the parent's sessions, so that they end with the parent."""
    _files_held.clear()
    while _sockets_held:
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), _sockets_held.pop())


os.register_at_fork(after_in_child=_disown)
