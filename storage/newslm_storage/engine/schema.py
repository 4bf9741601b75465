"""Bringing a store's tables up to date."""

import time
from pathlib import Path

import sqlalchemy as sa

from newslm_storage.engine.database import WAIT_SECONDS, Database
from newslm_storage.store_errors import StoreError
from newslm_storage.tables import REVISION
from newslm_storage.versioning import timelines


def migrate(database: Database) -> None:
    """Make or upgrade the tables. Several processes may do so at once."""
    if database.file:
        _make_folder(database.file.parent)
    with database.read() as connection:
        found = _revision(connection)
    if found == REVISION:
        return

    # Alembic takes longer to import than a query may take in all.
    from alembic import command
    from alembic.config import Config
    from alembic.script import ScriptDirectory

    config = Config()
    config.set_main_option("script_location", "newslm_migrations:.")
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if found is not None and found not in known:
        raise StoreError(
            f"The store {database.name} was made by a later version of newslm, or by another "
            "program, and was left as it is. Upgrade newslm, or name another `database`."
        )
    if database.file:
        _use_write_ahead_log(database)
    with database.write() as connection:
        config.attributes["connection"] = connection
        command.upgrade(config, "head")
        timelines.apply_present_rules(connection)


def _revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StoreError(
            f"Cannot make the store's folder {folder}: {error.strerror}. "
            "Check `database` in the config."
        ) from None


def _use_write_ahead_log(database: Database) -> None:
    """Let readers and a writer work at once. The file remembers the setting."""
    deadline = time.monotonic() + WAIT_SECONDS
    with database.translated(), database.engine.connect() as connection:
        # Fewer and larger writes, since a story fills about a page of the default size.
        connection.exec_driver_sql("PRAGMA page_size = 16384")
        while True:
            try:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL")
                return
            except sa.exc.OperationalError as error:
                # This pragma does not wait for a lock by itself.
                if "locked" not in str(error.orig) or time.monotonic() > deadline:
                    raise
                time.sleep(0.05)
