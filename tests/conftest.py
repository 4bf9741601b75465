import logging
import os
import signal
from pathlib import Path

import pytest
import structlog
from hypothesis import settings

from newslm.project.context import Project
from tests.postgres import running

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# A shell starts background jobs with SIGINT ignored, and their children inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """With NEWSLM_NO_SKIPS set, a test may skip only for want of the real news."""
    report = yield
    if report.skipped and os.environ.get("NEWSLM_NO_SKIPS") and "shared" not in item.fixturenames:
        report.outcome = "failed"
    return report


@pytest.fixture(autouse=True)
def default_logging():
    """Commands and benchmarks set up logging for the whole process. No test may inherit that."""
    root = logging.getLogger()
    handlers, level = list(root.handlers), root.level
    structlog.reset_defaults()
    yield
    structlog.reset_defaults()
    root.handlers, root.level = handlers, level


@pytest.fixture(scope="session")
def shared():
    """The folder of real news, which is not part of the repository."""
    path = Path(os.environ.get("NEWSLM_DATA") or Path(__file__).parents[2] / "shared")
    if not (path / "data").is_dir():
        pytest.skip(f"no real news at {path}; set NEWSLM_DATA")
    return path


@pytest.fixture(scope="session")
def postgres():
    """Makes empty databases on a real Postgres, and gives their URLs."""
    with running() as server:
        yield server.new_database


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'newslm.db'}"
    return request.getfixturevalue("postgres")()


@pytest.fixture
def make_project(tmp_path):
    """Opens a project in a scratch folder, with `section.key=value` overrides."""
    opened = []

    def make(*overrides, toml="", folder="project"):
        path = tmp_path / folder / "newslm.toml"
        path.parent.mkdir(exist_ok=True)
        path.write_text(toml, encoding="utf-8")
        opened.append(Project.open(path, overrides))
        return opened[-1]

    yield make
    for project in opened:
        project.close()
