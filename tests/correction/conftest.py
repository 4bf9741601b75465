"""A newsroom with two days of made-up news, and stories about people who do not exist."""

import shutil

import pytest

from tests.cli.conftest import here  # noqa: F401
from tests.cli.terminal import must
from tests.withheld.conftest import START, first_release, on_clock  # noqa: F401
from tests.withheld.desk import Desk

STORIES = {
    "Dredger runs aground": "Harbour master Yevgenia Karbowski said the dredger would be towed off "
    "the sandbank at dawn. Divers told Yevgenia Karbowski that its hull was sound.",
    "Dredger towed off": "Tugs freed the dredger from the sandbank, said Yevgenia Karbowski.",
    "Vineyards hit by hail": "Growers in Nagorny-Velabakh lost half of their grapes to hail, and "
    "the vineyards of Nagorny-Velabakh asked for help.",
    "Hail costs growers dear": "The hail in Nagorny-Velabakh stripped the vineyards of grapes.",
    "Cellist wins prize": "The cellist Zoë Łukasiewicz won the conservatory prize for her sonata. "
    "The jury said that Zoë Łukasiewicz played the sonata from memory.",
    "Sonata takes prize": "A sonata won the cellist Zoë Łukasiewicz the conservatory prize.",
    "Glacier retreats": "The geologist Tam Delavardine measured the glacier and its moraine.",
    "Moraine surveyed": "The glacier has left a new moraine, the geologist Tam Delavardine said.",
}


@pytest.fixture(scope="session")
def reported(first_release, tmp_path_factory):  # noqa: F811
    folder = tmp_path_factory.mktemp("reported")
    shutil.copytree(first_release, folder, symlinks=True, dirs_exist_ok=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        on_clock(patch, desk := Desk(folder, START))
        desk.import_records(
            {"title": title, "text": text, "published": START.isoformat(), "source": "wire"}
            for title, text in STORIES.items()
        )
        must("build", "--force")
    return folder


@pytest.fixture
def desk(reported, here, monkeypatch):  # noqa: F811
    shutil.copytree(reported, here, symlinks=True, dirs_exist_ok=True)
    on_clock(monkeypatch, desk := Desk(here, START))
    desk.wait(minutes=5)
    return desk
