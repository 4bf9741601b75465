"""A project in a folder, with a clock that the test moves and an agency that it speaks for."""

import json
from contextlib import closing
from datetime import timedelta

from newslm.project.context import Project
from tests.cli.terminal import call, must
from tests.withheld.messages import g2


def report_on(name, other="the mayor"):
    """A short story in which a name is frequent enough to join the lexicon."""
    return (
        f"The union praised {name} for the new bridge. The court backed {name} and {other} on "
        f"the budget. A local school visited {name} after the storm."
    )


class Desk:
    def __init__(self, folder, now):
        self.folder, self.now = folder, now

    def wait(self, **time):
        self.now += timedelta(**time)

    def project(self, *overrides):
        return closing(Project.open(self.folder, overrides))

    def import_records(self, records, *options, name="stories.jsonl"):
        (self.folder / name).write_text("".join(json.dumps(record) + "\n" for record in records))
        return must("import", name, *options)

    def deliver(self, message):
        (self.folder / "message.xml").write_text(message)
        return must("import", "message.xml")

    def send(self, guid, version, text="", **more):
        self.wait(seconds=1)
        return self.deliver(g2(guid, version, self.now, text, **more))

    def id_of(self, word):
        (story,) = must("stories", "list", "--search", word, "--json").json
        return story["id"]

    def listed(self, word):
        return bool(must("stories", "list", "--search", word, "--json").json)

    def release(self):
        return (self.folder / "models/current").resolve()

    def on_air(self, word):
        return word.lower() in (self.release() / "words.txt").read_text().split()

    def problems(self):
        return [problem["name"] for problem in call("status", "--json").json["problems"]]
