import pytest

from benchmarks.reading.fuzz import SEEDS, cases, read_every_way


@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_file_gives_clean_stories_or_a_reason(kind, tmp_path):
    for data in cases(kind, 40, seed=0, longest_run=500):
        read_every_way(kind, data, tmp_path / "case")
