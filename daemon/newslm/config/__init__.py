"""The settings in ``newslm.toml``, and how they are read."""

from newslm.config.feed_settings import Feed
from newslm.config.loading import find, keys, load, parse
from newslm.config.root import Config
from newslm.config.section import reveal

__all__ = ["Config", "Feed", "find", "keys", "load", "parse", "reveal"]
