"""The house rules on the size and names of files."""

from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCE = ("daemon", "storage", "migrations")


def modules(*roots):
    found = [path for root in roots for path in (ROOT / root).rglob("*.py")]
    return [path.relative_to(ROOT) for path in found if not path.name.startswith("__")]


def test_no_folder_has_more_than_fifteen_modules():
    sizes = Counter(path.parent for path in modules(*SOURCE, "tests", "benchmarks"))
    assert {folder: size for folder, size in sizes.items() if size > 15} == {}


def test_no_two_modules_of_the_daemon_share_a_name():
    names = Counter(path.name for path in modules("daemon"))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_module_is_longer_than_four_hundred_lines():
    paths = modules(*SOURCE, "tests", "benchmarks")
    assert [path for path in paths if (ROOT / path).read_text().count("\n") > 400] == []
