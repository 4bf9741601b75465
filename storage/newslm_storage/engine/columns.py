"""Column types that behave the same on SQLite and Postgres."""

import hashlib
from datetime import UTC, datetime, timedelta

from sqlalchemy import BigInteger, Dialect, Integer, Text, TypeDecorator

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


def storable(text: str) -> str:
    """Text without NUL, which Postgres refuses, or lone surrogates, which both refuse."""
    if not text.isascii():
        try:
            text.encode("utf-16")  # the quickest way to find a surrogate
        except UnicodeEncodeError:
            text = text.encode(errors="replace").decode()
    return text.replace("\0", "")


def hashed(*parts: str) -> int:
    """A signed 64-bit name for text that may be too long for an index."""
    data = "\0".join(parts).encode(errors="surrogatepass")
    return int.from_bytes(hashlib.blake2b(data, digest_size=8).digest(), signed=True)


def seconds(moment: datetime) -> int:
    """Unix seconds, rounded down. A time without a zone raises TypeError."""
    return (moment - _EPOCH) // timedelta(seconds=1)


def from_seconds(count: int) -> datetime:
    return _EPOCH + timedelta(seconds=count)


class Words(TypeDecorator[str]):
    """Any Python string."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return None if value is None else storable(value)


class Moment(TypeDecorator[datetime]):
    """An aware datetime, as Unix microseconds: SQLite's own would lose the offset."""

    impl = BigInteger
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> int | None:
        return None if value is None else (value - _EPOCH) // _MICROSECOND

    def process_result_value(self, value: int | None, dialect: Dialect) -> datetime | None:
        return None if value is None else _EPOCH + value * _MICROSECOND


# SQLite's INTEGER has 64 bits too, and only a key of that very type is the row's own address.
Id = BigInteger().with_variant(Integer(), "sqlite")
# Sorts by code point whatever the server's locale, as SQLite does.
Word = Words().with_variant(Words(collation="C"), "postgresql")
