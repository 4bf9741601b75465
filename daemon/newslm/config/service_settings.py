"""Settings for the daemon's server, health checks and log."""

from typing import Literal

from pydantic import (
    Field,
)

from newslm.config.section import Secret, Section


class Server(Section):
    enabled: bool = Field(True, description="Serve the status page while the daemon runs.")
    host: str = Field("127.0.0.1", description="Any address but loopback needs `token`.")
    port: int = Field(8750, ge=0, le=65535, description="0 takes any free port.")
    token: Secret | None = Field(None, description="What visitors must present. A secret.")


class Health(Section):
    stale_hours: float = Field(36, gt=0, description="A model this old is stale.")
    silent_hours: float = Field(24, gt=0, description="Feeds with no story this long are silent.")


class Log(Section):
    format: Literal["text", "json"] = Field("text", description="How log lines are written.")
    level: Literal["debug", "info", "warning", "error"] = Field(
        "info", description="The least that is logged."
    )
