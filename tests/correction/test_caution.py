"""Which names `correct` writes, and when it must change nothing."""

from datetime import timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import newslm
from newslm.correction import sounds
from newslm.correction.printed_words import is_spelled
from tests.cli.terminal import must
from tests.correction.conftest import STORIES

ARREST = "Police arrested {} over the forged lottery tickets at the racecourse."
HEARD, SAID = ARREST.format("Osrik Vandelmeer"), ARREST.format("Osric Vandelmere")


@pytest.fixture
def project(desk):
    with newslm.Project() as opened:
        yield opened


def test_right_text_and_new_names_stay_as_they_are(project):
    text = " ".join(STORIES.values()) + " The dredger hit the Karbowskis' yacht off Brechwick."
    assert project.correct(text).changes == []


def test_a_small_stores_common_words_are_not_taken_for_names_of_a_long_story(desk, project):
    goods = "rubber tin rice cassava teak shrimp sugar maize silk jute sorghum copra tapioca zinc"
    report = " ".join(f"Exports of {good} rose at the quay." for good in goods.split())
    desk.send("year", 1, "Traders will say that it has been a good year, and they will be right.")
    desk.send("exports", 1, f"{report} They were sold by Thei and Hass, and shipped by Wil.")
    text = f"{report} The union said that they will meet, and that it has a plan."
    assert project.correct(text).changes == []


def test_a_misprint_with_two_apostrophes_is_no_name():
    assert [is_spelled(word) for word in ("O'Neil", "C''est", "Zoe\u0308")] == [True, False, True]


def test_a_story_since_the_release_counts_up_to_the_date_asked_for(desk, project):
    assert project.correct(HEARD).text == HEARD
    desk.wait(days=1)
    desk.send("arrest", 1, SAID)
    assert project.correct(HEARD).text == SAID
    assert project.correct(HEARD, date=desk.now.date() - timedelta(days=1)).text == HEARD


@pytest.mark.parametrize("how", ["kill", "embargo", "drop", "block", "block the surname"])
def test_a_name_that_is_withdrawn_is_not_written_even_by_a_running_filter(desk, project, how):
    desk.send("arrest", 1, SAID)
    live = project.correct_live([HEARD, HEARD])
    assert next(live).text == SAID
    match how:
        case "kill":
            desk.send("arrest", 2, status="canceled")
        case "embargo":
            desk.send("arrest", 2, meta="<embargoed>2030-01-01T00:00:00Z</embargoed>")
        case "drop":
            must("stories", "drop", desk.id_of("Vandelmere"))
        case _:
            must("lexicon", "block", "Osric Vandelmere" if how == "block" else "Vandelmere")
    assert "Vandelmere" not in next(live).text
    live.close()
    assert "Vandelmere" not in project.correct(HEARD).text
    assert "Vandelmere" not in project.correct(HEARD, script=SAID).text


def test_when_two_people_fit_nothing_changes_unless_the_script_names_one(desk, project):
    heard, first, second = (ARREST.format(f"Osric Vandelm{end}") for end in ("eer", "air", "oor"))
    desk.send("first", 1, first)
    assert project.correct(heard).text == first
    desk.send("second", 1, second)
    assert project.correct(heard).text == heard
    assert project.correct(heard, script=second).text == second


def test_the_script_brings_names_and_protects_its_own(desk, project):
    found = project.correct(HEARD, script=SAID)
    assert (found.text, found.changes[0].story.origin) == (SAID, "script")
    desk.send("arrest", 1, SAID)
    assert project.correct(HEARD, script=HEARD).text == HEARD
    (desk.folder / "heard.txt").write_text(HEARD)
    (desk.folder / "order.txt").write_text(HEARD)
    assert must("correct", "heard.txt").out == SAID
    assert must("correct", "heard.txt", "--script", "order.txt").out == HEARD


def test_an_added_name_is_written_before_any_build(project):
    must("lexicon", "add", "Osric Vandelmere")
    found = project.correct(HEARD)
    assert (found.text, found.changes[0].story.origin) == (SAID, "added")


def test_every_mention_gets_the_same_name(desk, project):
    desk.send("arrest", 1, SAID)
    filler = "The union praised the court for the new bridge. " * 40
    assert project.correct(f"{HEARD} {filler}Vandelmeer left.").text.endswith("Vandelmere left.")


@pytest.mark.parametrize(
    ("story", "heard", "said"),
    [
        ("Полиция задержала губернатора {} после проверки казино", "Барщевзкого", "Барщевского"),
        ("Le préfet a reçu les vignerons de {} après la grêle", "Chateauvilin", "Châteauvillain"),
    ],
)
def test_names_are_mended_in_other_languages_and_scripts(desk, project, story, heard, said):
    desk.send("abroad", 1, story.format(said))
    assert project.correct(story.format(heard)).text == story.format(said)


def test_a_damaged_cache_changes_nothing(desk):
    desk.send("arrest", 1, SAID)
    (desk.folder / "heard.txt").write_text(HEARD)
    must("correct", "heard.txt")
    must("build", "--force")
    files = list(desk.folder.glob("cache/correction/*.arrays"))
    assert len(files) > 2
    for file in files:
        file.write_bytes(file.read_bytes()[:-20])
    assert must("correct", "heard.txt").out == SAID


SOUND = st.text("aeiEpbtkSRrh", min_size=1, max_size=7)


@given(st.lists(st.tuples(SOUND, SOUND), min_size=1, max_size=6))
def test_distances_are_those_of_the_plain_table(pairs):
    change, gap = sounds.costs()

    def slow(first, second):
        row = np.cumsum([0, *gap[list(second)]])
        for sound in first:
            above, row = row, [row[0] + gap[sound]]
            for at, other in enumerate(second):
                edits = above[at] + change[sound, other], above[at + 1] + gap[sound]
                row.append(min(*edits, row[at] + gap[other]))
        return row[-1]

    wanted = [slow(first.encode(), second.encode()) for first, second in pairs]
    assert sounds.distances(*zip(*pairs, strict=True)) == pytest.approx(wanted, abs=1e-4)
