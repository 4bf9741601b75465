from collections import Counter

from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from newslm.cli.table_layout import Cells, lay_out

WORDS = st.lists(st.text("abcé語", min_size=1, max_size=12), max_size=6).map(" ".join)
COLUMN = st.one_of(
    st.lists(WORDS, min_size=3, max_size=3).map(lambda t: Cells(["some text", *t], False, False)),
    st.just(Cells(["first seen", *["2023-09-30"] * 3], False, True)),
    st.just(Cells(["occurrences", "1,234,567", "1", ""], True, True)),
)


@given(st.lists(COLUMN, min_size=1, max_size=8), st.integers(40, 120))
def test_no_word_or_date_is_cut_and_no_line_is_too_long(columns, room):
    lines = [line.rstrip() for line in lay_out(columns, room)]
    wanted = Counter(word for column in columns for word in " ".join(column.texts[1:]).split())
    assert Counter(" ".join(lines).split()) >= wanted
    assert max(map(cell_len, lines), default=0) <= room


def test_a_long_word_pushes_the_rest_of_its_row_down():
    words = Cells(["word", "ferry", "a-very-long-word"], False, False)
    days = Cells(["first seen", "2023-09-29", "2023-09-30"], False, True)
    assert [line.rstrip() for line in lay_out([words, days], 22)] == [
        "word        first seen",
        "ferry       2023-09-29",
        "a-very-long-word",
        "            2023-09-30",
    ]
