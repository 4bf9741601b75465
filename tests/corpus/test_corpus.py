import random
from collections import Counter

import pytest

from newslm.build.run_build import build
from newslm.corpus import text_cache, window_counts
from newslm.corpus.load import CorpusLoader
from newslm.ngram.corpus import BACKGROUND, NEWS
from tests import wire


def corpus(project):
    return CorpusLoader.of(project).load(project.now())


def sentences(project):
    return corpus(project).text.sentences()


def arpa(project, number):
    release = build(project, wire.day(number), force=True).release
    return (project.config.models / release / "lm.arpa").read_bytes()


def test_a_sentence_that_repeats_counts_once_and_the_background_keeps_it(make_project):
    project, said = make_project(), "The ferry is late again."
    wire.put(project, [wire.story(1, 0, f"{said} The mayor is not pleased. {said.upper()}")])
    wire.put(project, [wire.story(2, 0, f"{said} It was the wind.")], "background")
    found = corpus(project)
    assert found.select(found.span(BACKGROUND)).sentences() == [
        "the ferry is late again",
        "it was the wind",
    ]
    assert found.select(found.span(NEWS)).sentences() == ["the mayor is not pleased"]


def test_a_near_copy_adds_only_what_is_new_in_it(make_project):
    project, rng = make_project(), random.Random(0)
    lines = [f"{wire.sentence(rng, 0)[:-1]} @ {wire.sentence(rng, 0).lower()}" for _ in range(8)]
    text, news = " ".join(lines), "The harbour is shut until the spring."
    wire.put(project, [wire.story(0, 0, text.replace("@", "while"))])
    before = sentences(project)
    wire.put(project, [wire.story(0, 1, f"{text.replace('@', 'as')} {news}", source="other")])
    assert sentences(project) == [*before, "the harbour is shut until the spring"]


def test_a_sentence_in_many_unrelated_stories_of_one_source_is_furniture(make_project):
    project, line = make_project(), " Our desk is proud of its work."
    items = [item | {"text": item["text"] + line} for item in wire.stories([0], 6)]
    wire.put(project, items[:3])
    assert "our desk is proud of its work" in sentences(project)
    wire.put(project, items[3:])
    assert "our desk is proud of its work" not in sentences(project)


def test_foreign_stories_and_scrambled_text_stay_out(make_project):
    project, rng = make_project(), random.Random(0)
    wire.put(project, wire.stories(range(3)))
    before = sentences(project)
    words = " ".join(before).split()
    scrambled = [
        " ".join(" ".join(rng.choices(words, k=14)) + "." for _ in range(9)) for _ in range(20)
    ]
    french = (
        "Le maire de la ville a dit que les écoles sont fermées pour la semaine et dans le port."
    )
    wire.put(project, [wire.story(2, 100 + n, text) for n, text in enumerate([*scrambled, french])])
    assert sentences(project) == before


def test_one_sources_flood_is_capped_but_a_big_day_is_not(make_project):
    project = make_project()
    wire.put(project, wire.stories(range(6), 80) + wire.stories([6], 200))
    wire.put(project, [wire.story(7, index, source="spam") for index in range(600)])
    found = corpus(project)
    days = Counter((found.published // 86400 - found.published[0] // 86400).tolist())
    assert days[6] == 200
    assert 0 < days[7] < 200


def test_each_word_has_the_case_that_it_has_inside_sentences(make_project):
    project = make_project()
    wire.put(
        project, [wire.story(0, 0, "Ships came to Zürich. Ships sank. The iPhone is on the ships.")]
    )
    assert {"Zürich", "iPhone", "ships", "the"} <= set(corpus(project).cased)


def test_one_long_story_about_somebody_does_not_put_them_in_the_base(make_project):
    project = make_project("lexicon.extra_size=0", "lexicon.base_size=3")
    between = " ".join(f"The{' and the' * times}." for times in range(1, 50))
    texts = [f"The walrus. {between} And the walrus.", "The narwhal and the narwhal narwhal."]
    wire.put(project, [wire.story(0, n, text) for n, text in enumerate(texts)], "background")
    release = build(project, wire.day(0)).release
    words = (project.config.models / release / "words.txt").read_text().split()
    assert words == ["and", "the", "walrus"]


def test_a_warm_cache_gives_the_bytes_of_a_cold_one_whatever_changed(make_project, monkeypatch):
    monkeypatch.setattr(window_counts, "_WORTH_KEEPING", 1)
    monkeypatch.setattr(text_cache, "MOST_SMALL", 2)
    warm, cold = make_project(), make_project("build.workers=1", folder="cold")
    archive, news = wire.stories([-9], 30), wire.stories(range(0, 45, 2), 12)
    late = wire.story(3, 0)
    revised = wire.story(0, 20, "The revised story is about the harbour.", id=news[5]["id"])
    wire.put(warm, archive, "background")
    for items in (news[:200], news[200:], [late], [revised]):
        wire.put(warm, items)
        arpa(warm, 44)
    dropped = warm.store.stories.list(warm.now(), search=news[30]["text"][:60])
    assert warm.store.holds.drop(dropped[0].id)
    assert list((warm.config.cache / "counts").glob("news-*"))

    kept = [item for item in news if item not in (news[5], news[30])]
    wire.put(cold, [*kept, late, revised][::-1])
    wire.put(cold, archive, "background")
    assert arpa(warm, 44) == arpa(cold, 44)


@pytest.mark.parametrize("damage", ["flip", "cut", "delete"])
def test_a_damaged_cache_is_noticed_and_made_again(make_project, monkeypatch, damage):
    monkeypatch.setattr(window_counts, "_WORTH_KEEPING", 1)
    project = make_project()
    wire.put(project, wire.stories([-9], 10), "background")
    wire.put(project, wire.stories(range(2), 5))
    before, files = arpa(project, 1), list(project.config.cache.rglob("*.arrays"))
    assert {"text", "counts"} <= {part for path in files for part in path.parts}
    for path in files:
        data, half = path.read_bytes(), path.stat().st_size // 2
        path.unlink()
        if damage != "delete":
            path.write_bytes(data[:half] + (b"\xff" + data[half + 1 :]) * (damage == "flip"))
    assert arpa(project, 1) == before


def test_import_leaves_nothing_for_the_build_to_normalise(make_project, monkeypatch):
    project = make_project()
    with text_cache.keeping_up(project):
        wire.put(project, wire.stories(range(4), 60))
        wire.put(project, wire.stories(range(4, 8), 60))
    monkeypatch.delattr(text_cache, "normalized")
    assert len(corpus(project)) == 480


def test_an_import_that_fails_does_not_hang(make_project):
    with pytest.raises(KeyboardInterrupt), text_cache.keeping_up(make_project()):
        raise KeyboardInterrupt


def test_new_replacements_renormalise_stored_stories(make_project):
    project = make_project()
    wire.put(project, [wire.story(0, 0, "The QHV is in the harbour.")])
    before = sentences(project)
    (project.path.parent / "own.tsv").write_text("QHV\tquillhaven\n")
    assert (
        sentences(make_project("text.replacements=own.tsv"))
        == ["the quillhaven is in the harbour"]
        != before
    )
