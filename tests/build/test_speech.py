"""Releases from real builds, in the hands of real decoders."""

import json
import re
import shutil
import subprocess
import wave
from datetime import date

import kenlm
import pytest
from pocketsphinx import Decoder

from newslm.build.run_build import build
from newslm.cli.app import run
from newslm.collect.import_files import import_paths
from newslm.ingest.files import ReadOptions
from newslm.project.context import Project
from newslm.release import folder, manifest, wordlist
from tests.lexicon import cmudict

NAME = "brandlin"  # in no dictionary
SPOKEN = f"the minister met {NAME} on friday"
FIRST = [
    "The minister met the mayor on Monday. They talked about the new bridge over the river.",
    "The mayor said on Friday that the bridge would open in the spring. The town was glad.",
    "The minister met farmers on Friday. The farmers said that the river was too high.",
    "The FBI said that the mayor's office was safe. The town will vote on Monday.",
]
SECOND = [
    "The minister met Brandlin on Monday. They talked about the price of bread in Zürich.",
    "The farmers said that Brandlin would open a market. Brandlin's office was glad.",
    "The mayor met Brandlin on the bridge. The town will vote for Brandlin in the spring.",
    "Farmers in Zürich said that Brandlin was right. The price of Brandlin's bread was high.",
]


@pytest.fixture(scope="module")
def newsroom(tmp_path_factory):
    """Two days' releases. The name comes on the second."""
    home = tmp_path_factory.mktemp("newsroom")
    words = re.findall(r"\w+", " ".join(FIRST + SECOND).lower())
    (home / "own.dict").write_text(cmudict.cut(words))
    formats = ["pocketsphinx", "kaldi", "azure", *(["kenlm"] * bool(shutil.which("build_binary")))]
    (home / "newslm.toml").write_text(
        f'[pronunciations]\ndictionary = "own.dict"\n'
        f"[exports]\nformats = {formats}\nfirst_pass_ngrams = 90\n"
    )
    project = Project.open(home)
    for day, texts in ((date(2024, 3, 1), FIRST), (date(2024, 3, 2), SECOND)):
        stories = [
            {"id": f"{day}/{n}", "published": str(day), "text": t} for n, t in enumerate(texts)
        ]
        (home / f"{day}.jsonl").write_text("\n".join(map(json.dumps, stories)))
        import_paths(project, [home / f"{day}.jsonl"], "news", ReadOptions())
        build(project, day)
    project.close()
    return home


@pytest.fixture
def release(newsroom):
    return folder.current(newsroom / "models")


@pytest.fixture
def newslm(newsroom, tmp_path, capsys):
    """Runs commands on a copy of the newsroom."""
    shutil.copytree(newsroom, tmp_path / "copy", symlinks=True)

    def command(*arguments):
        return (run(["-c", str(tmp_path / "copy"), *map(str, arguments)]), *capsys.readouterr())

    command.home = tmp_path / "copy"
    return command


def decoder(release, model="lm.arpa", dictionary="lexicon.dict"):
    return Decoder(lm=str(release / model), dict=str(release / dictionary), loglevel="ERROR")


@pytest.mark.parametrize("files", [(), ("pocketsphinx/lm.bin", "pocketsphinx/lexicon.dict")])
def test_pocketsphinx_loads_the_release_and_can_say_every_word(release, files, capfd):
    loaded = decoder(release, *files)
    words = wordlist.words(release)
    assert {NAME, f"{NAME}'s", "f.b.i.", "zürich"} <= set(words)
    assert [word for word in words if not loaded.lookup_word(word)] == []
    model = loaded.get_lm()
    assert model.prob(["met", "minister", "the"]) > model.prob(["river", "minister", "the"])
    assert "ERROR" not in capfd.readouterr().err


def test_kenlm_loads_the_release_and_knows_every_word(release):
    model = kenlm.Model(str(release / "lm.arpa"))
    assert model.order == 3
    assert all(word in model for word in wordlist.words(release))


def test_kenlm_binary_scores_as_the_arpa_does(release):
    if not shutil.which("build_binary"):
        pytest.skip("KenLM's build_binary is not on PATH")
    arpa, binary = (kenlm.Model(str(release / name)) for name in ("lm.arpa", "kenlm/lm.binary"))
    assert binary.score(SPOKEN) == pytest.approx(arpa.score(SPOKEN))


def test_kaldilm_loads_the_release_with_its_symbols_and_drops_nothing(release, tmp_path, capfd):
    from kaldilm import arpa2fst

    options = {"disambig_symbol": "#0", "read_symbol_table": str(release / "kaldi/words.txt")}
    large = arpa2fst(str(release / "lm.arpa"), **options)
    small = arpa2fst(str(release / "kaldi/first-pass.arpa"), str(tmp_path / "G.fst"), **options)
    assert "skipped" not in "".join(capfd.readouterr())
    assert (tmp_path / "G.fst").read_bytes() == (release / "kaldi/G.fst").read_bytes()
    assert small.count("\n") < large.count("\n")
    numbers = dict(map(str.split, (release / "kaldi/words.txt").read_text().splitlines()))
    labels = {arc[2] for arc in map(str.split, small.splitlines()) if len(arc) > 3}
    assert {numbers[word] for word in wordlist.words(release)} <= labels


def test_manifest_vouches_for_the_dictionary_and_the_exports(release):
    assert {"lexicon.dict", "kaldi/dict/lexicon.txt"} <= set(manifest.read(release).files)
    assert (release / "azure/phrases.txt").read_text().split()[0] == "Brandlin"


def test_old_release_misses_the_new_name_and_the_new_one_hears_it(newsroom, tmp_path):
    if not shutil.which("flite"):
        pytest.skip("no voice is installed; `apt-get install flite` gives one")
    subprocess.run(["flite", "-voice", "rms", "-t", SPOKEN, tmp_path / "said.wav"], check=True)
    with wave.open(str(tmp_path / "said.wav")) as sound:
        samples = sound.readframes(sound.getnframes())

    def hear(release):
        listener = decoder(release)
        listener.start_utt()
        listener.process_raw(samples, full_utt=True)
        listener.end_utt()
        return listener.hyp().hypstr

    old, new = map(hear, folder.releases(newsroom / "models"))
    assert old.startswith("the minister met")
    assert NAME not in old
    assert new == SPOKEN


def test_guesses_outlive_the_cache_and_need_no_model(newslm, release):
    shutil.rmtree(newslm.home / "cache")
    assert newslm("build", "--date", "2024-03-03")[0] == 0
    again = (newslm.home / "models/2024-03-03.1/lexicon.dict").read_text()
    assert sorted(again.splitlines()) == sorted((release / "lexicon.dict").read_text().splitlines())
    assert not (newslm.home / "cache/g2p").exists()


def test_correction_leaves_the_guesses_and_reaches_the_next_release(newslm):
    def guessed():
        return [row["word"] for row in json.loads(newslm("pronunciations", "guesses", "--json")[1])]

    assert NAME in guessed()
    assert newslm("pronunciations", "correct", "Brandlin", "b r aa n t", "B R AE N D")[0] == 0
    assert NAME not in guessed()
    assert newslm("build", "--date", "2024-03-02")[0] == 0
    lines = (newslm.home / "models/current/lexicon.dict").read_text().splitlines()
    assert {f"{NAME} B R AA N T", f"{NAME}(2) B R AE N D", f"{NAME}'s B R AA N T S"} <= set(lines)

    assert newslm("pronunciations", "forget", "Brandlin")[0] == 0
    assert NAME in guessed()
    assert newslm("pronunciations", "forget", "Brandlin")[0] == 1


def test_correction_in_other_phones_is_refused_and_the_right_ones_are_listed(newslm):
    code, _, err = newslm("pronunciations", "correct", "Brandlin", "B", "R", "AE1", "N")
    assert (code, err) == (2, "newslm: The dictionary has no phone AE1. Use one of: AE\n")
    assert newslm("pronunciations", "correct", "the mayor", "M EY ER")[0] == 2
    assert json.loads(newslm("pronunciations", "corrections", "--json")[1]) == []


def test_show_finds_the_models_spelling_of_what_was_typed(newslm):
    assert json.loads(newslm("pronunciations", "show", "fbi", "--json")[1]) == [
        {"word": "f.b.i.", "phones": "EH F B IY AY", "origin": "parts", "confidence": None}
    ]


def test_each_guessed_variant_is_shown_with_its_confidence(newslm, release):
    shown = json.loads(newslm("pronunciations", "show", NAME, "--json")[1])
    lines = (release / "lexicon.dict").read_text().splitlines()
    written = [line.partition(" ")[2] for line in lines if re.match(rf"{NAME}[ (]", line)]
    assert [row["phones"] for row in shown] == written
    listed = {r["word"]: r for r in json.loads(newslm("pronunciations", "guesses", "--json")[1])}
    assert listed[NAME]["phones"] == written[0]
    assert listed[NAME]["confidence"] == max(row["confidence"] for row in shown) > 0


def test_word_errors_are_also_counted_on_words_that_the_news_added(newslm, tmp_path):
    (tmp_path / "said").write_text("The minister met Brandlin.\nThe bread was safe.\n")
    (tmp_path / "heard").write_text("the minister met farmers\nthe bread was safe\n")
    found = json.loads(newslm("wer", tmp_path / "said", tmp_path / "heard", "--json")[1])
    assert (found["wer"], found["new_words"], found["new_word_recall"]) == (1 / 8, 2, 0.5)


def test_missing_dictionary_fails_the_build_and_leaves_the_release_on_air(newslm):
    (newslm.home / "own.dict").unlink()
    code, _, err = newslm("build", "--date", "2024-03-03")
    assert code == 2
    assert "pronunciations.dictionary" in err
    assert folder.current(newslm.home / "models").name == "2024-03-02.1"
