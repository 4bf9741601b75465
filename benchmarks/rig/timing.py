"""The time and memory that a command takes, with all of its processes."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

NEWSLM = [sys.executable, "-m", "newslm"]


class Cost(NamedTuple):
    seconds: float
    gigabytes: float  # the peak of the resident memory of all its processes together
    log: str = ""  # its standard error

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.gigabytes:5.2f} GB"


def timed(*command: object, check: bool = True) -> Cost:
    with tempfile.TemporaryFile() as log:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=log)
        family, rounds = [process], 0
        while process.poll() is None:
            with suppress(psutil.Error):
                if (rounds := rounds + 1) % 50 == 0:
                    family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            time.sleep(0.02)
        seconds = time.perf_counter() - started
        log.seek(0)
        cost = Cost(seconds, peak / 1e9, log.read().decode(errors="replace"))
    if check and process.returncode:
        sys.exit(f"{command} failed: {cost.log[-800:]}")
    return cost


def median(costs: Sequence[Cost]) -> Cost:
    middle = sorted(costs)[len(costs) // 2]
    return middle._replace(gigabytes=statistics.median(cost.gigabytes for cost in costs))
