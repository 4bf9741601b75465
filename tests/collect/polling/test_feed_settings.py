import pytest

from newslm.errors import UsageError

FEED = '[[feeds]]\nurl = "https://wire.example/rss"\n'


@pytest.mark.parametrize(
    ("toml", "said"),
    [
        (FEED + 'timezone = "UTC"', r"timezone stands below \[\[feeds\]\].* Move it up, above"),
        (FEED + "poll.interval_seconds = 5", "Move it up, above"),
        (FEED + "interval_seconds = 5", r"Move it up, under \[poll\]"),
        ('[poll]\nlanguage = "it"', r"language stands below \[poll\].* Move it up, above"),
        (FEED + "fulltext = true", "Did you mean feeds.full_text"),
    ],
)
def test_key_under_the_wrong_heading_is_told_where_to_go(make_project, toml, said):
    with pytest.raises(UsageError, match=said):
        make_project(toml=toml)


@pytest.mark.parametrize(
    ("toml", "said"),
    [
        (FEED + 'client_id = "newsroom"', "all of token_url, client_id and client_secret"),
        (FEED + 'client_secret = "hunter2"', "the secret itself stays out"),
        (FEED.replace("rss", "{token}"), "give token"),
        (FEED + 'api = "reuters"', "'ap' or 'dpa-wireq'"),
        (FEED + 'api = "ap"\nfull_text = true', "leave full_text out"),
        (FEED.replace("rss", "feed?include=headline") + 'api = "ap"', "could hide kills"),
    ],
)
def test_feed_whose_keys_disagree_is_refused(make_project, toml, said):
    with pytest.raises(UsageError, match=said):
        make_project(toml=toml)
