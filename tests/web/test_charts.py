from datetime import date, timedelta

from newslm.operations.health import health
from newslm_storage.records import OovDay
from tests.cli.terminal import call, must
from tests.web.visitor import Visitor


def test_stray_and_old_days_do_not_bend_the_charts(project):
    def day(when, tokens, oov):
        return OovDay(when, tokens, oov, oov, tokens, -2.0 * tokens, {})

    start = project.today() + timedelta(100)
    real = [day(start + timedelta(n), 50_000, 500) for n in range(3)]
    stray = [day(start + timedelta(n), 26, 9) for n in (-3, -2, -1, 3, 4)]
    old = day(date(2017, 3, 4), 9000, 900)
    project.store.builds.finish(project.store.builds.latest(), [], [old, *real, *stray])
    dots = Visitor(project).texts("/", "(//div[@class='wide'])[1]//circle")
    assert dots[:3] == [f"with newslm, {one.day}: 1.00%" for one in real]
    assert len(dots) == 6
    assert health(project).oov_rate == 0.01
    assert must("oov", "history").out.count("too little text") >= len(stray)


def test_the_first_releases_new_words_are_its_names(project):
    must("rollback")
    words = Visitor(project).texts("/", "//*[@id='new-words']//td[@class='word']")
    assert "Okonkwe" in words and not {"the", "to", "of"} & set(words)


def test_the_page_status_and_doctor_count_the_same_stories(project):
    must("stories", "drop", must("stories", "list", "--json").json[0]["id"])
    assert call("status", "--json").json["stories"] == 15
    assert "15 of news" in call("doctor").out
    assert Visitor(project).texts("/", "//dt[.='Stories']/../dd") == ["15"]
