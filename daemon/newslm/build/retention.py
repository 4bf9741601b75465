"""Keeping the disk from filling. Whatever removes files here runs under the build lock."""

import re
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING

from newslm.config import Config
from newslm.errors import NewslmError
from newslm.release import folder

if TYPE_CHECKING:
    from newslm_storage.store import Store

MB = 1_000_000
SPARE_BYTES = 20 * MB  # so that the store can still take stories when a build has had its room
GROWTH = 1.5  # of the current release: the next one, and its arrays, may be larger
UNUSED_FOR = timedelta(days=30)
ABANDONED_AFTER = timedelta(hours=1)  # a half-written cache file may be another command's
SCRATCH_PREFIX = ".newslm-"  # of named files in the cache's `spill` folder
_CACHE_DEPTH = 3  # a cache file is at most two folders down
_ARRAYS_START = re.compile(rb'\[\["[^"]+", "[<>|][a-zA-Z]\d*", \[')  # see cache/array_file.py


def ensure_room(config: Config) -> None:
    """Clear away what killed builds left, and refuse to start a build that would not fit."""
    _remove_leftovers(config)
    if lack_of_room(config):
        _remove_old_releases(config)
    if lack := lack_of_room(config):
        raise NewslmError(lack)


def lack_of_room(config: Config) -> str | None:
    """Which disk is too full for another build, and what to do about it."""
    release = folder.current(config.models)
    needed = SPARE_BYTES + GROWTH * (_size(release) if release else 0)
    for place in (config.models, config.cache):
        free = free_bytes(place)
        if free < needed:
            return (
                f"The disk that holds {place} is full: {free / MB:,.0f} MB are free, "
                f"and a build needs {needed / MB:,.0f} MB. Free some space, or lower keep.releases."
            )
    return None


def free_bytes(place: Path) -> int:
    """Room on the disk that holds a folder, or would hold it."""
    return shutil.disk_usage(next(p for p in (place, *place.parents) if p.exists())).free


def tidy(config: Config, store: "Store", now: datetime) -> None:
    """Remove old releases, unused cache files, and news past the user's limit."""
    _remove_leftovers(config)
    _remove_old_releases(config)
    _remove_unused(_cache_files(config.cache, "*.arrays"), UNUSED_FOR)
    if config.keep.news_days:
        store.stories.delete_news_before(now - timedelta(days=config.keep.news_days))


def remove_everything(models: Path, cache: Path) -> None:
    """Remove every release and cache file. What newslm did not write stays."""
    if (models / folder.CURRENT).is_symlink():
        (models / folder.CURRENT).unlink()
    for release in folder.releases(models):
        folder.discard(release)
    for path in [*folder.leftover_drafts(models), *_cache_files(cache, "*.arrays")]:
        _remove(path)


def _remove_leftovers(config: Config) -> None:
    scratch = config.cache.glob(f"spill/{SCRATCH_PREFIX}*")
    for path in [*folder.leftover_drafts(config.models), *scratch]:
        _remove(path)
    _remove_unused(_cache_files(config.cache, ".*.draft"), ABANDONED_AFTER)


def _cache_files(cache: Path, pattern: str) -> Iterator[Path]:
    """The files that match and also begin as newslm's do. The folder may hold the user's too."""
    for depth in range(_CACHE_DEPTH):
        for path in cache.glob("*/" * depth + pattern):
            with suppress(OSError):
                if path.is_file() and not path.is_symlink():
                    with path.open("rb") as file:
                        start = file.read(200)
                    if _ARRAYS_START.match(start):
                        yield path


def _remove_old_releases(config: Config) -> None:
    current = folder.current(config.models)
    others = [path for path in folder.releases(config.models) if path.resolve() != current]
    kept = set(others[-config.keep.releases :])
    if config.build.refresh_stories:
        # A day's refreshes would fill the quota, so it counts days, each with its last release.
        last_of_day = {path.name.partition(".")[0]: path for path in others}
        last_of_day.pop(current.name.partition(".")[0] if current else "", None)
        kept = {*list(last_of_day.values())[-config.keep.releases :], *others[-1:]}
    for release in others:
        if release in kept:
            continue
        try:
            if folder.discard(release):
                _warn(release, "it holds files that newslm did not write")
        except OSError as error:
            _warn(release, error.strerror)


def _remove_unused(paths: Iterable[Path], age: timedelta) -> None:
    """Loading a cache file renews its time. Reading does not count, since backups read too."""
    oldest = time.time() - age.total_seconds()
    for path in list(paths):
        with suppress(FileNotFoundError):
            if path.is_file() and path.stat().st_mtime < oldest:
                _remove(path)


def _remove(path: Path) -> None:
    try:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
    except OSError as error:
        _warn(path, error.strerror)


def _warn(path: Path, reason: str | None) -> None:
    import structlog  # `status` asks this module about room, and must start quickly

    structlog.get_logger().warning("not_removed", path=str(path), reason=reason)


def _size(release: Path) -> int:
    return sum(path.stat().st_size for path in release.rglob("*") if path.is_file())
