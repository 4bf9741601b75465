import shutil
from datetime import UTC, datetime

import pytest

from newslm.project.context import Project
from tests import wire
from tests.cli.conftest import here  # noqa: F401
from tests.cli.terminal import must
from tests.withheld.desk import Desk

START = datetime(2024, 3, 3, 8, tzinfo=UTC)
CONFIG = """
[build]
workers = 1
"""


def on_clock(patch, desk):
    """Every project that is opened takes its time from the desk."""
    opened = Project.open.__func__

    def open_on_clock(cls, *arguments):
        project = opened(cls, *arguments)
        project.now = lambda: desk.now
        return project

    patch.setattr(Project, "open", classmethod(open_on_clock))


@pytest.fixture(scope="session")
def first_release(tmp_path_factory):
    """A project with two days of ordinary news and one release. No test changes it."""
    folder = tmp_path_factory.mktemp("desk")
    (folder / "newslm.toml").write_text(CONFIG)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        on_clock(patch, desk := Desk(folder, START))
        desk.import_records(wire.stories(range(2), each=10))
        must("build")
    return folder


@pytest.fixture
def desk(first_release, here, monkeypatch):  # noqa: F811
    """The test's folder is a copy of that project."""
    shutil.copytree(first_release, here, symlinks=True, dirs_exist_ok=True)
    on_clock(monkeypatch, desk := Desk(here, START))
    desk.wait(minutes=5)
    return desk
