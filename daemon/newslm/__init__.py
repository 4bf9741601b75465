"""Daily language models for a newsroom's speech recogniser.

The names in ``__all__`` are the whole Python API. Everything else is private.
"""

from typing import TYPE_CHECKING

from newslm.errors import NewslmError, UsageError

if TYPE_CHECKING:
    from newslm.api import (
        Adapted,
        Change,
        Corrected,
        Imported,
        OovRate,
        Project,
        Release,
        Score,
        Story,
        Support,
        Word,
    )

__all__ = [
    "Adapted",
    "Change",
    "Corrected",
    "Imported",
    "NewslmError",
    "OovRate",
    "Project",
    "Release",
    "Score",
    "Story",
    "Support",
    "UsageError",
    "Word",
]


def __getattr__(name: str) -> object:
    """Every command imports this package, so the API is loaded only when it is asked for."""
    if name not in __all__:
        raise AttributeError(f"module 'newslm' has no attribute {name!r}")
    from newslm import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return list(__all__)
