import gzip
import re

import numpy as np
import pytest

from benchmarks.rig import judge
from newslm.errors import InputError
from newslm.ngram.arpa_read import read_arpa
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.counting.recover import recover_counts
from newslm.ngram.estimate import estimate
from newslm.ngram.pruning.prune import prune
from newslm.ngram.smoothing.kneser_ney import KneserNey, train
from newslm.ngram.text import Text
from newslm.ngram.workspace import Workspace
from tests.ngram import slow

ROOM = Workspace(2)
LINES, TEST = slow.sentences(0, 1500, 150), slow.sentences(1, 200, 150)


@pytest.fixture(scope="module")
def model():
    return train(Text.of(LINES), 3, ROOM)


@pytest.fixture
def written(model, tmp_path):
    write_arpa(model, tmp_path / "lm.arpa")
    return tmp_path / "lm.arpa"


def test_kenlm_reads_what_we_write(model, written):
    expected = np.log10(model.predict(Text.of(TEST)))
    assert judge.scores(written, TEST)[0] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("size", [0, 3000])
def test_expecting_a_model_changes_nothing_that_is_read(model, written, size):
    written.write_text(re.sub(r"(?m)^-0\.(\d)", r"-1.\1", written.read_text()))
    plain, quick = read_arpa(written), read_arpa(written, expected=prune(model, size))
    assert (quick.levels is model.levels) == (size == 0)
    assert quick.sizes == plain.sizes
    assert (quick.predict(Text.of(TEST)) == plain.predict(Text.of(TEST))).all()
    assert not np.allclose(quick.probability[-1], model.probability[-1])


def test_every_line_below_the_top_order_has_a_back_off_and_no_other_has(written):
    sections = re.split(r"\n\n\\(?:\d-grams:|end\\)\n", written.read_text())[1:-1]
    tabs = [{line.count("\t") for line in section.splitlines()} for section in sections]
    assert tabs == [{2}, {2}, {1}]


DIALECTS = {
    "as written": lambda text: text.encode(),
    "spaces and a preamble": lambda text: f"Made by hand\n\n{text}".replace("\t", " ").encode(),
    "upper case": lambda text: text.replace("w", "W").replace("<unk>", "<UNK>").encode(),
    "no zero back-offs": lambda text: text.replace("\t0\n", "\n").encode(),
    "padded counts": lambda text: re.sub(r"ngram (\d)=", r"ngram  \1=   ", text).encode(),
    "counts too low": lambda text: re.sub(r"ngram 3=\d+", "ngram 3=5", text).encode(),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_dialect_reads_as_the_same_model(model, written, dialect):
    written.write_bytes(DIALECTS[dialect](written.read_text()))
    found = read_arpa(written, lower=True)
    assert found.sizes == model.sizes
    assert found.predict(Text.of(TEST)) == pytest.approx(model.predict(Text.of(TEST)), rel=1e-4)


def test_a_trigram_whose_bigram_is_missing_is_kept(model, written):
    written.write_text(re.sub(r"\n\S+\tw0 w1\t\S+", "", written.read_text()))
    assert read_arpa(written).sizes == model.sizes


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: data[: len(data) // 2].rpartition(b"\n")[0], "cut short"),
        (lambda data: b"mmap lm http://kheafield.com/code\n" + data, "binary model"),
        (lambda data: data.replace(b"\tw0 w1\t", b"\tw0 w1 w2 w3\t"), "is no 2-gram"),
        (lambda data: b"", "no .1-grams"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(written, spoil, cause):
    written.write_bytes(spoil(written.read_bytes()))
    with pytest.raises(InputError, match=cause):
        read_arpa(written)


def test_counts_come_back_out_of_a_model(model):
    true, found = count(Text.of(LINES), 3, ROOM), recover_counts(model, 3)
    counts = Counts.of([true, found], 3)
    numbers = np.concatenate([counts.merged(*shard)[1] for shard in counts.shards()])
    numbers = numbers[numbers[:, 0] > 0]
    assert (numbers[:, 1] > 0).all()
    assert np.corrcoef(np.log(numbers.T))[0, 1] > 0.95


@pytest.mark.parametrize("order", [2, 3, 5])
@pytest.mark.parametrize("limit", [0, 1500])
def test_recovered_counts_give_nearly_the_model_again(order, limit):
    given = prune(train(Text.of(LINES), order, ROOM), limit)
    counts = Counts.of([recover_counts(given, 3)], 3)
    usual = KneserNey(np.array([[0, 0.75, 1.1, 1.4]] * 3))  # where the default's fit starts
    again = estimate(counts, np.ones(len(given.vocabulary), bool), usual, ROOM)
    assert slow.worst_sum(again, TEST) < 1e-5
    assert all((prefixes >= 0).all() for prefixes in again.prefixes)
    losses = [-np.log(each.predict(Text.of(TEST))).mean() for each in (given, again)]
    assert losses[1] < losses[0] + 0.1


def test_the_cmu_toolkits_explanation_of_the_format_is_passed_over(model, written):
    preamble = (
        "Beginning of data mark: \\data\\\nngram 1=nr  # how many\n\n\\1-grams:\np_1 wd_1 bo_wt_1\n"
        "\\2-grams:\np_2 wd_1 wd_2\n\nend of data mark: \\end\\\n\n"
    )
    written.write_text(preamble + written.read_text())
    assert read_arpa(written).sizes == model.sizes


@pytest.mark.parametrize("lower", [False, True])
def test_tokens_that_are_not_words_count_as_unknown(tmp_path, lower):
    others = ["[unk]", "<oov>", "!SIL", "<SPOKEN_NOISE>", "++UM++", "%HESITATION", "-pau-"]
    unigrams = "".join(f"-1 {word} 0\n" for word in ["!ENTER", "!EXIT", "ferry", "c++", *others])
    bigrams = "-0.5 !ENTER ferry\n-0.5 ferry [unk]\n-0.5 !SIL ferry\n"
    text = f"\\data\\\nngram 1=11\nngram 2=3\n\\1-grams:\n{unigrams}\\2-grams:\n{bigrams}\\end\\\n"
    (tmp_path / "lm.arpa").write_text(text)
    found = read_arpa(tmp_path / "lm.arpa", lower=lower)
    assert found.vocabulary.words == ["<unk>", "<s>", "</s>", "c++", "ferry"]
    assert found.probability[0] == pytest.approx([0.7, 0, 0.1, 0.1, 0.1])
    assert found.sizes[1] == 1
