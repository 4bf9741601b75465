"""Which versions a story has, and when each is the one to use. No I/O; times are Unix seconds."""

from dataclasses import dataclass, field, replace

from newslm_storage.records import Kind

FOR_EVER = 1 << 62
_WITHHELD = 7_000_000_000  # an embargo past the year 2191 is one until further notice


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
    shown_from: int  # builds and listings use it from this time ...
    shown_until: int  # ... until just before this one
    words: int

    @property
    def rank(self) -> tuple[int, int, int]:
        return self.published, self.number, self.id


@dataclass(slots=True)
class Timeline:
    """One story and all its versions."""

    id: int
    killed: bool = False
    dropped: bool = False
    versions: list[Version] = field(default_factory=list)  # oldest first

    def place(self, new: Version) -> None:
        """With no believable date, a version that comes late still precedes higher numbers."""
        if new.number and new.dated != new.published:
            later = [old.published for old in self.versions if old.number > new.number]
            new.published = new.repeated = min([new.published, *later])

    def absorb(self, new: Version) -> bool:
        """Whether `new` is a version that is already here, at most under a later date."""
        earlier = [old for old in self.versions if old.rank < new.rank]
        if earlier and _repeats(earlier[-1], new):
            if new.dated == new.published:
                earlier[-1].repeated = max(earlier[-1].repeated, new.published)
            return True
        if earlier and new.origin and earlier[-1].origin == new.origin:
            return earlier[-1] is not self.versions[-1] and self._has_met(new)  # it went back
        return self._has_met(new)

    def _has_met(self, new: Version) -> bool:
        return any(
            _repeats(old, new)
            and (
                new.dated is None
                or (new.dated == old.dated and new.number <= old.number)
                or old.published < new.dated <= old.repeated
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
        self.versions.append(new)
        self.versions.sort(key=lambda version: version.rank)

    def revive(self, old: Version, version_id: int) -> None:
        """Make the latest repeat of `old` a version of its own."""
        self.add(replace(old, id=version_id, dated=old.repeated, published=old.repeated))
        old.repeated = old.published

    def schedule(self) -> None:
        """Set each version's span. At any moment, at most one is shown."""
        until = -FOR_EVER if self.killed or self.dropped else FOR_EVER
        later: Version | None = None
        for version in reversed(self.versions):
            version.shown_from = max(version.published, version.embargo or -FOR_EVER)
            version.shown_until = until
            if later and later.published < version.shown_from:
                version.shown_until = -FOR_EVER  # replaced under embargo, which may now be longer
            elif later and (later.digest == version.digest or (later.embargo or 0) > _WITHHELD):
                version.shown_until = min(until, later.published)  # an embargo that came late
            if version.shown_from < version.shown_until:
                until = version.shown_from
            later = version


def _repeats(old: Version, new: Version) -> bool:
    """The same words under the same embargo. A copy that only omits the embargo lifts none."""
    if old.digest != new.digest:
        return False
    if new.embargo is None and old.embargo is not None and old.embargo > new.published:
        return new.number <= old.number and (new.dated is None or new.dated == old.dated)
    return new.embargo is None or new.embargo == old.embargo
