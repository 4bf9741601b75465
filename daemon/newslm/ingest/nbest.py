"""N-best lists: Kaldi's text files, and JSON Lines."""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from newslm.errors import InputError, UsageError
from newslm.ingest.parsing.compression import open_bytes

MAX_BYTES = 512 << 20
_RANKED = re.compile(r"(.+)-(\d{1,9})")
_LAST_PART = re.compile(r"[-_][^-_]*$")
_TIMES = re.compile(r"[-_]\d{5,}[-_]\d{5,}$")  # a segment's start and end


@dataclass(frozen=True)
class Hypothesis:
    """Scores are natural logarithms, and higher is better."""

    text: str
    acoustic: float | None = None
    lm: float | None = None  # what the first pass's language model, or whole graph, gave it


@dataclass(frozen=True)
class Utterance:
    id: str
    story: str
    hypotheses: list[Hypothesis] = field(default_factory=list)  # in the first pass's order


def read_nbest(
    path: Path,
    ac_cost: Path | None = None,
    lm_cost: Path | None = None,
    stories: Path | None = None,
) -> list[Utterance]:
    """The lists in a file. Kaldi's costs are by default in ``ac_cost`` and ``lm_cost`` beside it.

    ``stories`` gives each utterance its story, as ``utt2spk`` or ``segments`` does.
    """
    lines = list(_lines(path))
    if not lines:
        raise InputError(f"{path} is empty. Check the step that wrote it.")
    if lines[0][1].startswith(("{", "[")):
        if ac_cost or lm_cost:
            raise UsageError(f"{path} is JSON Lines, which holds its own scores. Give no costs.")
        listed = list(_from_json(lines))
    else:
        listed = _from_kaldi(
            lines, ac_cost or _beside(path, "ac_cost"), lm_cost or _beside(path, "lm_cost")
        )
    named = {name: rest.split()[0] for _, name, rest in _table(stories) if rest} if stories else {}
    utterances: dict[str, Utterance] = {}
    for name, story, hypothesis in listed:
        if stories and name not in named:
            raise InputError(f"{stories} has no story for {name[:60]}. Give each utterance one.")
        if name not in utterances:
            utterances[name] = Utterance(name, named.get(name) or story or _story_in(name))
        utterances[name].hypotheses.append(hypothesis)
    for utterance in utterances.values():
        if len({(h.acoustic is None, h.lm is None) for h in utterance.hypotheses}) > 1:
            raise InputError(
                f"In {path}, only some hypotheses of {utterance.id[:60]} have a score. "
                "Give them all the same ones."
            )
    return list(utterances.values())


def _story_in(name: str) -> str:
    """An id less its last part. Ids of one part are all one story."""
    story, cuts = _TIMES.subn("", name)
    if not cuts:
        story, cuts = _LAST_PART.subn("", name)
    return story if cuts else ""


def _from_kaldi(
    lines: list[tuple[str, str]], ac_cost: Path | None, lm_cost: Path | None
) -> list[tuple[str, str, Hypothesis]]:
    costs = [(path, _costs(path) if path else {}) for path in (ac_cost, lm_cost)]
    ranked: dict[str, dict[int, Hypothesis]] = {}
    for place, line in lines:
        key, text = _split(line)
        parts = _RANKED.fullmatch(key)
        if not parts:
            raise InputError(
                f"{place} does not start with an id and a rank, like utt7-1. "
                "Give the words that nbest-to-linear writes, or JSON Lines."
            )
        for path, table in costs:
            if path and key not in table:
                raise InputError(f"{path} has no cost for {key[:60]}. Give files of one run.")
        own = ranked.setdefault(parts[1], {})
        if int(parts[2]) in own:
            raise InputError(f"{place} repeats {key[:60]}. Keep one.")
        own[int(parts[2])] = Hypothesis(text, *(-t[key] if p else None for p, t in costs))
    words = (word for own in ranked.values() for h in own.values() for word in h.text.split())
    if (first := next(words, "")).isdigit() and all(map(str.isdigit, words)):
        raise InputError(
            f"The hypotheses hold word ids, such as {first[:20]}. Turn them into words with "
            "`utils/int2sym.pl -f 2- words.txt`."
        )
    return [(name, "", own[rank]) for name, own in ranked.items() for rank in sorted(own)]


def _from_json(lines: list[tuple[str, str]]) -> Iterator[tuple[str, str, Hypothesis]]:
    """A line is one hypothesis, or one utterance with a list of them."""
    for place, line in lines:
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict):
            raise InputError(f"{place} is not a JSON object. Write one on each line.")
        name, story = record.get("id"), record.get("story")
        if not isinstance(name, str | int) or len(str(name).split()) != 1:
            raise InputError(f'{place} needs an "id", with no space in it, for its utterance.')
        listed = record.get("hypotheses", [record])
        if not isinstance(listed, list):
            raise InputError(f'In {place}, "hypotheses" is not a list. Make it one.')
        for entry in listed or [""]:
            entry = {"text": entry} if isinstance(entry, str) else entry
            if not isinstance(entry, dict) or not isinstance(entry.get("text"), str):
                raise InputError(f'{place} has a hypothesis with no "text". Give each one.')
            scores = (entry.get(key) for key in ("acoustic", "lm"))
            numbers = (None if score is None else _number(score, place) for score in scores)
            yield (
                str(name),
                "" if story is None else str(story),
                Hypothesis(entry["text"], *numbers),
            )


def _costs(path: Path) -> dict[str, float]:
    return {key: _number(rest, place) for place, key, rest in _table(path)}


def _number(value: object, place: str) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{place} has {str(value)[:20]!r} for a score. Give a finite number.")
    return number


def _table(path: Path) -> Iterator[tuple[str, str, str]]:
    return ((place, *_split(line)) for place, line in _lines(path))


def _split(line: str) -> tuple[str, str]:
    key, *rest = line.split(None, 1)
    return key, "".join(rest)


def _beside(path: Path, name: str) -> Path | None:
    return next((p for end in ("", ".gz") if (p := path.parent / (name + end)).is_file()), None)


def _lines(path: Path) -> Iterator[tuple[str, str]]:
    """Each line that is not empty, after its place for an error to name."""
    with open_bytes(Path("/dev/stdin") if str(path) == "-" else path) as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError(f"{path} is over {MAX_BYTES >> 20} MB. Rescore it in parts.")
    try:
        text = data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(
            f"{path} is not UTF-8 text. Convert it, or have Kaldi write it with ark,t."
        )
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if line := line.strip():
            yield f"{path}, line {number},", line
