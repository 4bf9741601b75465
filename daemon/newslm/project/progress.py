"""How long work tells its caller how far it has got."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from time import monotonic

# Called with a label and a total, if one is known. Yields a function that takes the amount done.
Progress = Callable[[str, int | None], AbstractContextManager[Callable[[int], None]]]


@contextmanager
def no_progress(label: str, total: int | None) -> Iterator[Callable[[int], None]]:
    yield lambda amount: None


@contextmanager
def stage(progress: Progress, label: str) -> Iterator[None]:
    """A step of some long work. It shows as progress, and its time goes to the debug log."""
    import structlog

    started = monotonic()
    with progress(label, None):
        yield
    structlog.get_logger().debug("stage", stage=label, seconds=round(monotonic() - started, 2))
