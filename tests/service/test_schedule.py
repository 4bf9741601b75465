from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from newslm.errors import UsageError
from newslm.service.cron import Schedule
from newslm.service.due import Failure, covered_until, next_build
from newslm_storage.records import Build

ROME = ZoneInfo("Europe/Rome")
DAILY = Schedule(["0 4 * * *"], ZoneInfo("UTC"))


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def times(expression, zone, start, count):
    schedule, found = Schedule([expression], zone), [at(start)]
    for _ in range(count):
        found.append(schedule.next_after(found[-1]))
    return [time.astimezone(zone).isoformat(timespec="minutes") for time in found[1:]]


def build(started, outcome="published", until=None):
    return Build(1, at(started).date(), at(until or started), at(started), outcome)


def due(now, *builds, failure=None):
    return next_build(DAILY, covered_until(builds, at(now)), failure, at(now))


@pytest.mark.parametrize(
    ("weekday", "days"),
    [
        ("0", "Sun"),
        ("7", "Sun"),
        ("SUN", "Sun"),
        ("1-5", "Mon Tue Wed Thu Fri"),
        ("0-2", "Mon Tue Sun"),
        ("5-7", "Fri Sat Sun"),
        ("sat-mon", "Mon Sat Sun"),
        ("mon-sun", "Mon Tue Wed Thu Fri Sat Sun"),
        ("*/2", "Tue Thu Sat Sun"),
        ("1,wed", "Mon Wed"),
    ],
)
def test_weekdays_are_numbered_as_cron_numbers_them(weekday, days):
    found = times(f"0 4 * * {weekday}", ROME, "2026-06-01", 7)
    week = [datetime.fromisoformat(time) for time in found if time < "2026-06-08"]
    assert " ".join(f"{time:%a}" for time in week) == days


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("0 0 1 jan-dec/3 *", "04-01T00:00 07-01T00:00 10-01T00:00"),
        ("0 0 1 FEB-8/6,dec *", "02-01T00:00 08-01T00:00 12-01T00:00"),
        ("0 0 1 mar/4 *", "03-01T00:00 07-01T00:00 11-01T00:00"),
        ("0 */24 * * *", "01-02T00:00 01-03T00:00 01-04T00:00"),
        ("*/60 4-5/2 * * *", "01-01T04:00 01-02T04:00 01-03T04:00"),
        ("0 0 */31 */5 *", "06-01T00:00 11-01T00:00 01-01T00:00"),
        ("0 0 last * *", "01-31T00:00 02-28T00:00 03-31T00:00"),
    ],
)
def test_steps_count_from_the_start_of_their_range(expression, expected):
    assert [time[5:16] for time in times(expression, ROME, "2026-01-01", 3)] == expected.split()


def test_a_day_of_the_month_and_a_weekday_mean_either():
    found = times("0 4 10 * 0", ROME, "2026-06-01", 3)
    assert [time[:10] for time in found] == ["2026-06-07", "2026-06-10", "2026-06-14"]


def test_a_time_that_the_clocks_skip_still_comes():
    assert times("30 2 * * *", ROME, "2026-03-28T12:00", 2) == [
        "2026-03-29T03:30+02:00",
        "2026-03-30T02:30+02:00",
    ]


def test_a_time_that_the_clocks_repeat_comes_once():
    assert times("30 2 * * *", ROME, "2026-10-24T12:00", 2) == [
        "2026-10-25T02:30+02:00",
        "2026-10-26T02:30+01:00",
    ]


@settings(max_examples=150)
@given(
    st.sampled_from(
        [
            ("Europe/Rome", date(2026, 3, 29)),
            ("Europe/Rome", date(2026, 10, 25)),
            ("America/Santiago", date(2026, 9, 6)),
            ("America/Santiago", date(2026, 4, 5)),
            ("Australia/Lord_Howe", date(2026, 10, 4)),
            ("Australia/Lord_Howe", date(2026, 4, 5)),
        ]
    ),
    st.sets(st.sampled_from([0, 15, 45]), min_size=1),
    st.sets(st.sampled_from([23, 0, 1, 2, 3]), min_size=1),
    st.integers(-180, 300),
)
def test_the_next_time_is_the_first_of_all_wall_times_placed_in_the_zone(
    change, minutes, hours, offset
):
    zone, day = ZoneInfo(change[0]), datetime.combine(change[1], datetime.min.time())
    now = day.replace(tzinfo=zone).astimezone(UTC) + timedelta(minutes=offset)
    placed = [
        (day + timedelta(days=d, hours=h, minutes=m)).replace(tzinfo=zone).astimezone(UTC)
        for d in range(-2, 3)
        for h in hours
        for m in minutes
    ]
    expression = f"{','.join(map(str, minutes))} {','.join(map(str, hours))} * * *"
    assert Schedule([expression], zone).next_after(now) == min(t for t in placed if t > now)


@pytest.mark.parametrize(
    "expression", ["", "04:00", "0 4 * *", "61 4 * * *", "0 4 * * 8", "0 4 30 2 *", "0 4 * * */0"]
)
def test_a_wrong_expression_is_a_config_error(expression):
    with pytest.raises(UsageError, match=r"build\.schedule"):
        Schedule([expression], ROME)


def test_the_first_build_is_due_at_once():
    assert due("2026-06-01T12:00") == at("2026-06-01T12:00")


def test_downtime_is_made_up_by_one_build():
    before = build("2026-06-01T04:00:02")
    assert due("2026-06-05T12:00", before) < at("2026-06-05T12:00")
    assert due("2026-06-05T12:01", before, build("2026-06-05T12:00")) == at("2026-06-06T04:00")


@pytest.mark.parametrize("outcome", ["failed", "running"])
def test_a_build_that_did_not_finish_is_still_owed(outcome):
    builds = build("2026-06-01T04:00"), build("2026-06-02T04:00", outcome)
    assert due("2026-06-02T05:00", *builds) == at("2026-06-02T04:00")


def test_a_refused_build_waits_for_the_next_time():
    assert due("2026-06-02T05:00", build("2026-06-02T04:00", "refused")) == at("2026-06-03T04:00")


def test_a_build_of_a_past_date_neither_covers_today_nor_undoes_it():
    past = build("2026-06-02T09:00", until="2026-05-01T23:59")
    assert due("2026-06-02T10:00", past) < at("2026-06-02T10:00")
    assert due("2026-06-02T10:00", past, build("2026-06-02T04:00")) == at("2026-06-03T04:00")


def test_a_build_made_on_a_wrong_clock_does_not_silence_the_schedule():
    builds = build("2026-06-01T04:00"), build("2036-01-01T00:00")
    assert due("2026-06-02T05:00", *builds) == at("2026-06-02T04:00")


def test_retries_slow_down_to_one_an_hour_but_never_pass_a_scheduled_time():
    def wait(times, when="2026-06-02T05:00"):
        return (due(when, failure=Failure(at(when), times, "")) - at(when)).total_seconds()

    assert [wait(times) for times in (1, 2, 3, 7, 5000)] == [10, 30, 90, 3600, 3600]
    assert wait(9, "2026-06-02T03:59") == 60
