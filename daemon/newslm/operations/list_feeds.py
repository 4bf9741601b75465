"""`feeds`: how each feed is doing. Times are in the newsroom's time zone."""

from dataclasses import dataclass
from datetime import datetime

from newslm.operations.health import health
from newslm.project.context import Project


@dataclass(frozen=True)
class FeedRow:
    url: str  # without its secrets
    state: str  # in the words of `status` and the metrics
    stories: int
    last_story: datetime | None
    last_success: datetime | None
    failures: int  # in a row
    next_attempt: datetime | None  # while it is backing off
    error: str | None


def feeds(project: Project) -> list[FeedRow]:
    zone = project.config.zone
    return [
        FeedRow(
            url=feed.url,
            state=state,
            stories=feed.stories,
            last_story=feed.last_story and feed.last_story.astimezone(zone),
            last_success=feed.last_success and feed.last_success.astimezone(zone),
            failures=feed.failures,
            next_attempt=feed.next_attempt and feed.next_attempt.astimezone(zone),
            error=feed.error,
        )
        for feed, state in health(project).feeds
    ]
