"""The exports for CTC decoders. flashlight is real, and the acoustic scores are made up."""

import io
import itertools
import json
import random
import string
from collections import defaultdict

import kenlm
import numpy as np
import pytest
import sentencepiece

from newslm import config
from newslm.errors import InputError, UsageError
from newslm.ngram.arpa_write import write_arpa
from newslm.ngram.smoothing.kneser_ney import train
from newslm.ngram.text import Text
from newslm.ngram.vocabulary import BEGIN, FIRST_WORD
from newslm.ngram.workspace import Workspace
from newslm.release import wordlist
from newslm.release.exports.decoders import flashlight, pyctcdecode, sound_alikes
from newslm.release.exports.decoders.acoustic_tokens import AcousticTokens, read_tokens
from newslm.release.exports.decoders.merge_words import merge_words
from newslm.release.exports.decoders.token_spelling import Speller
from newslm.release.exports.write_exports import require_tools
from tests.build.test_speech import FIRST, SECOND
from tests.release.decoders.conftest import LABELS


def decode(scores, arpa, export, *special_tokens):
    pytest.importorskip("flashlight.lib.text", reason="it has no wheel for this Python")
    from benchmarks.decoding.flashlight_decoder import FlashlightDecoder, Settings

    return FlashlightDecoder(arpa, export, *special_tokens).decode(scores, Settings())


def scores_of(tokens, labels, blank):
    """An acoustic model that is sure of these tokens, with a blank after each."""
    frames = [labels.index(each) for token in tokens for each in (token, blank)]
    scores = np.full((len(frames), len(labels)), -8, np.float32)
    scores[np.arange(len(frames)), frames] = 0
    return scores


def hear(release, heard):
    scores = scores_of(f"{heard} ".replace(" ", "|"), LABELS, "<pad>")
    return decode(scores, release / "lm.arpa", release / "flashlight")


def test_flashlight_gets_the_new_name_that_the_release_before_missed(releases):
    old, new = (hear(release, "THE MINISTER MET BRANDLEN ON FRIDAY") for release in releases)
    assert old.startswith("the minister met") and "brandlin" not in old
    assert new == "the minister met brandlin on friday"


@pytest.mark.parametrize("initials", ["FBI", "F B I", "EF BE I"])
def test_flashlight_reaches_accents_and_initialisms(releases, initials):
    said = hear(releases[1], f"THE {initials} MET FARMERS IN ZURICH")
    assert said == "the f.b.i. met farmers in zürich"


def spellings_in(export):
    found = defaultdict(list)
    for line in (export / "lexicon.txt").read_text().splitlines():
        word, tokens = line.split("\t")
        found[word].append(tokens.replace(" ", "").replace("|", " ").strip())
    return found


def test_names_and_initialisms_get_sound_alikes_after_their_own_spelling(releases):
    found = spellings_in(releases[1] / "flashlight")
    assert found["brandlin"][0] == "BRANDLIN" and {"BRENDLIN", "BRANDLYN"} < {*found["brandlin"]}
    assert found["f.b.i."][0] == "FBI" and {"EFBEI", "EF BE I", "F BI"} < {*found["f.b.i."]}
    assert found["farmers"] == ["FARMERS"]


def test_sound_alike_wins_a_name_from_the_likelier_word_that_is_as_near(tmp_path):
    write_arpa(train(Text.of(["in karina"] + ["in marina"] * 3), 2, Workspace(1)), tmp_path / "lm")
    scores, heard = scores_of("IN|CARINA|", LABELS, "<pad>"), []
    for others in ({}, {"karina": sound_alikes.of_name("karina")}):
        words = {word: word for word in ("in", "marina", "karina")}
        flashlight.write_files(words, AcousticTokens(LABELS), tmp_path, others)
        heard.append(decode(scores, tmp_path / "lm", tmp_path))
    assert heard == ["in marina", "in karina"]


def test_sound_alike_never_takes_another_words_own_spelling(tmp_path):
    others = {"dolby": sound_alikes.of_name("dolby"), "blocked": ["bloct"]}
    words = {"dolby": "Dolby", "dalby": "Dalby"}
    flashlight.write_files(words, AcousticTokens(LABELS), tmp_path, others)
    found = spellings_in(tmp_path)
    assert "dalby" in sound_alikes.of_name("dolby") and list(found) == ["dolby", "dalby"]
    assert "DULBY" in found["dolby"] and "DALBY" not in found["dolby"]


@pytest.mark.parametrize(
    ("language", "limit", "words"),
    [
        ("en", 9, {"kelvo", "åsling", "morvic", "u.n."}),
        ("en-GB", 2, {"kelvo", "åsling", "u.n."}),
        ("eng", 1, {"kelvo", "u.n."}),
        ("en", 0, set()),
        ("fr", 9, set()),
    ],
)
def test_sound_alikes_go_to_added_words_and_then_the_likeliest_new_names(
    tmp_path, language, limit, words
):
    rows = "London base,u.n. base,Åsling recent,quango recent,Morvic frequent,kelvo added"
    entries = [(w.lower(), w, why, 1, 1, "", "") for w, why in map(str.split, rows.split(","))]
    wordlist.write(tmp_path / wordlist.LEXICON, wordlist.Entry._fields, entries)
    values = {"language": language, "exports": {"sound_alike_names": limit}}
    found = flashlight.other_spellings(tmp_path, config.parse(values, tmp_path))
    assert set(found) == words and all(found.values())


def test_pyctcdecode_folder_has_the_model_in_the_labels_alphabet(releases):
    folder = releases[1] / "pyctcdecode"
    inner = folder / "language_model"
    assert {path.name for path in inner.iterdir()} == {"attrs.json", "unigrams.txt", "lm.arpa"}
    labels = ["", "<s>", "</s>", "⁇", " ", *LABELS[5:]]
    assert json.loads((folder / "alphabet.json").read_text()) == {"labels": labels, "is_bpe": False}
    words = (inner / "unigrams.txt").read_text().split()
    assert len(words) == len(wordlist.words(releases[1]))
    assert {"ZURICH\tZürich", "FBI\tFBI"} <= set((folder / "written.tsv").read_text().split("\n"))
    own, original = (kenlm.Model(str(path / "lm.arpa")) for path in (inner, releases[1]))
    expected = original.score("the f.b.i. met brandlin in zürich")
    assert own.score("THE FBI MET BRANDLIN IN ZURICH") == pytest.approx(expected, abs=1e-3)
    after = [list(own.full_scores(f"THE {w}", eos=False))[1][0] for w in [*words, "</s>", "<unk>"]]
    assert sum(10**score for score in after) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("seed", range(5))
def test_merged_words_add_up_and_merged_histories_are_averaged(seed):
    rng = random.Random(seed)
    lines = [" ".join(rng.choices("abcdefg", k=rng.randint(1, 6))) for _ in range(40)]
    model = train(Text.of(lines), 3, Workspace(1))
    spellings = [*rng.choices("XYZ", k=6), None]
    rng.shuffle(spellings)
    merged = merge_words(model, spellings)
    assert all(np.allclose(totals, 1, atol=1e-5) for totals in merged.totals())

    def old_ids(new):
        word = merged.vocabulary.words[new]
        return [FIRST_WORD + n for n, text in enumerate(spellings) if text == word] or [new]

    def chance(*words):  # of the last word, after the others
        gram = np.array([[*words[-2::-1], words[-1]]], np.int32)
        return 1 if words[-1] == BEGIN else model.lookup(gram)[0]

    for level, listed in zip(merged.levels[1:], merged.probability[1:], strict=True):
        for (*history, word), found in zip(level.grams().tolist(), listed, strict=True):
            weights = {
                old: np.prod([chance(*old[: n + 1]) for n in range(len(old))])
                for old in itertools.product(*map(old_ids, reversed(history)))
            }
            joint = sum(p * chance(*old, w) for old, p in weights.items() for w in old_ids(word))
            assert found == pytest.approx(joint / sum(weights.values()), rel=1e-4)


@pytest.mark.parametrize(
    ("letters", "word", "written", "texts"),
    [
        (string.ascii_uppercase + "'", "al-amin's", "", ["ALAMIN'S", "AL AMIN'S"]),
        (string.ascii_uppercase + "'", "f.b.i.'s", "", ["FBI'S", "F B I'S"]),
        (string.ascii_uppercase, "o'łódź", "", ["OLODZ"]),
        (string.ascii_uppercase + "ß", "strauß", "", ["STRAUß"]),
        (
            string.ascii_lowercase + "é-",
            "Saint-Rémy",
            "",
            ["saint-rémy", "saintrémy", "saint rémy"],
        ),
        (string.ascii_lowercase + "E", "zürich", "Zürich", ["zurich"]),
        (string.ascii_letters, "mccain", "McCain", ["McCain", "mccain"]),
        (string.ascii_letters + "'", "u.n.'s", "UN's", ["UN's", "un's", "U N's", "u n's"]),
        (string.ascii_letters, "the", "the", ["the", "The"]),
        (string.ascii_lowercase, "москва", "", []),
    ],
)
def test_word_is_written_in_the_letters_that_the_model_has(letters, word, written, texts):
    assert Speller(AcousticTokens(["<pad>", "|", *letters])).texts(word, written) == texts


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ('{"b": 3, "|": 1, "<pad>": 0, "é": 2}', "utf-8"),
        ('{"fra": {"x": 0}, "eng": {"b": 3, "|": 1, "<pad>": 0, "é": 2}}', "utf-8-sig"),
        ('["<pad>", "|", "é", "b"]', "utf-16"),
        ("<pad>\r\n|\r\né\r\nb\r\n", "utf-8-sig"),
        ("| 1\n<pad> 0\né 2\nb 3", "utf-8"),
        ("<pad>\t0\n|\t-1.5\né\t-2\nb\t-2.5\n", "utf-8"),
    ],
)
def test_tokens_are_read_from_each_kind_of_file(tmp_path, content, encoding):
    (tmp_path / "tokens").write_bytes(content.encode(encoding))
    assert read_tokens(tmp_path / "tokens").labels == ["<pad>", "|", "é", "b"]


def test_tokens_that_fine_tuning_added_are_outputs_too(tmp_path):
    (tmp_path / "vocab.json").write_text('{"a": 0, "|": 1, "[PAD]": 2}')
    (tmp_path / "added_tokens.json").write_text('{"</s>": 4, "<s>": 3}')
    tokens = read_tokens(tmp_path / "vocab.json")
    assert (tokens.labels, tokens.blank) == (["a", "|", "[PAD]", "<s>", "</s>"], 2)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no letters"),
        ("| 94802\nE 51860\n", "counts"),
        ("a\nb\nc\n", "where a word ends"),
        ("|\na\na\n", "twice"),
        ("read R IY D\n", "holds a space"),
        ('{"model_type": "wav2vec2"}', "number"),
        ('{"a": 0, "|', "Unterminated"),
        ('{"Ġthe": 0, "Ġa": 1, "|": 2}', "Whisper"),
        ("\n\x0e\n\x05<unk>\x15\0\0", "damaged"),
    ],
)
def test_file_that_holds_no_tokens_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "tokens").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_tokens(tmp_path / "tokens")


@pytest.mark.parametrize("tokens", [None, "missing.json"])
def test_export_without_its_tokens_fails_before_the_build(tmp_path, tokens):
    values = {"exports": {"formats": ["flashlight"], "tokens": tokens}}
    with pytest.raises(UsageError, match=r"exports\.tokens"):
        require_tools(config.parse(values, tmp_path))


def test_flashlight_decodes_a_sentencepiece_models_own_pieces(releases, tmp_path):
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter([text.lower().replace("ü", "u") for text in FIRST + SECOND]),
        model_writer=(proto := io.BytesIO()),
        vocab_size=60,
        num_threads=1,
        minloglevel=2,
    )
    (tmp_path / "bpe.model").write_bytes(proto.getvalue())
    words = {word: word for word in wordlist.words(releases[1])}
    flashlight.write_files(words, read_tokens(tmp_path / "bpe.model"), tmp_path)
    model = sentencepiece.SentencePieceProcessor(model_proto=proto.getvalue())
    labels = (tmp_path / "tokens.txt").read_text().split()
    assert labels == [*map(model.id_to_piece, range(60)), "<blk>"]
    scores = scores_of(model.encode_as_pieces("brandlin met farmers in zurich"), labels, "<blk>")
    heard = decode(scores, releases[1] / "lm.arpa", tmp_path, "<blk>", "<blk>")
    assert heard == "brandlin met farmers in zürich"


@pytest.mark.parametrize(
    ("labels", "spelling", "alphabet"),
    [
        ("<blk> ▁ ▁ba n na a b", "▁ba na na", ",▁,▁ba,n,na,a,b"),
        ("[UNK] ba b ##n ##na ##a", "ba ##na ##na", "▁⁇▁,▁ba,▁b,n,na,a,"),
        ("- | a b n", "b a n a n a |", ", ,a,b,n"),
    ],
)
def test_words_that_cannot_be_spelled_are_listed(tmp_path, labels, spelling, alphabet):
    tokens = AcousticTokens(labels.split())
    flashlight.write_files({"banana": "banana", "京": "京"}, tokens, tmp_path)
    assert (tmp_path / "lexicon.txt").read_text() == f"banana\t{spelling}\n"
    assert (tmp_path / "unspelled.txt").read_text() == "京\n"
    pyctcdecode.write_files(train(Text.of(["banana 京"]), 2, Workspace(1)), {}, tokens, tmp_path)
    assert ",".join(json.loads((tmp_path / "alphabet.json").read_text())["labels"]) == alphabet
    assert (tmp_path / "language_model/unigrams.txt").read_text() == "banana\n"
    with pytest.raises(InputError, match="cannot spell 1 of 1"):
        flashlight.write_files({"京": "京"}, tokens, tmp_path)
