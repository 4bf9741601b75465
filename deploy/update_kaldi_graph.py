#!/usr/bin/env python3
"""Compile a newslm release into a Kaldi or Vosk decoding graph, and switch to it in one step.

    update_kaldi_graph.py models/current exp/chain/tdnn /srv/asr

OUTPUT/current then has graph/HCLG.fst, graph/words.txt and rescore/G.carpa. If MODEL is a Vosk
model, OUTPUT/current is one too. On any error, OUTPUT/current stays as it was.

This needs Python 3.9, bash, awk, and Kaldi's and OpenFst's programs on PATH. It needs neither
newslm nor Kaldi's scripts, so it can be copied to the recogniser's host.
"""

from __future__ import annotations

import argparse
import fcntl
import hashlib
import math
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

STAMP = "built-from.txt"  # marks the folders that this script made, and may therefore delete
DRAFT = ".newslm-draft"
VOSK_PARTS = ("am", "conf", "ivector")  # not rnnlm, whose words would no longer match
BOUNDARIES = {"_B": "begin", "_I": "internal", "_E": "end", "_S": "singleton"}

# The standard recipe for HCLG (Mohri, Pereira and Riley), as Kaldi's manual gives it.
COMPILE_GRAPH = """
fstcompile L.txt | fstarcsort --sort_type=olabel > L.fst
fsttablecompose L.fst ../rescore/G.fst | fstdeterminizestar --use-log=true | fstminimizeencoded |
    fstpushspecial > LG.fst
width=$(tree-info "$TREE" | awk '$1 == "context-width" { print $2 }')
centre=$(tree-info "$TREE" | awk '$1 == "central-position" { print $2 }')
fstcomposecontext --context-size="$width" --central-position="$centre" \
    --read-disambig-syms=disambig.int ilabels LG.fst | fstarcsort --sort_type=ilabel > CLG.fst
make-h-transducer --disambig-syms-out=disambig_tid.int ilabels "$TREE" "$MODEL" > Ha.fst
fsttablecompose Ha.fst CLG.fst | fstdeterminizestar --use-log=true |
    fstrmsymbols disambig_tid.int | fstrmepslocal | fstminimizeencoded > HCLGa.fst
add-self-loops --self-loop-scale="$SELF_LOOP_SCALE" --reorder=true "$MODEL" HCLGa.fst |
    fstconvert --fst_type=const > ../graph/HCLG.fst
fstinfo ../graph/HCLG.fst | awk '/^# of final states/ && $NF > 0 { found = 1 }
    END { if (!found) print "The graph is empty." > "/dev/stderr"; exit !found }'
"""
# Kaldi's rescoring model is made from an ARPA file with numbers in place of the words.
COMPILE_RESCORING_MODEL = r"""
awk 'NR == FNR { id[$1] = $2; next }
    /^\\[0-9]-grams:/ { order = substr($0, 2, 1) + 0 }
    order && NF > order {
        for (i = 2; i <= order + 1; i++) {
            if (!($i in id)) { print "words.txt lacks " $i > "/dev/stderr"; exit 1 }
            $i = id[$i]
        }
    }
    { print }' ../graph/words.txt "$ARPA" |
    arpa-to-const-arpa --bos-symbol="$BOS" --eos-symbol="$EOS" --unk-symbol="$UNK" \
        - ../rescore/G.carpa
"""


class Failure(Exception):
    """Its message names the cause and the remedy."""


class AcousticModel(NamedTuple):
    model: Path
    tree: Path
    phones: Path
    vosk: Path | None  # the folder, if it is laid out for Vosk


class Pronunciation(NamedTuple):
    word: int
    phones: tuple[int, ...]
    probability: float = 1.0
    # The silence model of Chen et al. (2015). These values are neutral.
    silence_after: float = 0.5
    after_silence: float = 1.0
    after_speech: float = 1.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("release", type=Path, help="a release with the kaldi export")
    parser.add_argument("model", type=Path, help="has final.mdl and tree, itself or in am/")
    parser.add_argument("output", type=Path, help="gets a folder for each graph, and `current`")
    parser.add_argument("--phones", type=Path, help="the model's phones.txt, if it is elsewhere")
    parser.add_argument(
        "--self-loop-scale", type=float, default=1.0, help="1.0 for chain models, 0.1 for others"
    )
    options = parser.parse_args()
    try:
        model = find_model(options.model.resolve(), options.phones)
        release, output = options.release.resolve(), options.output.resolve()
        print(f"{output / 'current'} is {update(release, model, output, options.self_loop_scale)}")
    except (Failure, OSError) as error:
        sys.exit(f"{parser.prog}: {error}\nThe current graph is unchanged.")


def find_model(folder: Path, phones: Path | None) -> AcousticModel:
    is_vosk = (folder / "am" / "final.mdl").is_file()
    inner = folder / "am" if is_vosk else folder
    places = [phones.resolve()] if phones else [inner / "phones.txt", folder / "graph/phones.txt"]
    table = next(filter(Path.is_file, places), places[0])
    found = AcousticModel(inner / "final.mdl", inner / "tree", table, folder if is_vosk else None)
    for path in (found.model, found.tree, found.phones):
        if not path.is_file():
            raise Failure(f"There is no {path}. A graph cannot be compiled without it.")
    return found


def update(release: Path, model: AcousticModel, output: Path, self_loop_scale: float) -> str:
    """Compile the graph unless it is there, and link it. Returns the name of its folder."""
    if not (release / "kaldi/dict/lexicon.txt").is_file():
        raise Failure(
            f"{release} has no kaldi/dict. Set pronunciations.dictionary, put kaldi in "
            "exports.formats and build again."
        )
    current, draft = output / "current", output / DRAFT
    if current.exists() and not current.is_symlink():
        raise Failure(f"{current} is not a link. Move it away, or choose another output folder.")
    digest = hashlib.sha256(repr((model, self_loop_scale)).encode())
    for path in (Path(__file__), release / "manifest.json", model.model, model.tree, model.phones):
        digest.update(path.read_bytes())
    target = output / f"{release.name}-{digest.hexdigest()[:8]}"

    output.mkdir(parents=True, exist_ok=True)
    with (output / ".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        shutil.rmtree(draft, ignore_errors=True)  # left by a run that was killed
        try:
            draft.mkdir()
            if not target.exists():
                compile_all(release, model, draft / "graph", self_loop_scale)
                flush(*draft.rglob("*"))
                (draft / "graph").rename(target)
            previous = current.resolve()
            if previous != target:
                (draft / "link").symlink_to(target.name)
                (draft / "link").replace(current)
                flush(output)
                # The one before stays, since a recogniser may still be loading it.
                for old in {path.parent.resolve() for path in output.glob(f"*/{STAMP}")}:
                    if old not in (target, previous) and old.parent == output:
                        old.rename(draft / old.name)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    return target.name


def compile_all(release: Path, model: AcousticModel, folder: Path, self_loop_scale: float) -> None:
    work, graph = folder / "work", folder / "graph"
    for path in (work, graph / "phones", folder / "rescore"):
        path.mkdir(parents=True)
    shutil.copyfile(release / "kaldi/words.txt", graph / "words.txt")
    shutil.copyfile(release / "kaldi/G.fst", folder / "rescore/G.fst")
    words = read_symbols(graph / "words.txt")
    phones = {p: n for p, n in read_symbols(model.phones).items() if not re.fullmatch(r"#\d+", p)}
    has_positions = any(phone.endswith("_B") for phone in phones)

    dictionary = release / "kaldi/dict"
    lexicon = list(read_lexicon(dictionary, words, phones, has_positions))
    marked, marks = add_disambiguation(lexicon, first=max(phones.values()) + 2)
    marks = [marks[0] - 1, *marks]  # #0, for G's back-off arcs
    silence = read_silence(dictionary, phones)
    ends = dict(map(str.split, read_lines(dictionary / "silprob.txt", optional=True)))
    write_lines(work / "L.txt", lexicon_fst(marked, silence, marks, words["#0"], ends))
    write_lines(work / "disambig.int", map(str, marks))
    symbols = {**phones, **{f"#{n}": mark for n, mark in enumerate(marks)}}
    write_lines(graph / "phones.txt", (f"{phone} {n}" for phone, n in symbols.items()))
    if has_positions:
        kinds = (f"{n} {BOUNDARIES.get(phone[-2:], 'nonword')}" for phone, n in phones.items() if n)
        write_lines(graph / "phones/word_boundary.int", kinds)

    run(COMPILE_GRAPH, work, TREE=model.tree, MODEL=model.model, SELF_LOOP_SCALE=self_loop_scale)
    markers = {"BOS": words["<s>"], "EOS": words["</s>"], "UNK": words["<unk>"]}
    run(COMPILE_RESCORING_MODEL, work, ARPA=release / "lm.arpa", **markers)
    shutil.rmtree(work)
    for name in VOSK_PARTS:
        if model.vosk and (model.vosk / name).exists():
            (folder / name).symlink_to(model.vosk / name)
    write_lines(folder / STAMP, [str(release), str(model.model)])


def read_lexicon(
    folder: Path, words: dict[str, int], phones: dict[str, int], has_positions: bool
) -> Iterator[Pronunciation]:
    """From the fullest of the release's lexicon files, in the acoustic model's phone numbers."""
    files = (("lexiconp_silprob.txt", 4), ("lexiconp.txt", 1), ("lexicon.txt", 0))
    name, columns = next(each for each in files if (folder / each[0]).is_file())
    for word, *fields in map(str.split, read_lines(folder / name)):
        said = fields[columns:]
        if has_positions:
            places = "S" if len(said) == 1 else "B" + "I" * (len(said) - 2) + "E"
            said = [f"{phone}_{places[at]}" for at, phone in enumerate(said)]
        missing = [phone for phone in said if phone not in phones]
        if missing and word != "<unk>":  # a model with no phone for noise does without <unk>
            raise Failure(
                f"The acoustic model has no phone {missing[0]}, which {word} needs. Set "
                "pronunciations.dictionary to the dictionary that it was trained with."
            )
        if not missing:
            numbers = map(float, fields[:columns])
            yield Pronunciation(words[word], tuple(phones[phone] for phone in said), *numbers)


def read_silence(folder: Path, phones: dict[str, int]) -> int:
    name = read_lines(folder / "optional_silence.txt")[0].strip()
    for phone in (name, name.upper(), name.lower()):
        if phone in phones:
            return phones[phone]
    raise Failure(
        f"The acoustic model has no silence phone {name}. Put its phone lists beside the file "
        "that pronunciations.dictionary names, and build again."
    )


def add_disambiguation(
    lexicon: list[Pronunciation], first: int
) -> tuple[list[Pronunciation], list[int]]:
    """End each homophone, and each prefix of another word, with a symbol that sets it apart.

    Without them the graph cannot be determinised. Returns the symbols too, numbered from
    ``first``. The last one is spare, and stands for "no silence here".
    """
    uses = Counter(entry.phones for entry in lexicon)
    prefixes = {said[:end] for said in uses for end in range(1, len(said))}
    seen: Counter[tuple[int, ...]] = Counter()
    marked = []
    for entry in lexicon:
        if uses[entry.phones] > 1 or entry.phones in prefixes:
            seen[entry.phones] += 1
            entry = entry._replace(phones=(*entry.phones, first + seen[entry.phones] - 1))
        marked.append(entry)
    return marked, list(range(first, first + max(seen.values(), default=0) + 1))


def lexicon_fst(
    lexicon: list[Pronunciation], silence: int, marks: list[int], backoff: int, ends: dict[str, str]
) -> Iterator[str]:
    """L in OpenFst's text format: phones in, words out, and optional silence between words."""
    start, after_speech, after_silence = range(3)

    def cost(probability: float) -> str:
        return f"{-math.log(max(probability, 1e-10)):.5f}"

    def pause(state: int, probability: float) -> Iterator[str]:
        yield f"{state} {after_speech} {marks[-1]} 0 {cost(1 - probability)}"
        yield f"{state} {after_silence} {silence} 0 {cost(probability)}"

    yield from pause(start, float(ends.get("<s>", 0.5)))
    state = after_silence
    for entry in lexicon:
        state += 1
        arc = f"{state} {entry.phones[0]} {entry.word}"
        yield f"{after_speech} {arc} {cost(entry.probability * entry.after_speech)}"
        yield f"{after_silence} {arc} {cost(entry.probability * entry.after_silence)}"
        for phone in entry.phones[1:]:
            yield f"{state} {state + 1} {phone} 0"
            state += 1
        yield from pause(state, entry.silence_after)
    for state, end in ((after_speech, "</s>_n"), (after_silence, "</s>_s")):
        yield f"{state} {state} {marks[0]} {backoff}"
        yield f"{state} {cost(float(ends.get(end, 1)))}"


def run(script: str, folder: Path, **variables: object) -> None:
    """Run shell commands, and stop at the first that fails, anywhere in a pipeline."""
    values = {name: str(value) for name, value in variables.items()}
    command = ["bash", "-euo", "pipefail", "-c", script]
    status = subprocess.run(command, cwd=folder, env={**os.environ, **values, "LC_ALL": "C"})
    if status.returncode:
        raise Failure(
            f"A program failed with status {status.returncode}, as it says above. Check that "
            "Kaldi's and OpenFst's programs are on PATH, and the free memory and disk."
        )


def read_symbols(path: Path) -> dict[str, int]:
    try:
        return {symbol: int(number) for symbol, number in map(str.split, read_lines(path))}
    except ValueError:
        raise Failure(f"{path} is no symbol table: each line needs a name and a number.") from None


def read_lines(path: Path, optional: bool = False) -> list[str]:
    if optional and not path.exists():
        return []
    return [line for line in path.read_text(encoding="utf-8-sig").split("\n") if line.strip()]


def write_lines(path: Path, lines: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


def flush(*paths: Path) -> None:
    """Wait until these files and folders are on the disk."""
    for path in paths:
        if not path.is_symlink():
            descriptor = os.open(path, os.O_RDONLY)
            os.fsync(descriptor)
            os.close(descriptor)


if __name__ == "__main__":
    main()
