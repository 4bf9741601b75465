"""The checks of a config that need more than its own values."""

from newslm.pipeline.project import Project
from newslm.pipeline.speech import require_tools
from newslm.service.access import Access
from newslm.service.cron import Schedule


def check_settings(project: Project) -> None:
    """Raise ``UsageError`` now for what would otherwise fail at four in the morning."""
    config = project.config
    Schedule(config.build.schedule, config.zone)
    if config.server.enabled:
        Access.of(config.server)
    require_tools(project)
    project.normalizer  # noqa: B018
