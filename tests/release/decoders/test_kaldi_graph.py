"""The daily script, with Kaldi's own programs. The acoustic model and its scores are made up."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import kaldi

SCRIPT = Path(__file__).parents[3] / "deploy/update_kaldi_graph.py"
SAID = "the minister met brandlin on friday"

pytestmark = pytest.mark.skipif(
    not kaldi.search_path(), reason="Kaldi is not installed; `python -m tests.kaldi` fetches it"
)


def run(*command, **options):
    environment = os.environ | {"PATH": kaldi.search_path(), "OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(command, env=environment, capture_output=True, text=True, **options)


def update(release, model, output):
    return run(sys.executable, SCRIPT, release, model, output)


def acoustic_model(folder, release, positions=True):
    """A left-biphone model, as chain models are, with one state and one output for each phone."""
    lists = [
        (release / f"kaldi/dict/{n}_phones.txt").read_text() for n in ("silence", "nonsilence")
    ]
    marks = ["_B", "_E", "_I", "_S"] if positions else []
    phones = [phone + mark for phone in "".join(lists).split() for mark in ["", *marks]]
    folder.mkdir(parents=True)
    symbols = ["<eps>", *phones, "#0", "#1"]
    (folder / "phones.txt").write_text("".join(f"{p} {n}\n" for n, p in enumerate(symbols)))
    leaves = " ".join(f"CE {n}" for n in range(len(phones)))
    (folder / "tree").write_text(
        f"ContextDependency 2 1 ToPdf TE 1 {len(phones) + 1} ( NULL {leaves} ) "
        "EndContextDependency "
    )
    (folder / "topo").write_text(
        f"<Topology> <TopologyEntry> <ForPhones> {' '.join(map(str, range(1, len(phones) + 1)))} "
        "</ForPhones> <State> 0 <PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5 </State> "
        "<State> 1 </State> </TopologyEntry> </Topology> "
    )
    run("gmm-init-model-flat", "tree", "topo", "final.mdl", cwd=folder, check=True)
    return [phone.partition("_")[0] for phone in phones]


def decode(output, model, outputs, release):
    """Decode scores that favour the phones of SAID, then rescore with the large model."""
    lines = (release / "kaldi/dict/lexicon.txt").read_text().splitlines()
    said = {word: phones for word, *phones in map(str.split, reversed(lines))}
    frames = ["SIL", *(phone for word in SAID.split() for phone in said[word] for _ in "12"), "SIL"]
    rows = [" ".join("0" if phone == frame else "-6" for phone in outputs) for frame in frames]
    steps = """
        latgen-faster-mapped --acoustic-scale=1 --beam=40 "$0" graph/HCLG.fst ark:- ark:- |
        lattice-lmrescore --lm-scale=-1 ark:- \\
            'fstproject --project_type=output rescore/G.fst |' ark:- |
        lattice-lmrescore-const-arpa ark:- rescore/G.carpa ark:- | lattice-best-path ark:- ark,t:-
    """
    scores = "u [\n" + "\n".join(rows) + " ]\n"
    done = run("bash", "-c", steps, model / "final.mdl", cwd=output / "current", input=scores)
    words = (output / "current/graph/words.txt").read_text().split()[::2]
    assert done.stdout, done.stderr
    return " ".join(words[int(number)] for number in done.stdout.split()[1:])


def test_second_days_graph_has_the_new_name_and_replaces_the_first(releases, tmp_path):
    vosk, output = tmp_path / "vosk model", tmp_path / "out put"
    outputs = acoustic_model(vosk / "am", releases[1])
    for name in ("conf", "rnnlm"):
        (vosk / name).mkdir()
    heard = []
    for release in releases:
        done = update(release, vosk, output)
        assert done.returncode == 0, done.stderr
        heard.append(decode(output, vosk / "am", outputs, releases[1]))
    assert heard[0].startswith("the minister met") and "brandlin" not in heard[0]
    assert heard[1] == SAID
    current = output / "current"
    assert {path.name for path in current.iterdir() if path.is_dir()} == {
        *("am", "conf", "graph", "rescore")
    }
    assert "2 begin\n" in (current / "graph/phones/word_boundary.int").read_text()

    # The hook may run twice, and runs after a rollback too. Neither compiles anything.
    for release in (releases[1], releases[0]):
        again = run(sys.executable, SCRIPT, release, vosk, output)
        assert (again.returncode, again.stderr) == (0, "")
        assert current.resolve().name.startswith(release.name)


def test_error_leaves_the_current_graph_and_only_two_graphs_are_kept(releases, tmp_path):
    model, output = tmp_path / "model", tmp_path / "output"
    outputs = acoustic_model(model, releases[1], positions=False)
    (output / "the user's own").mkdir(parents=True)
    assert update(releases[0], model, output).returncode == 0
    first = (output / "current").resolve()

    broken = shutil.copytree(releases[1], tmp_path / "2024-03-03.1")
    (broken / "kaldi/G.fst").write_bytes(b"cut short")
    done = update(broken, model, output)
    assert done.returncode == 1 and "A program failed" in done.stderr
    (broken / "kaldi/dict/lexicon.txt").write_text("mayor M EY1 ER0\n")
    assert "no phone EY1, which mayor needs" in update(broken, model, output).stderr
    assert "There is no" in update(releases[1], tmp_path, output).stderr
    assert (output / "current").resolve() == first

    # A dictionary with probabilities of pronunciations and of silence.
    third = shutil.copytree(releases[1], tmp_path / "2024-03-04.1")
    lexicon = (third / "kaldi/dict/lexicon.txt").read_text().splitlines()
    lines = [line.replace(" ", " 0.9 0.2 1.1 0.9 ", 1) + "\n" for line in lexicon]
    (third / "kaldi/dict/lexiconp_silprob.txt").write_text("".join(lines))
    (third / "kaldi/dict/silprob.txt").write_text("<s> 0.9\n</s>_s 2.5\n</s>_n 0.1\noverall 0.2\n")
    for release in (releases[1], third):
        assert update(release, model, output).returncode == 0
    assert decode(output, model, outputs, third) == SAID
    kept = sorted(path.name[:12] for path in output.iterdir() if path.is_dir())
    assert kept == ["2024-03-02.1", "2024-03-04.1", "current", "the user's o"]
