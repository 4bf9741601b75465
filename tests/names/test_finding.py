"""From printed stories to ranked names. All the stories are model-written fiction."""

import numpy as np
import pytest

from newslm.cache.array_cache import ArrayCache
from newslm.errors import NewslmError
from newslm.names import name_file
from newslm.names.capital_runs import RunFinder
from newslm.names.mentions import Mentions, cached_mentions
from newslm.names.name_file import Name
from newslm.names.name_spelling import variant_key
from newslm.names.name_words import name_words
from newslm.names.tally import NewsStories, tally_names
from newslm.ngram.corpus import DAY
from newslm.ngram.workspace import Workspace
from newslm.text.language import words

ORDINARY = words("""former bank prime district county black crews police ferry strike yesterday
    backed based harbour hier ieri вчера""")


def names_in(*stories, language="en"):
    """Each story is its text, or a dict of `text`, `title`, `source`, `day` and `is_copy`."""
    blank = {"text": "", "title": "", "source": "wire", "day": 0, "is_copy": False}
    rows = [blank | ({"text": s} if isinstance(s, str) else s) for s in stories]
    sources, ids = sorted({row["source"] for row in rows}), np.arange(len(rows))
    finder = RunFinder(language)
    mentions = Mentions.empty().extended(ids, [finder.runs(r["title"], r["text"]) for r in rows])
    news = NewsStories(
        version_id=ids,
        published=np.array([row["day"] * DAY for row in rows]),
        day=[f"2024-03-{row['day'] + 1:02}" for row in rows],
        source=np.array([sources.index(row["source"]) for row in rows], np.int32),
        is_copy=np.array([row["is_copy"] for row in rows]),
        source_names=sources,
    )
    found = tally_names(news, mentions, name_words(language), ORDINARY, lambda name: 0.0)
    return {row.name: row for row in found}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("They met Sam Quillman-Frey in Upper-Karavan.", "Sam Quillman-Frey|Upper-Karavan"),
        ("They met Ursula von der Marl and Omar al-Zendi.", "Ursula von der Marl|Omar al-Zendi"),
        ("It was Ada O'Quill's ferry, said Kim Tae-un.", "Ada O'Quill|Kim Tae-un"),
        ("Former CEO Alan Brack left the Bank of Vane.", "Alan Brack|Bank of Vane"),
        ("They met Vanish Prime Minister Ada Quill.", "Vanish|Ada Quill"),
        ("They met Marlow County District Attorney Ada Quill.", "Marlow County|Ada Quill"),
        ("They met Vane Gov. Ada Quill and Mike Judge.", "Ada Quill|Mike Judge"),
        ("It ended in Vane Tuesday, before Black Friday.", "Vane|Black Friday"),
        ("The Vane-backed crews sailed to Marlow, Calif., in May.", "Vane|Marlow"),
        ("Crews left. Yesterday they met Quill, and I did too.", "Quill"),
        ("Talks were led by Ada Quill and Zorb…", "Ada Quill"),
    ],
)
def test_names_are_found_whole_and_without_what_stands_around_them(text, names):
    assert set(names_in(text)) == set(names.split("|"))


@pytest.mark.parametrize(
    ("language", "text", "names"),
    [
        ("fr", "Hier, le président Éloi Brassac a visité l'Ulmanie.", "Éloi Brassac|Ulmanie"),
        ("fr", "Il date du XIXe, D'autres le disent à Ulmeville.", "Ulmeville"),
        ("it", "Ieri il ministro Ugo De Marzi era a Portovano.", "Ugo De Marzi|Portovano"),
        ("de", "Die Fähre bringt den Minister Jörg Vanne nach Ulmstedt.", "Jörg Vanne|Ulmstedt"),
        ("ru", "Вчера в порт приехал Иван Зорбин из Ванска.", "Иван Зорбин|Ванска"),
    ],
)
def test_names_are_found_in_other_languages(language, text, names):
    assert set(names_in(text, language=language)) == set(names.split("|"))


@pytest.mark.parametrize(
    "story",
    [
        {"text": "By Ada Quill\nThe crews went back to work."},
        {"text": "The crews went back to work. (Reporting by Ada Quill; Editing by Jo Brack)"},
        {"text": "The crews went back to work. Photo: Ada Quill/Vanepix"},
        {"title": "Ferry Crews Walk Out Over Pay"},
        {"title": "FERRY CREWS WALK OUT"},
        {"text": "TONIGHT, McQUILL SELLS THE 12th FERRY."},
        {"title": "Crews walk out over pay | Ada Quill"},
        {"text": "The crews told the Marlow Courier so.", "source": "www.marlowcourier.example"},
        {"text": "The crews told the Vane Evening Post so.", "source": "VEP"},
    ],
)
def test_bylines_headline_capitals_and_the_publisher_itself_make_no_name(story):
    assert names_in(story) == {}


def test_a_publisher_is_a_name_in_the_stories_of_others():
    assert "Marlow Courier" in names_in("They have sold the Marlow Courier.")


def test_independent_stories_and_sources_count_and_repeats_do_not():
    found = names_in(
        "They met Anvik, then Anvik again, and thanked Anvik. " * 9,
        *[{"text": "They met Brack.", "is_copy": copy} for copy in (False, True, True, True)],
        *["They met Corvo."] * 3,
        *[{"text": "They met Dunmar.", "source": source} for source in ("x1", "x2", "x3")],
    )
    counts = [(row.name, row.stories, row.sources) for row in found.values()]
    assert counts == [("Dunmar", 3, 3), ("Corvo", 3, 1), ("Anvik", 1, 1), ("Brack", 1, 1)]


def test_todays_name_is_hotter_than_an_old_one_with_more_stories():
    found = names_in(*["They met Anvik."] * 3, {"text": "They met Brack.", "day": 20})
    assert [(row.name, row.today, row.last_seen) for row in found.values()] == [
        ("Brack", 1, "2024-03-21"),
        ("Anvik", 0, "2024-03-01"),
    ]


def test_the_commonest_spelling_is_the_name_and_the_others_its_variants():
    spellings = ["Ivo Zorbinskyy", *["Ivo Zorbinsky"] * 3, "Ívo Zorbinskiy", "Ívo Zorbinskiy"]
    (row,) = names_in(*(f"They met {name} there." for name in spellings)).values()
    assert row[:3] == ("Ivo Zorbinsky", ("Ívo Zorbinskiy", "Ivo Zorbinskyy"), 6)
    assert variant_key("Brian Quill") != variant_key("Bryan Quill")


def test_only_new_stories_are_read_and_a_story_that_went_leaves_no_run(tmp_path):
    cache, asked = ArrayCache(tmp_path, Workspace(1)), []

    def runs(*keys):
        def read(lacking):
            asked.append([keys[at] for at in lacking])
            return [[f" Name{key}"] for key in asked[-1]]

        return cached_mentions(cache, "rules", np.array(keys), read).runs

    assert runs(1, 2) == [" Name1", " Name2"]
    assert runs(2, 3) == runs(2, 3) == [" Name2", " Name3"]
    assert asked == [[1, 2], [3]]


def test_the_file_gives_back_its_rows_and_damage_is_named(tmp_path):
    full = Name("Zoë", ("Zoe", "ZOE"), 3, 2, 1, 1.5, 0.25, "2024-03-01", "2024-03-02", True, (9, 4))
    name_file.write(tmp_path, rows := [full, Name("Ada Quill")])
    assert name_file.read(tmp_path) == rows
    (tmp_path / name_file.FILE).write_text("name\nZoë\t3\n")
    with pytest.raises(NewslmError, match="damaged"):
        name_file.read(tmp_path)
