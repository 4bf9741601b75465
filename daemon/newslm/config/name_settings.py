"""Settings for names and phrase lists."""

from typing import Literal

PhraseList = Literal["aws", "azure", "speechmatics", "deepgram", "whisper"]
