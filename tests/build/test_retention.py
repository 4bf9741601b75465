import os
import shutil
from datetime import timedelta

import numpy as np
import pytest

from newslm.build import retention
from newslm.build.run_build import build
from newslm.cache import array_file
from newslm.errors import NewslmError
from newslm.release import folder
from newslm_storage.records import NewStory
from tests import wire


def touch(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    return path


def cached(path):
    array_file.save(path, {"counts": np.arange(3)})
    return path


def tidy(project):
    retention.tidy(project.config, project.store, project.now())


@pytest.fixture
def built(make_project):
    project = make_project("keep.releases=1")
    wire.put(project, wire.stories(range(4), 2))
    build(project, wire.day(0))
    return project


def test_old_releases_go_but_never_the_current_one(built):
    models = built.config.models
    for name in ("2024-03-02.2", "2024-03-02.9", "2024-03-02.10"):
        shutil.copytree(models / "2024-03-01.1", models / name)
    tidy(built)
    assert set(os.listdir(models)) == {"current", "2024-03-01.1", "2024-03-02.10"}


def test_the_users_own_files_among_the_releases_stay(built):
    models = built.config.models
    names = ("mine/lm.arpa", "2020-01-01.1/lm.arpa", ".draft-notes", "2024-03-01.1/graph/HCLG.fst")
    own = [touch(models / name) for name in names]
    for number in (1, 2, 3):
        build(built, wire.day(number))
    assert all(path.exists() for path in own)
    assert not (models / "2024-03-01.1/lm.arpa").exists()
    assert [path.name for path in folder.releases(models)] == ["2024-03-03.1", "2024-03-04.1"]


@pytest.mark.parametrize("name", ["current", "current/lm.arpa", "current/deep/notes.txt"])
def test_something_of_the_users_named_current_stops_a_build_and_stays(make_project, name):
    project = make_project()
    wire.put(project, wire.stories([0], 2))
    own = touch(project.config.models / name)
    with pytest.raises(NewslmError, match="files that newslm did not write"):
        build(project, wire.day(0))
    assert own.exists()


def test_a_copy_of_a_release_in_place_of_the_link_goes_only_if_unchanged(built):
    current = built.config.models / "current"
    current.unlink()
    shutil.copytree(current.with_name("2024-03-01.1"), current)
    words = (current / "words.txt").read_bytes()
    (current / "words.txt").write_bytes(words + b"mine\n")
    with pytest.raises(NewslmError, match="files that newslm did not write"):
        build(built, wire.day(1))
    (current / "words.txt").write_bytes(words)
    assert build(built, wire.day(1)).release == os.readlink(current)


def test_what_a_killed_build_left_goes_before_the_next(make_project):
    project = make_project()
    models, cache = project.config.models, project.config.cache
    release = touch(models / "2026-01-01.1/lm.arpa")
    (models / ".draft-current").symlink_to(release.parent)
    left = [touch(models / ".draft-2026-01-02.1/lm.arpa"), touch(cache / "spill/.newslm-a")]
    retention.ensure_room(project.config)
    assert not any(path.exists() for path in left)
    assert os.listdir(models) == ["2026-01-01.1"] and release.exists()


def test_a_half_written_cache_file_goes_once_nobody_can_be_writing_it(make_project):
    project = make_project()
    old, new = (cached(project.config.cache / name) for name in (".a.draft", "text/1/.b.draft"))
    os.utime(old, (0, 0))
    retention.ensure_room(project.config)
    assert (old.exists(), new.exists()) == (False, True)


def test_a_build_that_would_not_fit_is_refused(make_project):
    project = make_project()
    model = touch(project.config.models / "2026-01-01.1/lm.arpa")
    folder.link(model.parent)
    os.truncate(model, retention.free_bytes(model))  # a hole, which takes no room
    with pytest.raises(NewslmError, match=r"is full.*Free some space"):
        retention.ensure_room(project.config)
    model.unlink()


def test_only_newslms_own_unused_files_leave_the_cache(make_project):
    project = make_project("cache=.")
    cache = project.config.cache
    old, new = (cached(cache / name) for name in ("text/1-a/old.arrays", "counts/new.arrays"))
    names = ("text/script.txt", "counts/my.arrays", "spill/notes", ".plan.draft", "index/a/b")
    own = [touch(cache / name) for name in names]
    for path in (old, *own):
        os.utime(path, (0, 0))
    tidy(project)
    assert (old.exists(), new.exists()) == (False, True)
    assert all(path.exists() for path in own)


@pytest.mark.parametrize(
    ("days", "kept"), [(0, {"old", "new", "archive"}), (30, {"new", "archive"})]
)
def test_news_is_deleted_only_past_the_users_limit(make_project, days, kept):
    project = make_project(f"keep.news_days={days}")
    now = project.now()
    ages = (("news", "old", 31), ("news", "new", 29), ("background", "archive", 900))
    stories = [NewStory(kind, "wire", name, name, now - timedelta(age)) for kind, name, age in ages]
    project.store.stories.add(stories, now)
    tidy(project)
    assert {story.title for story in project.store.stories.list(now)} == kept
