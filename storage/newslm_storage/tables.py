"""Every table. A change here needs a migration, and a new ``REVISION``."""

from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    false,
)

from newslm_storage.engine.columns import Id, Moment, Word, Words

REVISION = "0002"

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)


def _key(name: str, *details: Any) -> Column[Any]:
    return Column(name, *details, primary_key=True, autoincrement=False)


def _required(name: str, *details: Any, index: bool = False) -> Column[Any]:
    return Column(name, *details, nullable=False, index=index)


def _flag(name: str) -> Column[Any]:
    return Column(name, Boolean, nullable=False, server_default=false())


def _zero(name: str, index: bool = False) -> Column[Any]:
    return Column(name, BigInteger, nullable=False, server_default="0", index=index)


# The last id given out. Unlike a sequence, it follows the order of commits and survives a restore.
counters = Table("counters", metadata, _key("name", Word), _required("value", BigInteger))

stories = Table(
    "stories",
    metadata,
    _key("id", Id),
    _required("killed", Boolean),
    _required("dropped", Boolean),
    _flag("dropped_with_source"),
    _zero("withheld_at"),
)

# Hashes of the guids, links and texts by which a story is known again.
story_keys = Table(
    "story_keys",
    metadata,
    _key("key", Id),
    _required("story_id", Id, ForeignKey("stories.id", ondelete="CASCADE"), index=True),
)

# Narrow, so that a scan is quick. Times are Unix seconds; versions.py says what each means.
versions = Table(
    "versions",
    metadata,
    _key("id", Id),
    _required("story_id", Id, ForeignKey("stories.id", ondelete="CASCADE"), index=True),
    _required("digest", BigInteger),
    _required("kind", Word),
    _required("source", Word),
    _required("origin", BigInteger),
    Column("link_key", BigInteger),
    _required("number", BigInteger),
    Column("dated", BigInteger),
    _required("published", BigInteger),
    _required("repeated", BigInteger),
    Column("embargo", BigInteger),
    _required("first_seen", BigInteger),
    _required("shown_from", BigInteger, index=True),
    _required("shown_until", BigInteger),
    _required("words", Integer),
    _flag("notice"),
    _zero("import_id"),
    _flag("removed"),
    _zero("revised"),
    _zero("usable_from", index=True),
    _flag("words_hidden"),
)

imports = Table(
    "imports",
    metadata,
    _key("id", Id),
    _required("started", Moment),
    _required("path", Words),
    _required("kind", Words),
    _required("dropped", Boolean),
)

texts = Table(
    "texts",
    metadata,
    _key("version_id", Id, ForeignKey("versions.id", ondelete="CASCADE")),
    _required("title", Words),
    Column("guid", Words),
    Column("link", Words),
    _required("text", Words),
)

# Article pages that were fetched, by a hash of the link and of the summary that led to them.
pages = Table("pages", metadata, _key("key", Id), _required("fetched", Moment))

background = Table(
    "background",
    metadata,
    _key("upload", Id),
    _required("name", Words),
    _required("digest", Words),
    _required("size", BigInteger),
)

background_chunks = Table(
    "background_chunks",
    metadata,
    _key("upload", BigInteger),
    _key("position", Integer),
    _required("data", LargeBinary),
)

feeds = Table(
    "feeds",
    metadata,
    _key("key", Id),
    _required("url", Words),
    Column("etag", Words),
    Column("last_modified", Words),
    Column("last_whole", Moment),
    Column("first_attempt", Moment),
    Column("last_attempt", Moment),
    Column("last_success", Moment),
    Column("last_story", Moment),
    Column("next_attempt", Moment),
    _required("failures", Integer),
    Column("error", Words),
    _required("paused", Boolean),
    _required("stories", BigInteger),
)

hosts = Table("hosts", metadata, _key("host", Word), _required("retry_after", Moment))

builds = Table(
    "builds",
    metadata,
    _key("id", Id),
    _required("day", Date),
    _required("until", Moment),
    _required("started", Moment),
    _required("outcome", Words),
    Column("finished", Moment),
    Column("release", Words),
    _required("method", Words),
    _required("reason", Words),
    _required("inputs", Words),
    _required("last_version_id", BigInteger),
    _required("stories", BigInteger),
    _required("tokens", BigInteger),
    _required("words", BigInteger),
    _required("words_added", BigInteger),
    _required("words_removed", BigInteger),
    _required("ngrams", BigInteger),
    _required("weights", Words),  # a JSON object, as text so that its order is kept
)

word_changes = Table(
    "word_changes",
    metadata,
    _key("build_id", Id, ForeignKey("builds.id")),
    _key("word", Word),
    _required("joined", Boolean),
    _required("written", Words),
    _required("reason", Words),
    _required("occurrences", BigInteger),
    Column("first_seen", Date),
    _required("example", Words),
    sqlite_with_rowid=False,
)

# One row for each word that word_changes holds, so that no query reads the whole history.
words = Table(
    "words",
    metadata,
    _key("word", Word),
    _required("on_air", Boolean),
    _required("first_build_id", BigInteger),
    _required("last_build_id", BigInteger),
    sqlite_with_rowid=False,
)

# Words that only withheld stories had. Queries leave out every row that names one.
hidden_words = Table("hidden_words", metadata, _key("word", Word), sqlite_with_rowid=False)

word_rules = Table(
    "word_rules",
    metadata,
    _key("word", Word),
    _required("action", Words),
    _required("written", Words),
    Column("like", Words),
)

oov_days = Table(
    "oov_days",
    metadata,
    _key("day", Date),
    _required("tokens", BigInteger),
    _required("oov", BigInteger),
    _required("base_oov", BigInteger),
    _required("scored", BigInteger),
    _required("log10_probability", Double),
)

oov_words = Table(
    "oov_words",
    metadata,
    _key("day", Date),
    _key("word", Word),
    _required("occurrences", BigInteger),
    sqlite_with_rowid=False,
)

corrections = Table(
    "corrections",
    metadata,
    _key("word", Word),
    _key("position", Integer),
    _required("phones", Words),
)

guesses = Table(
    "guesses",
    metadata,
    _key("word", Word),
    _key("position", Integer),
    _required("phones", Words),
    _required("origin", Words),
    _required("confidence", Double),
    _required("dictionary", Words),
    sqlite_with_rowid=False,
)

edits = Table(
    "edits",
    metadata,
    _key("id", Id),
    _required("when", Moment),
    _required("who", Words),
    _required("action", Words),
    _required("subject", Words),
    _required("detail", Words),
)

state = Table(
    "state", metadata, _key("hash", Id), _required("key", Word), _required("value", Words)
)
