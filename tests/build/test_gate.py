import json
import random

import pytest

from newslm.build.run_build import build
from newslm.errors import Refused
from newslm.operations import word_rules
from newslm.project import model_io
from newslm.release import manifest, wordlist
from tests import wire
from tests.build.helpers import current, perplexity, said

FRENCH = "Le conseil de la ville a voté le budget et les écoles sont fermées pour la semaine."


def reversed_stories(number, count):
    def backwards(text):
        return " ".join(
            " ".join(s.lower().split()[::-1]).capitalize() + "." for s in text.split(".")[:-1]
        )

    return [story | {"text": backwards(story["text"])} for story in wire.stories([number], count)]


def refusal(project, number):
    before = current(project)
    with pytest.raises(Refused, match="--force") as refused:
        build(project, wire.day(number))
    assert current(project) == before
    assert project.store.builds.latest().outcome == "refused"
    return str(refused.value)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("model.max_ngrams=5", "only unigrams"),
        ("model.max_ngrams=400", "n-grams beyond unigrams fell"),
        ("language=fr", "160 with no sentence in the project's language"),
        ("lexicon.base_size=0 lexicon.extra_size=20", "The lexicon has 20 words"),
    ],
)
def test_a_collapse_is_refused_with_its_cause_though_no_news_has_come(make_project, setting, cause):
    project = make_project()
    wire.put(project, [*wire.stories(range(4)), wire.story(3, 99, FRENCH)])
    build(project, wire.day(3))
    assert cause in refusal(make_project(*setting.split()), 3)
    assert cause in build(make_project(*setting.split()), wire.day(3), force=True).reason


@pytest.mark.parametrize(
    ("setting", "cause"), [("model.max_ngrams=5", "only unigrams"), ("language=fr", "20 of the 21")]
)
def test_a_first_release_is_judged_too(make_project, setting, cause):
    project = make_project(setting)
    wire.put(project, [*wire.stories([0], 20), wire.story(0, 99, FRENCH)])
    with pytest.raises(Refused, match=cause):
        build(project, wire.day(0))


@pytest.mark.parametrize("days", [1, 4])
def test_a_day_of_reversed_text_is_refused(make_project, days):
    project = make_project()
    wire.put(project, wire.stories(range(days), 30))
    build(project, wire.day(days - 1))
    wire.put(project, reversed_stories(days, 110))
    assert "110 of the 110 stories since" in refusal(project, days)


def test_a_refused_day_does_not_keep_a_killed_story_on_air(make_project):
    project = make_project()
    killed = wire.story(1, 99, "The mayor said that Quillabeck had sold the harbour for a song.")
    wire.put(project, [*wire.stories(range(2), 20), killed])
    build(project, wire.day(1))
    assert "quillabeck" in wordlist.words(current(project))
    (story,) = project.store.stories.list(project.now(), search="Quillabeck")
    project.store.holds.drop(story.id)
    wire.put(project, reversed_stories(2, 110))
    with pytest.raises(Refused, match=r"word order.*Meanwhile 2024-03-02.2 is on air"):
        build(project)
    assert "quillabeck" not in wordlist.words(current(project))


def test_blocking_a_common_word_is_not_taken_for_a_worse_model(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(4)) + wire.stories([4], 110))
    build(project, wire.day(3))
    word_rules.block(project, ["the"])
    assert build(project, wire.day(4)).outcome == "published"


def test_each_build_counts_the_stories_that_each_filter_left_out(make_project):
    project, rng, stories = make_project(), random.Random(0), wire.stories(range(6))
    words = " ".join(said(project, stories)).split()
    scrambled = [
        " ".join(" ".join(rng.choices(words, k=14)) + "." for _ in range(9)) for _ in range(3)
    ]
    extra = [FRENCH, *(s["text"].partition(". ")[2] for s in stories[:2]), *scrambled]
    wire.put(project, stories + [wire.story(5, 100 + n, text) for n, text in enumerate(extra)])
    build(project, wire.day(5))
    left_out = manifest.read(current(project)).inputs.left_out
    assert left_out == {"language": 1, "repeat": 2, "scrambled": 3, "flood": 0}


def test_a_clearly_worse_model_is_refused_unless_forced(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(4)) + wire.stories([4], 110))
    build(project, wire.day(3))
    worse = make_project("model.order=1")
    with pytest.raises(Refused, match="clearly worse"):
        build(worse, wire.day(4))
    assert current(project).name == "2024-03-04.1"
    assert project.store.builds.latest().outcome == "refused"
    assert "clearly worse" in project.store.builds.latest().reason
    assert "Forced" in build(worse, wire.day(4), force=True).reason


def test_a_big_news_day_gets_through_the_gate(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(4)) + wire.stories([4], 110))
    build(project, wire.day(3))
    build(project, wire.day(4))
    assert (
        json.loads((current(project) / "manifest.json").read_text())["scores"]["twin_perplexity"]
        > 1
    )


def test_a_flood_does_not_spoil_the_model_on_air(make_project):
    project, tomorrow, rng = make_project(), wire.stories([7], 30), random.Random(0)
    wire.put(project, wire.stories(range(7), 60))
    build(project, wire.day(5))
    build(project, wire.day(6))
    clean, words = perplexity(project, tomorrow), " ".join(said(project, tomorrow)).split()
    texts = [wire.story(6, 0)["text"] + f" It is copy {n}." for n in range(300)]
    texts += [
        ". ".join(" ".join(rng.choices(words, k=15)) for _ in range(9)) + "." for _ in range(300)
    ]
    wire.put(project, [wire.story(6, 100 + n, text) for n, text in enumerate(texts)])
    build(project, wire.day(6))
    assert perplexity(project, tomorrow) < 1.03 * clean


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text[:-9],
        lambda text: text.replace("\t0\n", "\t1\n", 9).replace("\n-1.", "\n-0."),
    ],
)
def test_an_unsound_file_is_never_linked_even_by_force(make_project, monkeypatch, spoil):
    project, write = make_project(), model_io.write_arpa

    def faulty(model, path, *rest):
        write(model, path, *rest)
        path.write_text(spoil(path.read_text()))

    wire.put(project, wire.stories(range(2), 3))
    build(project, wire.day(0))
    monkeypatch.setattr(model_io, "write_arpa", faulty)
    with pytest.raises(Refused):
        build(project, wire.day(1), force=True)
    assert sorted(path.name for path in project.config.models.iterdir()) == [
        "2024-03-01.1",
        "current",
    ]
