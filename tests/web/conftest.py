import re
import shutil
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from newslm.build.run_build import build
from newslm.project.context import Project
from tests import wire
from tests.cli.conftest import here  # noqa: F401
from tests.lexicon import cmudict
from tests.service.rig import story_text, write_config
from tests.web.visitor import EDIT, MARKUP, UPLOAD


@pytest.fixture(scope="session")
def two_days(tmp_path_factory):
    """Two releases with a dictionary. Only the second has Tamsworth. No test changes them."""
    home = tmp_path_factory.mktemp("web")
    known = re.findall(r"[a-z]+", " ".join(story_text(n).lower() for n in range(40)))
    (home / "own.dict").write_text(cmudict.cut([*known, "minister", "tam", "worth"], every=300))
    (home / "edit.token").write_text(EDIT)
    (home / "upload.token").write_text(UPLOAD)
    tokens = {"edit_token": "file:edit.token", "upload_token": "file:upload.token"}
    config = write_config(home, pronunciations={"dictionary": "own.dict"}, server=tokens)
    for days_ago, names in ((3, ["Okonkwe"]), (0, ["Tamsworth", "Ilvane Drozhko", "Hope Wood"])):
        then = datetime.now(UTC) - timedelta(days_ago, minutes=5)
        with closing(Project.open(config)) as project:
            project.now = lambda then=then: then
            stories = [
                {
                    "published": (then - timedelta(minutes=n)).isoformat(),
                    "source": f"wire {n}",
                    "title": f"=1+1 &lt;b&gt; report {n} on {name} {MARKUP}",
                    "text": story_text(f"{name} {n}", name),
                }
                for name in names
                for n in range(4)
            ]
            wire.put(project, stories)
            build(project, force=True)
    return home


@pytest.fixture
def open_project(two_days, here):  # noqa: F811
    """Opens a copy of that project, which is the test's folder, with some overrides."""
    shutil.copytree(two_days, here, symlinks=True, dirs_exist_ok=True)
    opened = []

    def open_with(*overrides):
        opened.append(Project.open(here, overrides))
        return opened[-1]

    yield open_with
    for project in opened:
        project.close()


@pytest.fixture
def project(open_project):
    return open_project()
