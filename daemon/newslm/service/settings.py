"""The checks of a config that need more than its own values."""

from newslm.build.dictionary_and_exports import require_tools
from newslm.project.context import Project
from newslm.service.cron import Schedule
from newslm.service.web.access import Access


def check_settings(project: Project) -> None:
    """Raise ``UsageError`` now for what would otherwise fail at four in the morning."""
    config = project.config
    Schedule(config.build.schedule, config.zone)
    if config.server.enabled:
        Access.of(config.server)
    require_tools(project.config)
    project.normalizer  # noqa: B018
