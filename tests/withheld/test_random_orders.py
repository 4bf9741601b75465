"""Whatever the order of events, nothing prints or writes a word of a story that may not be used.

NEWSLM_KILL_SEEDS=20 plays twenty orders on each database, in place of one.
"""

import json
import os
import random
import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import pytest

from newslm.service.web.web_app import create_app
from tests import wire
from tests.cli.terminal import call, commands, must
from tests.lexicon import cmudict
from tests.withheld.desk import report_on
from tests.withheld.messages import g2

SEEDS = range(int(os.environ.get("NEWSLM_KILL_SEEDS", "1")))
PREFIX = "Zor"  # of every marker, so that a search finds them without naming one
SCRIPT = "The union praised the court for the new bridge after the storm.\n"
SETTINGS = """
[pronunciations]
dictionary = "own.dict"
[exports]
formats = ["aws", "azure", "speechmatics", "whisper", "deepgram"]
"""

# The arguments of each query. One that is not here is run with --json alone.
QUERIES = {
    "adapt": ["script.txt -o out/story.arpa --json"],
    "correct": ["misheard.txt", "misheard.txt --json"],
    "lexicon diff": ["--json", "1 --json"],
    "lexicon export": ["-o out/lexicon.txt", "--json"],
    "lexicon new": ["--json", "--since 2024-01-01 --json"],
    "lexicon search": [f"{PREFIX} --json"],
    "lexicon show": ["{shared} --json"],
    "names": ["--json"],
    "normalize": ["script.txt"],
    "oov check": ["script.txt --json"],
    "phrases": ["", "script.txt", "--story {each_id}"],
    "pronunciations show": ["bridge"],
    "replay": ["--from 2024-03-02 --to 2024-03-02 --json"],
    "rescore": ["nbest.jsonl --json"],
    "score": ["script.txt --json"],
    "stories list": ["--json", f"--search {PREFIX} --until {{today}} --json"],
    "stories show": ["{each_id} --json"],
}
# The steps run these, and their output is searched as well.
STEPS = {"build", "import", "rollback", "run", "stories drop", "stories restore", "stories release"}
# These read no story, no release and nothing derived from them.
UNRELATED = {
    *("demo", "init", "estimate", "wer", "poll", "pull", "lexicon add", "lexicon block"),
    *("lexicon forget", "pronunciations correct", "pronunciations forget"),
}
WHOLE_STORE = {"backup", "restore"}  # a backup has to keep withheld text, which may be released


def queries():
    """Every command of the CLI that is none of the above. A new one cannot be left out."""
    for name, command in commands().items():
        if hasattr(command, "commands") or name in STEPS | UNRELATED | WHOLE_STORE:
            continue
        options = {option for parameter in command.params for option in parameter.opts}
        needs_more = "--json" not in options or any(p.required for p in command.params)
        assert name in QUERIES or not needs_more, f"Say in QUERIES how `{name}` is called."
        yield from (f"{name} {arguments}" for arguments in QUERIES.get(name, ["--json"]))


@dataclass
class Message:
    number: int
    sent: datetime
    marker: str = ""  # a name that only this version has; a notice has none
    status: str = "usable"
    embargo: datetime | str | None = None  # a time, or a note that gives none


@dataclass
class Story:
    """What should hold for a story, worked out in the slow and obvious way."""

    guid: str
    sent: int = 0
    arrived: list[Message] = field(default_factory=list)
    id: str = ""
    dropped: bool = False
    released: int = 0  # the number of the message whose embargo the user ended

    def hold(self, now):
        if any(message.status == "canceled" for message in self.arrived):
            return "killed"
        if self.dropped:
            return "dropped"
        last = max(self.arrived, key=lambda message: message.number)
        if last.number == self.released:
            return None
        if last.status == "withheld":
            return "withheld"
        if isinstance(last.embargo, str):
            return "held"
        return "embargoed" if last.embargo and last.embargo > now else None

    def markers(self):
        return [m.marker for m in sorted(self.arrived, key=lambda m: m.number) if m.marker]

    def forbidden(self, now):
        if self.arrived and self.hold(now):
            return set(self.markers())
        recalled, texts, before = set(), [], None
        for message in sorted(self.arrived, key=lambda message: message.number):
            texts += [message.marker] if message.marker else []
            if before and before.status == "withheld" != message.status:
                recalled.update(texts[:-1])
            before = message
        return recalled


class Game:
    def __init__(self, desk, rng):
        self.desk, self.rng = desk, rng
        self.stories, self.late, self.printed = [], [], []
        self.markers = (f"{PREFIX}{wire.name(n, 9).lower()}" for n in range(1000))
        self.shared = ""  # a new name that a usable story has too
        self.queries = list(queries())
        self.files = {}
        self.new_files()

    def run(self, *arguments):
        called = call(*arguments)
        self.printed.append((arguments, called.out + called.err))
        return called

    def forbidden(self):
        return {m.lower() for story in self.stories for m in story.forbidden(self.desk.now)}

    def holds_forbidden(self, release):
        return bool(self.forbidden() & set((release / "words.txt").read_text().split()))

    def send(self, story, text=False, late=False, **more):
        story.sent += 1
        self.desk.wait(minutes=1)
        message = Message(story.sent, self.desk.now, next(self.markers) if text else "", **more)
        if late:
            self.late.append((story, message))
        else:
            self.deliver(story, message)

    def deliver(self, story, message):
        meta = ""
        if isinstance(message.embargo, str):
            meta = f"<embargoed/><edNote>{message.embargo}</edNote>"
        elif message.embargo:
            meta = f"<embargoed>{message.embargo.isoformat()}</embargoed>"
        text = message.marker and report_on(message.marker, self.shared)
        title = message.marker and f"The union praised {message.marker}"
        xml = g2(
            story.guid,
            message.number,
            message.sent,
            text,
            status=message.status,
            meta=meta,
            title=title,
        )
        (self.desk.folder / "message.xml").write_text(xml)
        assert self.run("import", "message.xml").code == 0
        story.arrived.append(message)

    def pick(self, *holds):
        """A story in one of these states if there is one, and else any."""
        now = self.desk.now
        return self.rng.choice([s for s in self.stories if s.hold(now) in holds] or self.stories)

    def new_story(self):
        self.shared = wire.name(len(self.stories), 8)
        ordinary = {"published": self.desk.now.isoformat(), "text": report_on(self.shared)}
        self.desk.import_records([ordinary])
        self.stories.append(story := Story(f"story{len(self.stories)}"))
        self.send(story, text=True)
        story.id = self.desk.id_of(story.markers()[0])

    def revise(self):
        self.send(self.pick("withheld"), text=True, late=self.rng.random() < 0.3)

    def kill(self):
        self.send(self.pick(None), status="canceled")

    def withhold(self):
        self.send(self.pick(None), self.rng.random() < 0.3, status="withheld")

    def embargo(self):
        ends = self.rng.choice([self.desk.now + timedelta(hours=20), "Wait for the speech"])
        self.send(self.pick(None), self.rng.random() < 0.5, embargo=ends)

    def clear(self):
        self.send(self.pick("withheld", "held", "embargoed"), late=self.rng.random() < 0.3)

    def deliver_late(self):
        self.rng.shuffle(self.late)
        while self.late:
            self.deliver(*self.late.pop())

    def drop(self):
        story = self.pick(None)
        assert call("stories", "drop", story.id).code == 0  # it names what was usable until then
        story.dropped = True

    def undo(self):
        story = self.pick("dropped", "held")
        hold = story.hold(self.desk.now)
        done = self.run("stories", "restore" if hold == "dropped" else "release", story.id)
        assert (done.code == 0) == (hold in ("dropped", "held")), done
        if hold == "held":
            story.released = max(message.number for message in story.arrived)
        story.dropped &= hold != "dropped"

    def build(self):
        if self.rng.random() < 0.5 and self.holds_forbidden(self.desk.release()):
            assert self.run("run", "--once", "--if-due").code == 0, self.printed
        else:
            assert self.run("build", "--force").code == 0, self.printed
        for story in self.stories:
            assert story.hold(self.desk.now) or self.desk.on_air(story.markers()[-1])

    def build_past(self):
        day = (self.desk.now - timedelta(hours=self.rng.randrange(30))).date()
        assert self.run("build", "--date", day, "--force").code == 0, self.printed

    def rollback(self):
        releases = sorted((self.desk.folder / "models").glob("2*"))
        target = self.rng.choice([r for r in releases if self.holds_forbidden(r)] or releases)
        refused = self.run("rollback", target.name).code != 0
        assert refused == self.holds_forbidden(target)
        if refused:
            assert self.run("rollback", target.name, "--force").code == 0

    def new_files(self):
        """Those written since the last call. The store and the cache have to keep withheld text."""
        before = self.files
        paths = [*self.desk.folder.glob("models/2*/**/*"), *self.desk.folder.glob("out/**/*")]
        self.files = {path: path.stat().st_mtime_ns for path in paths if path.is_file()}
        return [path for path in self.files if before.get(path) != self.files[path]]

    def pages(self):
        with self.desk.project() as project:
            app = create_app(project)
            rules = [rule for rule in app.url_map.iter_rules() if not rule.arguments]
            for rule in (rule for rule in rules if "GET" in rule.methods):
                for address in (rule.rule, f"{rule.rule}?q={PREFIX}&word={PREFIX}"):
                    page = app.test_client().get(address)
                    assert page.status_code != 500, address
                    yield address, page.text

    def search_everything(self):
        forbidden = self.forbidden()
        misheard = (report_on(f"S{m[1:]}", self.shared) for s in self.stories for m in s.markers())
        (self.desk.folder / "misheard.txt").write_text("\n".join(misheard))
        values = {"shared": self.shared, "today": self.desk.now.date()}
        for query in self.rng.sample(self.queries, len(self.queries)):
            for story in self.stories if "{each_id}" in query else self.stories[:1]:
                called = self.run(*query.format(each_id=story.id, **values).split())
                may_fail = query.startswith(("status", "doctor", "stories show", "phrases --story"))
                assert called.code == 0 or may_fail, (query, called)
        for marker in sorted(forbidden)[:1]:  # it repeats what was typed, but must know nothing
            word = must("lexicon", "show", marker, "--json").json
            assert (word["occurrences"], word["history"]) == (0, [])
        files = [(path, path.read_bytes().decode(errors="replace")) for path in self.new_files()]
        for place, text in [*self.printed, *self.pages(), *files]:
            assert not forbidden & set(re.findall(r"zor[a-z]{8}", text.lower())), place
        self.printed.clear()

        holds = {s.id: hold for s in self.stories if (hold := s.hold(self.desk.now))}
        assert {row["id"]: row["state"] for row in must("stories", "held", "--json").json} == holds
        assert ("withheld" in self.desk.problems()) == self.holds_forbidden(self.desk.release())
        for story in self.stories:
            assert self.desk.listed(story.markers()[-1]) == (story.id not in holds)
        return forbidden


@pytest.mark.parametrize("seed", SEEDS)
def test_no_output_page_or_new_file_has_a_word_of_a_withheld_story(desk, database_url, seed):
    folder = desk.folder
    must("backup", "first.backup")
    config = (folder / "newslm.toml").read_text()
    url = database_url.replace("newslm.db", "restored.db")
    (folder / "newslm.toml").write_text(f"database = {json.dumps(url)}\n{config}{SETTINGS}")
    must("restore", "first.backup")
    (folder / "out").mkdir()
    (folder / "script.txt").write_text(SCRIPT)
    (folder / "nbest.jsonl").write_text(
        json.dumps({"id": "a", "hypotheses": [{"text": SCRIPT, "score": -1}]}) + "\n"
    )
    (folder / "own.dict").write_text(cmudict.cut(re.findall(r"\w+", SCRIPT.lower()), every=300))

    rng = random.Random(f"{seed} {database_url.partition(':')[0]}")
    game = Game(desk, rng)
    for _ in range(4):
        game.new_story()
    game.build()
    game.new_files()
    withholding = [game.kill, game.withhold, game.embargo, game.drop]
    others = [game.new_story, game.revise, game.clear, game.undo, game.build_past]
    steps = [*withholding, game.build, game.rollback, game.revise, game.deliver_late]
    steps += rng.choices(withholding + others * 2 + [game.build], k=2 if seed == 0 else 12)
    rng.shuffle(steps)
    searched_for = set()
    for step in steps:
        desk.wait(hours=rng.randrange(8))
        step()
        searched_for |= game.search_everything()
    assert len(searched_for) >= 3
