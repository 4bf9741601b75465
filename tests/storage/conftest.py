import pytest

from newslm_storage.store import Store
from tests.storage.samples import NOW


@pytest.fixture
def clock():
    """The store's present time is the list's last."""
    return [NOW]


@pytest.fixture
def store(database_url, clock):
    opened = Store.open(database_url, lambda: clock[-1])
    yield opened
    opened.close()
