"""Settings for fetching the news."""

import re
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from newslm.config.section import Place, Secret, Section

TOKEN_PLACE = "{token}"  # in a feed's url


class Feed(Section):
    url: str = Field(description="The feed's address, which is also its identity.")
    api: Literal["ap", "dpa-wireq"] | None = Field(
        None, description="The agency API at this address: `ap` or `dpa-wireq`."
    )
    full_text: bool = Field(False, description="Fetch each story's page, for feeds of summaries.")
    paused: bool = Field(False, description="Keep the feed, but do not poll it.")
    username: str | None = Field(None, description="For basic authentication.")
    password: Secret | None = Field(None, description="For basic authentication. A secret.")
    token: Secret | None = Field(
        None, description="Sent as a bearer token, or where `url` says `{token}`. A secret."
    )
    token_header: str | None = Field(None, description="Send the token in this header instead.")
    token_url: str | None = Field(None, description="For OAuth 2: the address that gives tokens.")
    client_id: str | None = Field(None, description="For OAuth 2.")
    client_secret: Secret | None = Field(None, description="For OAuth 2. A secret.")
    scope: str | None = Field(None, description="For OAuth 2, if the agency names one.")
    audience: str | None = Field(None, description="For OAuth 2, if the agency names one.")
    proxy: str | None = Field(None, description="A proxy URL, or a secret that holds one.")

    @field_validator("url")
    @classmethod
    def _is_http(cls, url: str) -> str:
        if not url.lower().startswith(("http://", "https://")):
            raise ValueError("must start with http:// or https://; `newslm import` reads files")
        return url

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        oauth = (self.token_url, self.client_id, self.client_secret)
        if any((*oauth, self.scope, self.audience)) and not all(oauth):
            raise ValueError("OAuth 2 needs all of token_url, client_id and client_secret")
        if self.token_url and not self.token_url.lower().startswith(("http://", "https://")):
            raise ValueError("token_url must start with http:// or https://")
        if self.token_url and self.token and not (self.token_header or TOKEN_PLACE in self.url):
            raise ValueError("OAuth 2 fetches the bearer token itself, so leave `token` out")
        if TOKEN_PLACE in self.url and not self.token:
            raise ValueError(f'the url has {TOKEN_PLACE}, so give token = "env:NAME"')
        if self.api == "ap" and re.search(
            r"[?&](exclude=|include=(?!(\*|%2A)(&|$)))", self.url, re.I
        ):
            raise ValueError("`include` or `exclude` in AP's url could hide kills, so leave it out")
        if self.api and self.full_text:
            raise ValueError("an agency's API gives the whole text, so leave full_text out")
        return self


class Poll(Section):
    interval_seconds: float = Field(600, gt=0, description="Time between polls.")
    timeout_seconds: float = Field(60, gt=0, description="Deadline for one whole fetch.")
    max_mb: int = Field(64, gt=0, description="Largest feed or page, after decoding.")
    max_pages: int = Field(50, gt=0, description="Most pages of one feed to read in one poll.")
    proxy: str | None = Field(None, description="The proxy for feeds that name none.")
    drop_folder: Place | None = Field(None, description="A folder to watch for agency files.")
