"""Which versions a story has, and when each may be used. No I/O; times are Unix seconds.

Two questions are kept apart. Whether a version may be shown or used *now* is `usable_from`, which
follows the story's kill, drop and latest embargo. Which version stood *at some past time* is the
span from `shown_from` to `shown_until`. A reader of the store must pass both.
"""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from newslm_storage.records import HoldState, Kind

FOR_EVER = 1 << 62
WITHHELD = FOR_EVER - 1  # the embargo of a version that its publisher has withheld
NO_READABLE_TIME = 7_000_000_000  # an embargo after this, in the year 2191, has no stated end


@dataclass(slots=True)
class Version:
    """A row of the versions table."""

    id: int
    story_id: int
    digest: int
    kind: Kind
    source: str
    origin: int  # a hash of the feed that offered it as the present text, or 0
    link_key: int | None
    number: int  # the publisher's
    dated: int | None  # the publisher's date, believable or not
    published: int  # `dated`, but no later than `first_seen`
    repeated: int  # the latest date under which the same text came again
    embargo: int | None
    first_seen: int
    shown_from: int  # it is the story's text from this time ...
    shown_until: int  # ... until just before this one
    words: int
    notice: bool = False  # it has no text, and only sets or lifts an embargo
    import_id: int = 0  # the `newslm import` that brought it, or 0
    removed: bool = False  # the user took that import out
    revised: int = 0  # when it arrived, if it changed the text but kept an earlier version's date
    usable_from: int = 0  # before this time it is neither shown nor used, for any date
    words_hidden: bool = False  # what was derived from it has been hidden since it was withheld

    @property
    def rank(self) -> tuple[int, int, int]:
        return self.published, self.number, self.id


@dataclass(slots=True)
class Timeline:
    """One story and all its versions."""

    id: int
    killed: bool = False
    dropped: bool = False
    dropped_with_source: bool = False  # and not by its own id
    withheld_at: int = 0  # when some of its text last became unusable
    versions: list[Version] = field(default_factory=list)  # oldest first, notices among them
    removed: list[Version] = field(default_factory=list)  # those of imports that were taken out

    @property
    def texts(self) -> list[Version]:
        """The versions that have text, oldest first."""
        return [version for version in self.versions if not version.notice]

    def place(self, new: Version) -> None:
        """Date a version that has no believable date, so that it precedes higher numbers."""
        if new.number and new.dated != new.published:
            later = [old.published for old in self.versions if old.number > new.number]
            new.published = new.repeated = min([new.published, *later])

    def absorb(self, new: Version) -> bool:
        """Whether `new` repeats a stored version. If so, its later date and number are noted."""
        earlier = [old for old in self.versions if old.rank < new.rank]
        if earlier and _repeats(earlier[-1], new):
            if new.dated == new.published:
                earlier[-1].repeated = max(earlier[-1].repeated, new.published)
            earlier[-1].number = max(earlier[-1].number, new.number)
            return True
        if new.notice and new.dated is None and not new.number:
            return False  # nothing tells it from an earlier notice, so it counts as the latest
        if earlier and new.origin and earlier[-1].origin == new.origin:
            # A feed may go back to an earlier text, which is then a revision.
            return earlier[-1] is not self.versions[-1] and self._is_stored(new)
        return self._is_stored(new)

    def _is_stored(self, new: Version) -> bool:
        return any(
            _repeats(old, new)
            and (
                (new.dated in (None, old.dated) and new.number <= old.number)
                or (new.dated is not None and old.published < new.dated <= old.repeated)
            )
            for old in self.versions
        )

    def interrupted_by(self, new: Version) -> Version | None:
        """The version whose text came again after `new`, which makes that repeat a revision."""
        earlier = [old for old in self.versions if old.rank < new.rank]
        if earlier and earlier[-1].published < new.published < earlier[-1].repeated:
            return earlier[-1]
        return None

    def add(self, new: Version) -> None:
        group = self.removed if new.removed else self.versions
        group.append(new)
        group.sort(key=lambda version: version.rank)

    def split_repeat(self, old: Version, version_id: int) -> None:
        """Make the latest repeat of `old` a version of its own."""
        self.add(replace(old, id=version_id, dated=old.repeated, published=old.repeated))
        old.repeated = old.published

    def embargo(self) -> int:
        """The end of the story's embargo, or 0. The publisher's latest word covers every version.

        Where dates and numbers disagree about which word is the latest, the stricter one holds.
        """
        said = self.versions + [version for version in self.removed if version.embargo]
        if not said:
            return 0
        latest = max(said, key=lambda version: version.rank)
        deciding = [latest]
        if latest.embargo is None and not latest.notice:  # it may be a copy that omits the embargo
            deciding = [version for version in said if version.rank[:2] == latest.rank[:2]][-2:]
        if latest.number:
            highest = max(said, key=lambda version: (version.number, version.rank))
            deciding.append(highest)
        return max(version.embargo or 0 for version in deciding)

    def state(self, now: int) -> HoldState | None:
        """Why the story may not be used at `now`, or None if it may."""
        if self.killed:
            return "killed"
        if self.dropped or (self.removed and not self.texts):
            return "dropped"
        embargo = self.embargo()
        if embargo >= WITHHELD:
            return "withheld"
        if embargo > NO_READABLE_TIME:
            return "held"
        return "embargoed" if embargo > now else None

    def schedule(self, now: int) -> None:
        """Work out, for each version, whether it may be used and when it was the story's text."""
        embargo = self.embargo()
        self._set_spans(embargo)
        story_usable_from = FOR_EVER if self.killed or self.dropped else embargo
        recalled = self._recalled()
        for version in self.versions + self.removed:
            usable_from = story_usable_from
            if version.removed or version.id in recalled:
                usable_from = FOR_EVER
            if usable_from != version.usable_from:
                version.usable_from, version.words_hidden = usable_from, False
                self.withheld_at = now if usable_from > now else self.withheld_at

    def _set_spans(self, embargo: int) -> None:
        """At any moment, at most one version is the story's text."""
        for version in self.versions + self.removed:
            version.shown_from, version.shown_until = version.published, -FOR_EVER
        current: Version | None = None
        for version in self.versions:
            if not version.notice:
                current = version
            if current and version.embargo is not None:
                current.shown_from = max(current.published, version.embargo)
            elif current:
                current.shown_from = min(current.shown_from, version.published)
        texts = self.texts
        if not texts:
            return
        texts[-1].shown_from = max(texts[-1].shown_from, embargo or -FOR_EVER)
        texts[0].revised = 0
        for before, version in pairwise(texts):
            kept_date = version.dated is not None and version.dated == before.dated
            changed = version.digest != before.digest
            version.revised = (version.first_seen if changed else before.revised) * kept_date
        until, later = FOR_EVER, None
        for version in reversed(texts):
            if later is None or later.published >= version.shown_from:  # or replaced under embargo
                version.shown_until = until
            if later and later.shown_from > later.published:
                embargo_began = max(later.published, later.revised or -FOR_EVER)
                version.shown_until = min(version.shown_until, embargo_began)
            start = max(version.shown_from, version.revised or -FOR_EVER)
            if start < version.shown_until:
                until = start
            later = version

    def _recalled(self) -> set[int]:
        """The ids of versions that were withheld, and then replaced by other text."""
        recalled: set[int] = set()
        so_far: list[Version] = []
        was_withheld = False
        for version in self.versions:
            if not version.notice:
                so_far.append(version)
            if was_withheld and version.embargo != WITHHELD:
                recalled |= {old.id for old in so_far if old.digest != so_far[-1].digest}
            was_withheld = version.embargo == WITHHELD
        return recalled


def _repeats(old: Version, new: Version) -> bool:
    """The same words under the same embargo. A copy that only omits the embargo lifts none."""
    if old.digest != new.digest:
        return False
    if new.embargo is None and old.embargo is not None and old.embargo > new.published:
        same_message = new.number <= old.number and new.dated in (None, old.dated)
        return same_message and not new.notice
    return new.embargo is None or new.embargo == old.embargo
