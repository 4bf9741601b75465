"""Many feeds on loopback, a tenth of them faulty, polled by the daemon beside a build and queries.

    python -m benchmarks.service.many_feeds [--feeds 500] [--interval 600] [--timeout 60]

The interval and the timeout default to the product's. Every feed must be asked, and every sound
feed's stories stored, within one interval.
"""

import argparse
import subprocess
import tempfile
import time
from itertools import cycle
from pathlib import Path

import psutil

from newslm.config.feed_settings import Poll
from newslm.service import logs
from tests.service import rig

QUERIES = (("feeds",), ("stories", "list"), ("status",), ("oov", "history"), ("builds",))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--feeds", type=int, default=500)
    parser.add_argument("--stories", type=int, default=10, help="in each feed")
    parser.add_argument("--interval", type=float, default=Poll().interval_seconds)
    parser.add_argument("--timeout", type=float, default=Poll().timeout_seconds)
    options = parser.parse_args()
    logs.configure(level="error")
    faults = cycle(rig.FAULTS)
    names = [f"{next(faults) if n % 10 == 0 else 'sound'}/{n}" for n in range(options.feeds)]
    sound = [name for name in names if name.startswith("sound")]

    with tempfile.TemporaryDirectory() as home, rig.Wire() as wire:
        wire.publish(count=4)
        rig.poll_and_build(rig.write_config(Path(home), [wire.url()]))
        for name in sound:
            wire.publish(feed=name, count=options.stories)
        limits = {"interval_seconds": options.interval, "timeout_seconds": options.timeout}
        config = rig.write_config(Path(home), map(wire.url, names), poll=limits)
        old = rig.on_air(config)

        with rig.Daemon(config) as daemon:
            daemon.wait("daemon_active")
            started, queries, answered = time.monotonic(), cycle(QUERIES), []
            daemon.wait("feed_fetched")
            # Forced, since a comparison with a release of four stories is a matter of chance.
            build = subprocess.Popen(
                rig.command(config, "--set", "log.level=error", "build"),
                stdout=subprocess.DEVNULL,
            )
            stored_after = built_during_poll = None
            while not daemon.events("poll_finished"):
                assert time.monotonic() - started < options.interval, "the poll outran its interval"
                if not stored_after and len(daemon.events("feed_fetched")) == len(sound):
                    stored_after = time.monotonic() - started
                built_during_poll = build.poll() == 0
                asked = time.monotonic()
                rig.newslm(config, *next(queries), "--json")
                answered.append(time.monotonic() - asked)
                time.sleep(2 if stored_after else 0)
            polled_after = time.monotonic() - started
            memory = psutil.Process(daemon.process.pid).memory_info().rss
            assert build.wait() == 0 and rig.on_air(config) != old, "the build did not publish"
            assert daemon.stop() == 0

        summary = daemon.events("poll_finished")[0]
        assert polled_after < options.interval, "the poll outran its interval"
        assert all(wire.requests[name] for name in names), "a feed was not asked"
        assert summary["failed"] == len(names) - len(sound), summary
        assert rig.stored_titles(config) == sorted(wire.titles), "a story was lost or doubled"
        assert answered, "no query ran beside the poll"
    print(f"{len(names)} feeds, {summary['failed']} faulty, {summary['added']:,} stories")
    print(f"sound feeds stored within {stored_after or polled_after:.0f} s")
    print(f"all polled within {polled_after:.0f} s of an interval of {options.interval:.0f} s")
    print(f"the build {'ended during' if built_during_poll else 'outlasted'} the poll")
    print(f"{len(answered)} queries beside it, the slowest in {max(answered):.1f} s")
    print(f"the daemon's memory after the poll: {memory / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
