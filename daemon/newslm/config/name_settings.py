"""Settings for names and phrase lists."""

from typing import Literal

from pydantic import Field

from newslm.config.section import Section

PhraseList = Literal["aws", "azure", "speechmatics", "deepgram", "whisper"]


class Names(Section):
    days: int = Field(90, gt=0, description="Days of news in which names are looked for.")
