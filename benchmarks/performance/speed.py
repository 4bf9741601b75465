"""newslm and lmplz in turn, on the same text: times, ratios, peak memory and stages.

    python -m benchmarks.performance.speed [import] [daily] [queries] [replay] [--runs 3]

Run it on an idle machine. Each daily build follows the one of the day before, and has that day's
news still to normalise and count.
"""

import argparse
import json
import lzma
import shutil
from datetime import date
from pathlib import Path

from benchmarks.performance import store
from benchmarks.rig import judge, peers, standard, trials
from benchmarks.rig.timing import NEWSLM, Cost, median, timed
from newslm.collect.import_files import import_paths
from newslm.ingest.options import ReadOptions
from newslm.project.context import Project

FOLDER = standard.FOLDER / "speed"
EVE = date(2015, 9, 27)  # the last day that is imported at first
STAGES = ("--set", "log.format=json", "--set", "log.level=debug")  # logs the time of each
PARTS = ("import", "daily", "queries", "replay")


def size(path: Path) -> float:
    return sum(file.stat().st_size for file in [path, *path.rglob("*")] if file.is_file()) / 1e6


def split_news() -> None:
    """The news to ``EVE`` in one file, and each later day's in its own."""
    shutil.rmtree(FOLDER / "news", ignore_errors=True)
    (FOLDER / "news").mkdir(parents=True)
    lines: dict[str, list[bytes]] = {}
    for file in sorted((standard.DATA / "wire-2015").glob("*.xz")):
        for line in lzma.decompress(file.read_bytes()).splitlines(keepends=True):
            lines.setdefault(max(json.loads(line)["published"][:10], str(EVE)), []).append(line)
    for day, part in lines.items():
        (FOLDER / "news" / f"{day}.jsonl").write_bytes(b"".join(part))


def import_all(project: Path) -> Cost:
    shutil.rmtree(project, ignore_errors=True)
    timed(*NEWSLM, "init", project)
    sources = {
        standard.DATA / name: kind for name, kind in standard.STANDARD.items() if kind != "news"
    }
    sources[FOLDER / "news" / f"{EVE}.jsonl"] = "news"
    costs = [
        timed(*NEWSLM, "-c", project, "import", path, "--as", kind)
        for path, kind in sources.items()
    ]
    return Cost(sum(cost.seconds for cost in costs), max(cost.gigabytes for cost in costs))


def stages(cost: Cost) -> str:
    events = [json.loads(line) for line in cost.log.splitlines() if line.startswith("{")]
    found = [
        f"{e['stage'].lower()} {e['seconds']:.1f}" for e in events if e.get("event") == "stage"
    ]
    return "    " + "; ".join(found)


def build(project: Path, day: date) -> Cost:
    return timed(*NEWSLM, "-c", project, *STAGES, "build", "--date", day)


def add_day(project: Path, news: Path) -> None:
    """Stored as a poll stores it, with nothing normalised."""
    opened = Project.open(project)
    import_paths(opened, [news], "news", ReadOptions())
    opened.close()


def daily(project: Path, runs: int) -> Cost:
    print(f"first build       {build(project, EVE)}", flush=True)
    text, arpas = FOLDER / "text", [FOLDER / "lmplz.arpa", FOLDER / "newslm.arpa"]
    corpus = standard.corpus(EVE, EVE)
    peers.write_text(corpus.text, text)
    print(f"text: {len(corpus.text.tokens):,} tokens, with sentence ends")
    del corpus
    costs: dict[str, list[Cost]] = {"lmplz": [], "estimate": [], "build": []}
    before = size(project / "newslm.db")
    for run in range(runs):
        for arpa in arpas:
            arpa.unlink(missing_ok=True)
        costs["lmplz"].append(timed(*peers.lmplz_command(text, arpas[0])))
        costs["estimate"].append(timed(*NEWSLM, *STAGES, "estimate", text, "-o", arpas[1]))
        day = EVE + (run % 3 + 1) * standard.DAY
        add_day(project, FOLDER / "news" / f"{day}.jsonl")
        costs["build"].append(build(project, day))
    peer = median(costs["lmplz"])
    for name, each in costs.items():
        cost, every = median(each), ", ".join(f"{cost.seconds:.1f}" for cost in each)
        print(f"{name:<18}{cost}  {cost.seconds / peer.seconds:.2f} of lmplz  ({every})")
        print(stages(cost))
    growth = (size(project / "newslm.db") - before) / min(runs, 3)
    print(f"cache {size(project / 'cache'):.0f} MB; store {before:.0f} MB, +{growth:.1f} MB a day")
    test = trials.flat(standard.unseen_news(EVE + standard.DAY))
    ours, theirs = judge.compared(*(judge.quick_scores(arpa, test) for arpa in arpas[::-1]))
    print(f"perplexity by KenLM: estimate {ours:.4f}, lmplz {theirs:.4f}", flush=True)
    for path in (text, *arpas):
        path.unlink()
    return median(costs["build"])


def queries(project: Path, runs: int) -> None:
    """On a copy of the project whose history is made up to a year of builds."""
    copy = shutil.copytree(
        project, FOLDER / "year", symlinks=True, ignore=shutil.ignore_patterns("cache")
    )
    opened = Project.open(copy)
    for number in range(365):
        store.add_build(opened.store, number, 2000)
    opened.close()
    for query in ("status", "lexicon show volkswagen", "oov history"):
        each = [
            timed(*NEWSLM, "-c", copy, *query.split(), check=query != "status") for _ in range(runs)
        ]
        print(f"{query[:17]:<18}{median(each)}", flush=True)
    shutil.rmtree(copy)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; all by default")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    parts, runs, project = options.parts or PARTS, options.runs, FOLDER / "project"
    if "import" in parts or not project.exists():
        split_news()
        cost = median([import_all(project) for _ in range(runs)])
        words = sum(total.words for total in Project.open(project).store.stories.totals().values())
        print(
            f"import            {cost}  {words:,} words, {words / cost.seconds:,.0f} a second",
            flush=True,
        )
    if "daily" in parts:
        daily(project, runs)
    if "queries" in parts:
        queries(project, runs)
    if "replay" in parts:
        days = ("--from", EVE - 13 * standard.DAY, "--to", EVE)
        cost = median([timed(*NEWSLM, "-c", project, "replay", *days) for _ in range(runs)])
        print(f"replay of 14 days {cost}  {cost.seconds / 14:.1f} s a day", flush=True)


if __name__ == "__main__":
    main()
