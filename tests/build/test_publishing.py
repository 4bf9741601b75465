import errno
from contextlib import nullcontext

import pytest

from newslm.build.freshness import is_on_air
from newslm.build.run_build import build
from newslm.release import folder
from newslm.reports import oov_queries
from tests import wire


def two_days(project):
    wire.put(project, wire.stories(range(2), 5))
    build(project, wire.day(0))
    return project


def outcome(project):
    built = build(project, wire.day(1))
    new_words = (project.config.models / "current/new-words.tsv").read_text()
    return built.words_added, new_words, oov_queries.history(project)


@pytest.mark.parametrize("when", ["before linking", "after linking", "killed after linking"])
def test_a_retry_after_a_failed_link_gives_what_one_build_would(
    make_project, database_url, monkeypatch, when
):
    expected = outcome(two_days(make_project(folder="undisturbed")))
    project, link = two_days(make_project(f"database={database_url}")), folder.link

    def failing(release):
        if when != "before linking":
            link(release)
        raise OSError(errno.EIO, "Input/output error")

    with monkeypatch.context() as patch, pytest.raises(OSError):
        patch.setattr(folder, "link", failing)
        if when == "killed after linking":  # so that nothing is undone
            patch.setattr(folder, "undone_on_error", nullcontext)
        build(project, wire.day(1))
    was_undone = when != "killed after linking"
    assert (folder.current(project.config.models).name == "2024-03-01.1") == was_undone
    assert is_on_air(project.store, project.config.models) == was_undone
    assert outcome(project) == expected and expected[0] > 0
