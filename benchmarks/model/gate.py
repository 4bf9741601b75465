"""Three bad models of real text, and what the gate says of each.

    python -m benchmarks.model.gate [--setup reuters-1987] [--day 1987-03-19]

Each is built in a scratch project, after a sound release. It exits 1 if any is published.
"""

import argparse
import json
import sys
import tempfile
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

from benchmarks.rig import standard
from newslm.build.run_build import build
from newslm.collect.import_files import import_paths
from newslm.errors import NewslmError, Refused
from newslm.ingest.options import ReadOptions
from newslm.project.context import Project
from newslm_storage.records import StoryText

SMALL_STORE, REVERSED = 100, 110  # stories


def news(source: Project, day: date) -> list[tuple[int, StoryText]]:
    """Each news story up to the end of the day, oldest first, with its time."""
    found = [s for s in source.store.stories.visible(source.end_of(day)) if s.kind == "news"]
    times = {s.version_id: s.published for s in sorted(found, key=lambda s: s.published)}
    return [(times[story.version_id], story) for story in source.store.stories.texts(list(times))]


def take_in(project: Project, texts: list[tuple[int, str]]) -> None:
    path = project.path.with_name("stories.jsonl")
    records = ({"published": time, "source": "wire", "text": text} for time, text in texts)
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    import_paths(project, [path], "news", ReadOptions(zone=project.config.zone))


def backwards(project: Project, story: StoryText) -> str:
    sentences = project.normalizer.sentences("", story.text)
    return " ".join(" ".join(said.split()[::-1]).capitalize() + "." for said in sentences)


def is_refused(label: str, config: Path, day: date, *overrides: str) -> bool:
    with closing(Project.open(config, overrides)) as project:
        try:
            built = build(project, day)
        except NewslmError as error:
            print(f"{label}: {'refused' if isinstance(error, Refused) else 'stopped'}. {error}")
            return True
    print(f"{label}: PUBLISHED, with {built.words:,} words and {built.ngrams:,} n-grams.")
    return False


def sound_release(folder: Path, stories: list[tuple[int, StoryText]], day: date) -> Path:
    folder.mkdir()
    (config := folder / "newslm.toml").touch()
    with closing(Project.open(config)) as project:
        take_in(project, [(time, story.text) for time, story in stories])
        built = build(project, day)
    print(f"{len(stories):,} stories: published, with {built.words:,} words.", flush=True)
    return config


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--setup", default="reuters-1987")
    parser.add_argument("--day", type=date.fromisoformat, default=date(1987, 3, 19))
    arguments = parser.parse_args()
    source, day = standard.project(name=arguments.setup), arguments.day
    morrow = day + timedelta(days=1)
    stories = news(source, morrow)
    earlier = [(time, story) for time, story in stories if time <= source.end_of(day).timestamp()]
    later = stories[len(earlier) :][:REVERSED]
    with tempfile.TemporaryDirectory() as scratch:
        whole = sound_release(Path(scratch, "whole"), earlier, day)
        refused = [
            is_refused(setting, whole, day, setting)
            for setting in ("model.max_ngrams=5", "language=it")
        ]
        small = sound_release(Path(scratch, "small"), earlier[-SMALL_STORE:], day)
        with closing(Project.open(small)) as project:
            take_in(project, [(time, backwards(project, story)) for time, story in later])
        refused.append(is_refused(f"{len(later)} stories reversed", small, morrow))
    sys.exit(not all(refused))


if __name__ == "__main__":
    main()
