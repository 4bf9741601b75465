"""Settings for the daemon's server, health checks and log."""

import re
import socket
from typing import Literal

from pydantic import (
    Field,
    field_validator,
)

from newslm.config.section import Secret, Section


class Server(Section):
    enabled: bool = Field(True, description="Serve the pages and releases while the daemon runs.")
    host: str = Field("127.0.0.1", description="Any address but loopback needs `token`.")
    port: int = Field(8750, ge=0, le=65535, description="0 takes any free port.")
    token: Secret | None = Field(None, description="What visitors must present. A secret.")
    edit_token: Secret | None = Field(
        None, description="Turns on changes and uploads, for those who present it. A secret."
    )
    upload_token: Secret | None = Field(
        None, description="Turns on uploads only: the check page and `/correct`. A secret."
    )
    max_upload_mb: float = Field(2, gt=0, le=100, description="The largest upload.")
    url: str | None = Field(None, description="How other hosts reach it, if through a proxy.")

    @field_validator("url")
    @classmethod
    def _is_web_address(cls, url: str | None) -> str | None:
        if url is not None and not re.fullmatch(r"https?://[\w.:\[\]-]+(/[^\s?#]*)?", url):
            raise ValueError("write it like https://news.example/newslm, with no password")
        return url and url.rstrip("/")

    def public_url(self) -> str | None:
        """Where other hosts find the server, with no final slash. None if that is not known."""
        if self.url or not (self.enabled and self.port):
            return self.url
        host = socket.gethostname() if self.host in ("", "0.0.0.0", "::") else self.host
        return f"http://[{host}]:{self.port}" if ":" in host else f"http://{host}:{self.port}"


class Health(Section):
    stale_hours: float = Field(36, gt=0, description="A model this old is stale.")
    silent_hours: float = Field(24, gt=0, description="Feeds with no story this long are silent.")


class Log(Section):
    format: Literal["text", "json"] = Field("text", description="How log lines are written.")
    level: Literal["debug", "info", "warning", "error"] = Field(
        "info", description="The least that is logged."
    )
