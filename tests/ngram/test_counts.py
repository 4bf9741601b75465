import random
from collections import Counter

import numpy as np
import pytest

from newslm.cache import array_file
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.counting import merge
from newslm.ngram.counting.counts import count
from newslm.ngram.counting.merge import Counts
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text, scan
from newslm.ngram.vocabulary import END, MARKERS, UNKNOWN, Vocabulary
from newslm.ngram.workspace import Workspace
from tests.ngram import slow


def spelled(vocabulary, grams, counts):
    found = Counter()
    for row, number in zip(grams.tolist(), counts.tolist(), strict=True):
        ids = [word for word in row[-2::-1] if word != UNKNOWN] + row[-1:]
        found[tuple(vocabulary.words[word] for word in ids)] += number
    return found


def test_a_word_has_one_id_however_often_it_comes():
    rng = random.Random(0)
    words = ["".join(rng.choices("abcdeé", k=rng.randint(1, 14))) for _ in range(3000)]
    said = rng.choices(words, k=50_000)
    listed, tokens = scan(" ".join(said).encode())
    assert sorted(listed) == sorted({*MARKERS, *said})
    assert [listed[token] for token in tokens] == [*said, "</s>"]


@pytest.mark.parametrize("order", [2, 3, 4, 5])
def test_counts_are_those_of_the_obvious_way(order):
    lines = slow.sentences(order)
    run = count(Text.of(lines), order, Workspace())
    assert spelled(run.vocabulary, run.grams, run.counts) == Counter(slow.events(lines, order))
    assert run.grams.tolist() == sorted(run.grams.tolist())


def test_merged_runs_keep_a_column_each(monkeypatch):
    monkeypatch.setattr(merge, "SHARD_TOKENS", 200)
    texts = [slow.sentences(0), slow.sentences(1, words=25)]
    runs = [count(Text.of(lines), 3, Workspace()) for lines in texts]
    counts = Counts.of(runs, 3, np.array([[1, 0, 1], [0, 1, 1]], np.int32))
    shards = [counts.merged(*shard) for shard in counts.shards()]
    assert len(shards) > 3
    grams, numbers = (np.concatenate(part) for part in zip(*shards, strict=True))
    for column, lines in enumerate([*texts, texts[0] + texts[1]]):
        found = +spelled(counts.vocabulary, grams, numbers[:, column])
        assert found == Counter(slow.events(lines, 3))


def test_keys_do_not_overflow_with_a_million_words_at_order_five():
    vocabulary = Vocabulary([*MARKERS, *(f"{n:07}" for n in range(1_100_000))])
    tokens = np.random.default_rng(0).choice([3, 524_288, 1_048_576, 1_100_002, END], 2000)
    tokens = np.append(tokens[(tokens != END) | (np.roll(tokens, 1) != END)][1:-3], [3, END])
    text = Text(vocabulary, np.append(3, tokens).astype(np.int32))
    run = Counts.of([count(text, 5, Workspace())], 5).total(Workspace())
    assert spelled(vocabulary, run.grams, run.counts) == Counter(slow.events(text.sentences(), 5))


def test_neither_workers_nor_memory_change_a_byte(tmp_path, monkeypatch):
    monkeypatch.setattr(merge, "SHARD_TOKENS", 2000)
    text = Text.of(slow.sentences(0, size=4000, words=400))
    tight = Workspace(3, spill=tmp_path / "spill")
    tight.memory = 200_000
    for name, workspace in (("roomy", Workspace(1)), ("tight", tight)):
        write_arpa(train(text, 3, workspace), tmp_path / name, workspace)
    assert tight.spilled > 0
    assert (tmp_path / "roomy").read_bytes() == (tmp_path / "tight").read_bytes()


def test_any_damage_to_saved_arrays_is_noticed(tmp_path):
    path, arrays = tmp_path / "a", {"x": np.arange(6).reshape(2, 3), "none": np.zeros(0, np.uint8)}
    array_file.save(path, arrays)
    assert array_file.load(path, Workspace())["x"].tolist() == [[0, 1, 2], [3, 4, 5]]
    whole = path.read_bytes()
    for at in range(len(whole)):
        for broken in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            path.write_bytes(broken)
            assert array_file.load(path, Workspace()) is None
