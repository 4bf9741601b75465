from datetime import UTC, datetime, timedelta
from itertools import permutations

import pytest

from newslm.collect.store_stories import store_stories
from newslm.ingest.story import UNTIL_FURTHER_NOTICE
from tests.ingest import specimens
from tests.ingest.specimens import TEXT, WHEN, anpa, iptc7901, newsml1, newsml_g2, ninjs, ninjs3

VERSIONED = [newsml_g2, newsml1, specimens.nitf, ninjs, ninjs3]
DAY = timedelta(days=1)


@pytest.fixture
def take(make_project, read):
    """Stores files in a new project, and gives the texts that a build at some time would see."""

    def run(*files, folder="project"):
        project = make_project(folder=folder)
        for number, file in enumerate(files):
            project.now = lambda number=number: WHEN + 30 * DAY + timedelta(minutes=number)
            store_stories(project, read(file, f"{number}"), "news", "wire")
        stories = project.store.stories
        return lambda when: [
            story.text for story in stories.texts([ref.version_id for ref in stories.visible(when)])
        ]

    return run


@pytest.mark.parametrize("make", VERSIONED)
def test_each_day_sees_its_newest_version_though_they_come_out_of_order(take, make):
    seen = take(*(make(f"<p>Take {n}.</p>", n, f"2020-03-1{n}T09:00:00Z") for n in (2, 3, 1)))
    days = [seen(datetime(2020, 3, day, 23, tzinfo=UTC)) for day in (10, 11, 12, 13)]
    assert days == [[], ["Take 1."], ["Take 2."], ["Take 3."]]


@pytest.mark.parametrize("when", ["", "2099-01-01T00:00:00Z"])
def test_numbers_order_versions_whose_dates_are_of_no_use(take, when):
    for name, order in enumerate(permutations((1, 2, 3))):
        seen = take(*(ninjs(f"Take {n}.", n, when) for n in order), folder=f"p{name}")
        assert seen(WHEN + 31 * DAY) == ["Take 3."]


@pytest.mark.parametrize("make", VERSIONED)
def test_kill_withdraws_the_story_though_it_comes_first(take, make):
    assert take(make("", 2, status="canceled"), make())(WHEN + DAY) == []


@pytest.mark.parametrize("make", VERSIONED)
def test_embargoed_story_is_not_seen_before_its_time(take, make):
    seen = take(make(embargo="2020-03-18T00:00:00Z"))
    assert (seen(WHEN + DAY), seen(WHEN + 2 * DAY)) == ([], [TEXT])


@pytest.mark.parametrize("html", [specimens.HTML, "<p>Held.</p>", ""])
def test_withheld_story_is_out_until_a_later_version_releases_it(take, html):
    seen = take(
        newsml_g2(),
        newsml_g2(html, 2, "2020-03-17T09:00:00Z", "withheld"),
        newsml_g2("<p>Cleared.</p>", 3, "2020-03-19T09:00:00Z"),
    )
    assert [seen(WHEN + n * DAY) for n in (0, 2, 4)] == [[], [], ["Cleared."]]


def test_embargo_that_cannot_be_read_still_holds(read):
    assert read(ninjs(embargo="after the speech"))[0].embargo == UNTIL_FURTHER_NOTICE


@pytest.mark.parametrize("make", [newsml_g2, newsml1, ninjs, ninjs3])
def test_item_with_no_story_is_passed_over_and_is_no_fault(read, make):
    items = read(make("", kind="picture")) + read(make("", status=""))
    assert [(item.reason, item.faulty) for item in items] == [
        ("picture item", False),
        ("no text", False),
    ]


def test_message_gives_each_of_its_items(read):
    items = "".join(newsml_g2(kind=kind).partition("?>")[2] for kind in ("video", "text"))
    video, story = read(f"<newsMessage><itemSet><packageItem/>{items}</itemSet></newsMessage>")[1:]
    assert (video.reason, story.text) == ("video item", TEXT)


def test_xml_that_is_cut_short_is_refused_by_name(read):
    (fault,) = read(newsml_g2()[:-40], "cafe.xml")
    assert fault.faulty and "cafe.xml" in fault.detail and "cut short" in fault.detail


def test_agency_xml_reads_no_local_file(read, tmp_path):
    (path := tmp_path / "notes").write_text("private")
    prolog = f'<!DOCTYPE nitf [<!ENTITY a SYSTEM "{path.as_uri()}">]>'
    assert read(prolog + specimens.nitf("<p>Ferry &a; returns</p>"))[0].text == "Ferry returns"


def test_anpa_lead_replaces_its_story_and_an_add_continues_it(take):
    lead = anpa("1stLd-Writethru", body=["New lead."], sent="03-16-20 1000GMT")
    add = anpa("1stAdd", body=["More."], sent="03-16-20 1010GMT")
    assert take(lead, anpa(), add)(WHEN + DAY) == ["New lead.", "More."]


def test_anpa_kill_reaches_back_over_midnight(take):
    assert take(anpa() + anpa("KILL", sent="03-17-20 0010GMT"))(WHEN + 2 * DAY) == []


def test_iptc_kill_names_its_message(take):
    kill = iptc7901("KILL", ["Please kill wir 0123."], number=130)
    assert take(iptc7901() + iptc7901(body=["Other."], number=124), kill)(WHEN) == ["Other."]


@pytest.mark.parametrize(
    "message",
    [
        anpa(note="Eds: Hold for release until 6 p.m. EDT Tuesday"),
        iptc7901(body=["Embargoed until 2200 GMT Tuesday", TEXT]),
    ],
    ids=["anpa", "iptc7901"],
)
def test_teletype_embargo_is_read_from_its_note(read, message):
    (story,) = read(message)
    assert (story.embargo, story.text) == (datetime(2020, 3, 17, 22, tzinfo=UTC), TEXT)


@pytest.mark.parametrize(
    "headline", ["Embargo on grain is extended", "EU arms embargo to end Friday"]
)
@pytest.mark.parametrize("make", [anpa, iptc7901])
def test_news_of_a_trade_embargo_is_not_held(read, make, headline):
    assert read(make().replace(specimens.TITLE, headline))[0].embargo is None


@pytest.mark.parametrize("make", [anpa, iptc7901])
def test_message_that_is_cut_short_loses_no_other(read, make):
    first, cut, last = read(make() + make()[:90] + make())
    assert (first.text, cut.faulty, last.text) == (TEXT, True, TEXT)
