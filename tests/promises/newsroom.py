"""A small project that uses every table of the store, made from the demo's text."""

import re
from contextlib import closing
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from newslm.operations import demo
from tests.cli.terminal import must
from tests.lexicon import cmudict

DAYS = 3
SCRIPT = "The storm will reach Wrackenholt on Monday, the mayor said.\n"


def furnish():
    """Make it in the present folder, which is empty."""
    with closing(demo.create(Path.cwd(), ["keep.releases=1"])) as project:
        project.now = lambda: datetime(2024, 3, 10, 12, tzinfo=UTC)
        with closing(demo.live(project)) as days:
            release = list(islice(days, DAYS))[-1].release
    day = release.partition(".")[0]
    Path("script.txt").write_text(SCRIPT)
    Path("own.dict").write_text(cmudict.cut(re.findall(r"\w+", SCRIPT.lower()), every=300))
    with open("newslm.toml", "a") as config:
        config.write('\n[pronunciations]\ndictionary = "own.dict"\n')
        config.write('\n[exports]\nformats = ["aws", "azure", "speechmatics"]\n')
        config.write('\n[[feeds]]\nurl = "http://127.0.0.1/news.rss"\npaused = true\n')

    archive, aired = demo.samples()[-2:]
    Path("archive.txt").write_text(must("normalize", _written(archive.text)).out)
    must("estimate", "archive.txt", "-o", "archive.arpa")
    must("import", "archive.arpa", "--as", "background")
    must("import", _written(aired.text), "--as", "transcripts", "--date", day)
    must("stories", "drop", "2")
    must("lexicon", "add", "Tolliver", "--like", "mayor")
    must("lexicon", "block", "Rovers")
    must("pronunciations", "correct", "Ysmerelle", "IH Z M ER EH L")
    must("build", "--date", day, "--force")


def _written(text):
    Path("story.txt").write_text(text)
    return "story.txt"
