"""A set-up as `correct` sees it on a given day, and the next day's published news."""

import random
import shutil
from datetime import date
from functools import cache

from benchmarks.rig import standard
from newslm.build.run_build import build
from newslm.corpus.text_cache import refresh
from newslm.operations.init import NEW_PROJECT
from newslm.project.context import Project


@cache
def built_on(eve: date, name: str = "2023") -> Project:
    """A project whose release was built at the end of that day."""
    folder = standard.FOLDER / "names" / str(eve)
    if not (folder / "models" / "current").exists():
        refresh(source := standard.project(name=name))
        source.close()
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(source.config.cache / "text", folder / "cache" / "text")
        for name in ("newslm.toml", "newslm.db"):
            shutil.copy(source.path.with_name(name), folder)
        build(Project.open(folder, NEW_PROJECT), eve)
    return Project.open(folder, NEW_PROJECT)


def project_for(day: date) -> Project:
    """A project with the release of 07-31, or from October on that of 09-30.

    `correct` takes only its word counts from a release, and the stories since from the store.
    """
    return built_on(date(2023, 7, 31) if day.month < 10 else date(2023, 9, 30))


def next_days_news(project: Project, day: date, words: int) -> str:
    """Headlines and summaries of the day after, drawn at random."""
    stories, eve = project.store.stories, project.end_of(day).timestamp()
    later = stories.visible(project.end_of(day + standard.DAY))
    ids = [story.version_id for story in later if story.published > eve and story.kind == "news"]
    random.Random(0).shuffle(ids)
    texts = []
    for story in stories.texts(ids):
        texts.append(f"{story.title}\n\n{story.text}\n\n")
        if (words := words - len(texts[-1].split())) <= 0:
            break
    return "".join(texts)
