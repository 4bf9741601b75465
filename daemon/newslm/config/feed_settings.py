"""Settings for fetching the news."""

from pydantic import (
    Field,
    field_validator,
)

from newslm.config.section import Place, Secret, Section


class Feed(Section):
    url: str = Field(description="The feed's address, which is also its identity.")
    full_text: bool = Field(False, description="Fetch each story's page, for feeds of summaries.")
    paused: bool = Field(False, description="Keep the feed, but do not poll it.")
    username: str | None = Field(None, description="For basic authentication.")
    password: Secret | None = Field(None, description="For basic authentication. A secret.")
    token: Secret | None = Field(None, description="Sent as a bearer token. A secret.")
    token_header: str | None = Field(None, description="Send the token in this header instead.")
    proxy: str | None = Field(None, description="A proxy URL, or a secret that holds one.")

    @field_validator("url")
    @classmethod
    def _is_http(cls, url: str) -> str:
        if not url.lower().startswith(("http://", "https://")):
            raise ValueError("must start with http:// or https://; `newslm import` reads files")
        return url


class Poll(Section):
    interval_seconds: float = Field(600, gt=0, description="Time between polls.")
    timeout_seconds: float = Field(60, gt=0, description="Deadline for one whole fetch.")
    max_mb: int = Field(64, gt=0, description="Largest feed or page, after decoding.")
    proxy: str | None = Field(None, description="The proxy for feeds that name none.")
    drop_folder: Place | None = Field(None, description="A folder to watch for agency files.")
