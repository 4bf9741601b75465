import os
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from newslm_storage import tables
from newslm_storage.engine import database
from newslm_storage.engine.database import Database
from newslm_storage.store import Store
from newslm_storage.store_errors import StoreBusy, StoreError
from tests.storage.samples import NOW, seen, story

OPEN = "import os, sys; from newslm_storage.store import Store; store = Store.open(sys.argv[1])\n"
END_SESSIONS = (
    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity "
    "WHERE datname = current_database() AND pid <> pg_backend_pid()"
)


def python(code, url):
    command = [sys.executable, "-c", code, url]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def execute(url, statement):
    with closing(Database(url)) as other, other.engine.begin() as connection:
        connection.exec_driver_sql(statement)


def test_migrations_make_the_tables_that_the_code_expects(store, database_url):
    with closing(Database(database_url)) as opened, opened.read() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, tables.metadata) == []
        assert context.get_current_revision() == tables.REVISION
        for table in tables.metadata.tables.values():
            key = sa.inspect(connection).get_pk_constraint(table.name)["constrained_columns"]
            assert key == table.primary_key.columns.keys()


def test_processes_that_start_together_all_get_a_store(database_url):
    ready = "import alembic.command, newslm_storage.store; print(flush=True); input()\n"
    code = ready + OPEN + "store.state.set(str(os.getpid()), '')"
    with python(code, database_url) as one, python(code, database_url) as two:
        for child in (one, two):
            child.stdout.readline()
        for child in (one, two):
            print(file=child.stdin, flush=True)
    with closing(Store.open(database_url)) as store:
        assert set(store.state.items()) == {str(one.pid), str(two.pid)}


def test_opening_a_current_store_imports_nothing_heavy(tmp_path):
    url = f"sqlite:///{tmp_path}/a.db"
    Store.open(url).close()
    loaded = python(OPEN + "print(*sys.modules)", url).communicate()[0].split()
    assert "sqlalchemy" in loaded and not {"alembic", "psycopg", "numpy"} & set(loaded)


def test_store_from_a_later_version_is_refused_untouched(store, database_url):
    execute(database_url, "UPDATE alembic_version SET version_num = '9999'")
    store.close()
    before = store.file and store.file.read_bytes()
    for _ in range(2):
        with pytest.raises(StoreError, match=r"later version.*Upgrade newslm"):
            Store.open(database_url)
    assert (store.file and store.file.read_bytes()) == before


def test_sqlite_path_is_taken_as_it_stands(tmp_path):
    path = tmp_path / "50%25 of é? #1" / "a.db"
    Store.open(f"sqlite:///{path}").close()
    assert path.is_file()


@pytest.mark.parametrize(
    ("url", "said"),
    [
        ("postgresql://ann:hunter2@127.0.0.1:{port}/news", "cannot be reached"),
        ("postgres://127.0.0.1:{port}/news?password=hunter2", "cannot be reached"),
        ("postgresql://ann:a@hunter2@127.0.0.1:{port}/news", "%40"),
        ("postgresql://ann:hunter2/news", "not a URL"),
        ("mysql://ann:hunter2@127.0.0.1:{port}/news", "neither"),
        ("host=x password=hunter2", "not a URL"),
        ("sqlite:///:memory:", "names no file"),
        ("sqlite:///{folder}", "cannot be opened"),
        ("sqlite:///{folder}/text", "not a database"),
        ("sqlite:///{folder}/text/a.db", "Cannot make"),
    ],
)
def test_wrong_database_gets_one_line_with_no_password(tmp_path, url, said):
    (tmp_path / "text").write_text("These are my notes. " * 100)
    with socket.socket() as deaf, pytest.raises(StoreError, match=said) as caught:
        deaf.bind(("127.0.0.1", 0))
        Store.open(url.format(port=deaf.getsockname()[1], folder=tmp_path))
    assert "hunter2" not in str(caught.value) and "\n" not in str(caught.value)


def test_missing_postgres_database_is_named(postgres):
    with pytest.raises(StoreError, match="no such database"):
        Store.open(postgres().replace("/test_", "/absent_"))


def test_postgres_without_its_driver_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(StoreError, match=r"pip install '\.\[postgres\]'"):
        Store.open("postgresql:///news")


def test_locked_store_can_be_read_and_recovers(database_url, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.1)
    with closing(Store.open(database_url)) as store, closing(Database(database_url)) as other:
        with other.write():
            assert seen(store) == []
            with pytest.raises(StoreError, match="locked by another program"):
                store.stories.add([story("one")], NOW)
        assert store.stories.add([story("one")], NOW).added == 1


def test_full_disk_is_named_and_loses_nothing(tmp_path):
    opened = Database(f"sqlite:///{tmp_path}/a.db")
    with closing(Store.open(f"sqlite:///{opened.file}")) as store:
        store.stories.add([story("one")], NOW)

    def fill(connection: sqlite3.Connection, _):
        connection.execute("PRAGMA max_page_count = 1")  # as low as it will go

    sa.event.listen(opened.engine, "connect", fill)
    store = Store(opened)
    with pytest.raises(StoreError, match="disk is full"):
        store.stories.add([story("long " * 50_000, guid="b")], NOW)
    assert seen(store) == ["one"]
    store.close()


def test_next_call_reconnects_after_postgres_ends_the_sessions(postgres):
    url = postgres()
    with closing(Store.open(url)) as store:
        with store.lock("build") as lock:
            store.state.set("a", "1")
            execute(url, END_SESSIONS)
            assert not lock.held() and not lock.held()
            assert store.state.get("a") == "1"
        with store.lock("build") as lock:
            assert lock.held()
    with (
        closing(Database(url)) as opened,
        pytest.raises(StoreError, match="cannot be reached"),
        opened.write() as connection,
    ):
        execute(url, END_SESSIONS)
        connection.exec_driver_sql("SELECT 1")


def test_lock_keeps_out_its_own_process_too(store):
    with store.lock("build") as lock, store.lock("daemon"):
        with pytest.raises(StoreBusy, match="build"), store.lock("build"):
            pass
        assert lock.held()
    assert not lock.held()
    with store.lock("build") as lock:
        assert lock.held()


def test_lock_dies_with_its_process_though_a_worker_lives_on(store, database_url):
    hold = "with store.lock('build'):\n if not os.fork(): print('held', flush=True)\n input()"
    with python(OPEN + hold, database_url) as child, ExitStack() as stack:
        assert child.stdout.readline() == "held\n"
        with pytest.raises(StoreBusy), store.lock("build"):
            pass
        os.kill(child.pid, signal.SIGKILL)
        child.wait()
        for _ in range(100):
            try:
                lock = stack.enter_context(store.lock("build"))
                break
            except StoreBusy:
                time.sleep(0.05)
        print(file=child.stdin, flush=True)
        assert lock.held()
