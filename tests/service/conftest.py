import pytest

from tests.service.rig import Wire


@pytest.fixture
def wire():
    """A feed that holds four stories about one minister."""
    with Wire() as wire:
        wire.publish("Okonkwe", count=4)
        yield wire
