"""Seeded fuzzing of every reader: damaged files must give stories or reasons, and soon.

    python -m benchmarks.reading.fuzz [--cases 500] [--seed 0] [--kinds scc ttml]

Each small file of the tests is damaged that many times. Exits 1 after any crash, any control
character in a story, or any case that takes over two seconds of CPU.
"""

import argparse
import bz2
import gzip
import lzma
import random
import re
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from zoneinfo import ZoneInfo

from newslm.errors import InputError
from newslm.ingest.feed import read_feed
from newslm.ingest.files import read_path
from newslm.ingest.first_pass import word_confidences
from newslm.ingest.network.redact import redact_link
from newslm.ingest.network.robots import Robots
from newslm.ingest.opml import read_opml
from newslm.ingest.story import Skipped, Story
from tests.collect.polling.answers import ANSWERS, read_answer
from tests.ingest import specimens
from tests.ingest.formats import samples
from tests.ingest.specimens import FEEDS

LONGEST_SECONDS = 2.0
SEEDS = specimens.SEEDS | samples.SEEDS
SEEDS |= {kind: text.encode() for kind, text in ANSWERS.items()}

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_TOKEN = re.compile(rb'"[^"\n]*"|\w+|<[^<>]*>|.', re.S)
_ODD = (
    *b"""< > </ & &# &#0; &#xD800; &#1114112; <!-- <![CDATA[ ]]> <? <!DOCTYPE <p> <tr> { } [ ] ( ) "
    ' , ; : . - _ ^ = * ... --> >> \\ \\ud800 "\\u0000" "" null true [] {} [{}] [null] -1 0 1e999
    NaN 99999999999999999999 0000 31/02/99 9999-12-31T23:59:59-23:59 embargo KILL
    http://[ %""".split(),
    *(bytes([byte]) for byte in b"\0\1\2\3\4\t\n\r \x1a\x85\xa0\xc3\xff"),
    *(char.encode() for char in "\ufeff\u2028²٣İ♪…"),
)


def damaged(data: bytes, chance: random.Random, longest_run: int) -> bytes:
    tokens = _TOKEN.findall(data)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at = chance.randrange(len(tokens) + 1)
        span = chance.choice((1, 1, 2, 5))
        match chance.randrange(12):
            case 0:
                del tokens[at:]
            case 1 | 2:
                del tokens[at : at + span]
            case 3:
                tokens[at:at] = [chance.randbytes(span)]
            case 4:
                tokens[at:at] = _TOKEN.findall(chance.choice(list(SEEDS.values())))[at:][:span]
            case 5 | 6:  # a long run shows up a pattern that backtracks
                unit = chance.choice((b"".join(tokens[at : at + span]), chance.choice(_ODD)))
                tokens[at:at] = [unit * (longest_run // max(1, len(unit)))]
            case _:
                tokens[at : at + chance.randrange(2)] = [chance.choice(_ODD)]
    return b"".join(tokens)


def read_every_way(kind: str, data: bytes, path: Path) -> None:
    path.write_bytes(data)
    items: list[Story | Skipped] = list(read_path(path))
    assert items, "a file gives stories or a reason"
    with suppress(InputError):
        if kind in ANSWERS or kind in specimens.AGENCIES:
            items += read_answer(kind, data)
        elif kind in FEEDS:
            url = "https://wire.example/"
            items += read_feed(data, url=url, content_type=None, zone=ZoneInfo("UTC")).items
        elif kind in ("ctm", "whisper", "aws transcribe", "speechmatics", "vosk"):
            assert all(0 <= confidence <= 1 for _, confidence in word_confidences(path))
        elif kind == "opml":
            read_opml(data)
        elif kind == "robots":
            Robots.read(data, "newslm").allows("https://wire.example/paid/a.html")
    for item in items:
        if isinstance(item, Story):
            assert not _CONTROL.search(item.title + item.text), "a control character"
            assert all(when.tzinfo for when in (item.published, item.embargo) if when)
            redact_link(item.link or "")


def cases(kind: str, count: int, seed: int, longest_run: int) -> Iterator[bytes]:
    packers: tuple[Callable[[bytes], bytes], ...] = (
        lambda data: gzip.compress(data, mtime=0),
        bz2.compress,
        lambda data: lzma.compress(data, preset=0),
    )
    for number in range(count):
        chance = random.Random(f"{seed} {kind} {number}")
        data = chance.choice(packers)(SEEDS[kind]) if number % 20 == 19 else SEEDS[kind]
        yield damaged(data, chance, longest_run)


class Hang(BaseException):
    """No reader may catch it."""


def give_up(*_: object) -> None:
    raise Hang


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=500, help="for each kind of file")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--kinds", nargs="+", choices=SEEDS, default=list(SEEDS), metavar="KIND")
    arguments = parser.parse_args()
    signal.signal(signal.SIGVTALRM, give_up)
    failures, slowest = 0, 0.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case")
        for kind, data in SEEDS.items():
            read_every_way(kind, data, path)  # so that no case is charged for an import
        for kind in arguments.kinds:
            for number, data in enumerate(cases(kind, arguments.cases, arguments.seed, 50_000)):
                start = time.process_time()
                try:
                    signal.setitimer(signal.ITIMER_VIRTUAL, LONGEST_SECONDS)
                    read_every_way(kind, data, path)
                except (Exception, Hang) as error:
                    failures += 1
                    frames = traceback.extract_tb(error.__traceback__)
                    ours = [frame for frame in frames if "newslm" in frame.filename] or frames
                    place = f"{Path(ours[-1].filename).name}:{ours[-1].lineno}"
                    print(f"{kind}, case {number}: {place}: {error!r:.100}", flush=True)
                finally:
                    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
                slowest = max(slowest, time.process_time() - start)
    total = len(arguments.kinds) * arguments.cases
    kinds = len(arguments.kinds)
    print(f"{total:,} cases of {kinds} kinds: {failures} failed, slowest {slowest:.2f} s")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
