"""The values of `adapt --method`. Each is a function from an ``AdaptRequest`` to ``Adapted``."""

from collections.abc import Callable

from newslm.adaptation.methods import by_retrieval, by_task, by_topic_tree, by_word_classes
from newslm.adaptation.request import Adapted, AdaptRequest
from newslm.errors import UsageError

METHODS: dict[str, Callable[[AdaptRequest], Adapted]] = {
    "default": by_retrieval.adapt,
    "retrieval": by_retrieval.adapt_as_paper,
    "tree": by_topic_tree.adapt,
    "classes": by_word_classes.adapt,
    "task": by_task.adapt,
}


def method_named(name: str) -> Callable[[AdaptRequest], Adapted]:
    if name not in METHODS:
        raise UsageError(f"There is no method {name[:40]!r}. Use one of: {', '.join(METHODS)}.")
    return METHODS[name]
