"""Which stories a release was made from, and whether any of them may no longer be used."""

import re
import struct
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from newslm.errors import NewslmError
from newslm.release import manifest, wordlist
from newslm_storage.store import Store
from newslm_storage.versioning.withheld_versions import WithheldVersion

# The hash of each text that the release was made from: signed 64-bit, little-endian, sorted.
# Unlike the store's ids, they still hold after a backup is restored or the text is imported anew.
STORY_HASHES = "story-hashes.bin"
# Fewer missing words than this may be a byline or a caption, which no release takes from a story.
_LEAST_MISSING = 3
_MOST_LISTED = 5
_ALWAYS_SUPPORTED = 1 << 60  # the count for a word that the user added


def record_stories(store: Store, draft: Path, version_ids: Iterable[int]) -> None:
    """Write into a draft release which versions of stories it is made from."""
    digests = store.stories.digests(version_ids)
    (draft / STORY_HASHES).write_bytes(struct.pack(f"<{len(digests)}q", *digests))


def stories_in(store: Store, release: Path) -> list[str]:
    """The ids of the stories that the release holds, and that may not be used now."""
    held = versions_in(store, release, store.withheld.all())
    return [str(id) for id in sorted({version.story_id for version in held})]


def warning_about(store: Store, release: Path) -> str | None:
    """A sentence that says which such stories the release holds, if it holds any."""
    ids = stories_in(store, release)
    if not ids:
        return None
    listed = ", ".join(ids[:_MOST_LISTED]) + (", ..." if len(ids) > _MOST_LISTED else "")
    what = "a story that is" if len(ids) == 1 else f"{len(ids):,} stories that are"
    return f"Release {release.name} holds {what} now killed, dropped or embargoed ({listed})."


def versions_in(
    store: Store, release: Path, withheld: Sequence[WithheldVersion]
) -> list[WithheldVersion]:
    """Those of the withheld versions that the release was made from."""
    if not withheld:
        return []
    try:
        data = (release / STORY_HASHES).read_bytes()
        digests = struct.unpack(f"<{len(data) // 8}q", data)
    except (OSError, struct.error):
        held = _perhaps_in(store, release, withheld)
    else:
        held = [version for version in withheld if _is_among(version.digest, digests)]
    return store.withheld.without_usable_copies(held)


def word_counts(release: Path) -> dict[str, int] | None:
    """How often each word is in the release's text, or None if its lists cannot be read."""
    try:
        return {
            entry.word: _ALWAYS_SUPPORTED if entry.reason == "added" else entry.occurrences
            for name in (wordlist.LEXICON, wordlist.LEFT_OUT)
            for entry in wordlist.entries(release / name)
        }
    except NewslmError:
        return None


def _is_among(digest: int, digests: Sequence[int]) -> bool:
    at = bisect_left(digests, digest)
    return at < len(digests) and digests[at] == digest


def _perhaps_in(
    store: Store, release: Path, withheld: Sequence[WithheldVersion]
) -> list[WithheldVersion]:
    """For a release of newslm 0.1, which has no hashes: all that was stored and out in time."""
    try:
        inputs = manifest.read(release).inputs
    except NewslmError:
        return list(withheld)
    until = inputs.until.timestamp()
    in_time = [
        version
        for version in withheld
        if version.version_id <= inputs.last_version_id
        and version.published <= until
        and (version.embargo or 0) <= until
    ]
    # Nor did that version note when it withheld a story, which may have been before the build.
    undated = [version for version in in_time if not version.withheld_at]
    counts = word_counts(release) if undated else None
    if not counts:
        return in_time
    plain: Counter[str] = Counter()
    for word, count in counts.items():
        plain[word.replace(".", "")] += count
    left_out = {
        story.version_id
        for story in store.withheld.texts(undated)
        if _was_left_out(f"{story.title} {story.text}", plain)
    }
    return [version for version in in_time if version.version_id not in left_out]


def _was_left_out(text: str, in_release: Counter[str]) -> bool:
    """Whether the release lacks more of the text's words than it may have from it alone."""
    own = Counter(re.findall(r"(?<![\w'’])[^\W\d_]{4,}(?![\w'’])", text.lower()))
    missing = sum(word not in in_release for word in own)
    only_here = sum(0 < in_release[word] <= count for word, count in own.items())
    return missing >= _LEAST_MISSING and missing > only_here
