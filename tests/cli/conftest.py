import shutil

import pytest

from tests.cli.terminal import must
from tests.feed_server import without_proxies


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    """Each test starts in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NEWSLM_CONFIG", raising=False)
    without_proxies(monkeypatch)
    monkeypatch.setenv("no_proxy", "127.0.0.1")  # the demo sets it, and this undoes that
    return tmp_path


@pytest.fixture(scope="session")
def lived(tmp_path_factory):
    """The demo's folder, which no test changes, and what it printed."""
    folder = tmp_path_factory.mktemp("demo")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        return folder, must("demo", folder).out


@pytest.fixture
def demo(lived, here):
    """The test's folder is a copy of the demo's, with a script."""
    shutil.copytree(lived[0], here, symlinks=True, dirs_exist_ok=True)
    (here / "script.txt").write_text("The ferry to Wrackenholt will cost $14, the mayor said.\n")
    return here
