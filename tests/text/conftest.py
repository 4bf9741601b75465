from functools import cache

import pytest

from newslm.text.normalizer import Normalizer


@pytest.fixture(scope="session")
def normalizer():
    """Gives the normaliser of a language."""
    return cache(Normalizer.load)


@pytest.fixture(scope="session")
def say(normalizer):
    """The model's words for a text, with a bar between sentences."""

    def say(text, language="en", *, title="", spoken=False):
        return " | ".join(normalizer(language).sentences(title, text, spoken=spoken)).lower()

    return say
