from contextlib import closing

import psycopg
import pytest

from newslm_storage.store import Store
from newslm_storage.store_errors import StoreBusy
from tests.postgres import PGBOUNCER, behind_pgbouncer


@pytest.mark.skipif(not PGBOUNCER, reason="pgbouncer is not installed")
def test_only_one_holds_a_lock_behind_transaction_pooling(postgres):
    with (
        behind_pgbouncer(postgres()) as url,
        closing(Store.open(url)) as first,
        closing(Store.open(url)) as second,
    ):
        with first.lock("daemon") as lock:
            for turn in range(12):  # past the point where the driver would prepare a statement
                with pytest.raises(StoreBusy), second.lock("daemon"):
                    pass
                (first, second)[turn % 2].state.set("turn", str(turn))
                assert first.state.get("turn") == second.state.get("turn") == str(turn)
                assert lock.held()
        with second.lock("daemon") as lock:
            assert lock.held()


def test_a_held_lock_outlasts_the_idle_timeout_and_does_not_hold_back_vacuum(postgres):
    url = postgres()
    with psycopg.connect(url, autocommit=True) as admin, closing(Store.open(url)) as store:
        name = admin.info.dbname
        admin.execute(f"ALTER DATABASE {name} SET idle_in_transaction_session_timeout = '300ms'")
        store.close()
        with store.lock("daemon") as lock:
            assert all(lock.held() for _ in range(8))
            admin.execute("SELECT pg_sleep(0.5)")
            holders = admin.execute(
                "SELECT backend_xid, backend_xmin FROM pg_stat_activity"
                " WHERE datname = current_database() AND state = 'idle in transaction'"
            )
            assert holders.fetchall() == [(None, None)]
            assert lock.held()
