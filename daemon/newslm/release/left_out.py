"""The story filters' counts, in words."""

from collections.abc import Mapping

_REASONS = {
    "language": "with no sentence in the project's language",
    "repeat": "with only repeated sentences",
    "scrambled": "with scrambled words",
    "flood": "from a source's flood",
}


def describe(left_out: Mapping[str, int]) -> str:
    """A sentence that says how many stories each filter left out."""
    parts = [f"{count:,} {_REASONS.get(name, name)}" for name, count in left_out.items() if count]
    return f"Stories left out: {', '.join(parts) or 'none'}."
