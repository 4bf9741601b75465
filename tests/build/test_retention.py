import os
from datetime import timedelta

import pytest

from newslm.build import retention
from newslm.errors import NewslmError
from newslm.release import folder
from newslm_storage.records import NewStory


def touch(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    return path


def test_old_releases_go_but_never_the_current_one_nor_the_users_own_files(make_project):
    project = make_project("keep.releases=2")
    models = project.config.models
    for name in ("2026-01-01.1", "2026-01-02.2", "2026-01-02.9", "2026-01-02.10", "mine"):
        touch(models / name / "lm.arpa")
    folder.link(models / "2026-01-01.1")
    retention.tidy(project.config, project.store, project.now())
    kept = {"current", "2026-01-01.1", "2026-01-02.9", "2026-01-02.10", "mine"}
    assert set(os.listdir(models)) == kept


def test_the_leavings_of_a_killed_build_go_before_the_next(make_project):
    project = make_project()
    models, cache = project.config.models, project.config.cache
    release = touch(models / "2026-01-01.1/lm.arpa")
    (models / ".draft-current").symlink_to(release.parent)
    leavings = [touch(models / ".draft-2026-01-02.1/lm.arpa"), touch(cache / "spill/a/keys")]
    retention.ensure_room(project.config)
    assert not any(path.parent.exists() for path in leavings)
    assert os.listdir(models) == ["2026-01-01.1"] and release.exists()


def test_a_half_written_cache_file_goes_once_nobody_can_be_writing_it(make_project):
    project = make_project()
    old, new = (touch(project.config.cache / name) for name in (".a.draft", "text/1/.b.draft"))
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


def test_only_unused_counts_leave_the_cache(make_project):
    project = make_project()
    old, new, model = (
        touch(project.config.cache / name) for name in ("counts/old", "counts/new", "g2p/model")
    )
    for path in (old, model):
        os.utime(path, (0, 0))
    retention.tidy(project.config, project.store, project.now())
    assert [path.exists() for path in (old, new, model)] == [False, True, True]


@pytest.mark.parametrize(
    ("days", "kept"), [(0, {"old", "new", "archive"}), (30, {"new", "archive"})]
)
def test_news_is_deleted_only_past_the_users_limit(make_project, days, kept):
    project = make_project(f"keep.news_days={days}")
    now = project.now()
    ages = (("news", "old", 31), ("news", "new", 29), ("background", "archive", 900))
    stories = [NewStory(kind, "wire", name, name, now - timedelta(age)) for kind, name, age in ages]
    project.store.stories.add(stories, now)
    retention.tidy(project.config, project.store, project.now())
    assert {story.title for story in project.store.stories.list(now)} == kept
