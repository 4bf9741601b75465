"""Index the news after a build, so that the day's first transcript need not wait for it."""

import structlog

from newslm.errors import NewslmError
from newslm.project.context import Project
from newslm_storage.store_errors import StoreError

CACHE_FOLDER = "correction"


def prepare_corrector(project: Project) -> None:
    """A project that has never corrected anything is spared the work. A failure costs only time."""
    if not any(project.config.cache.glob(f"{CACHE_FOLDER}/*.arrays")):
        return
    from newslm.correction.current_news import CurrentNews

    try:
        CurrentNews(project)
    except (NewslmError, StoreError, OSError) as error:
        structlog.get_logger().warning("indexing_failed", reason=str(error))
