"""Whether a rare word looks like a word or a name, and not like debris."""

from collections.abc import Callable


def is_plausible(written: str, language: str, frequency: Callable[[str], int]) -> bool:
    return 2 < len(written) < 25 and written[1:].islower()
