"""Settings for names, phrase lists and correcting transcripts."""

from typing import Literal

from pydantic import Field

from newslm.config.section import Section

PhraseList = Literal[
    "aws",
    "azure",
    "speechmatics",
    "deepgram",
    "whisper",
    "assemblyai",
    "google",
    "nemo",
    "sherpa-onnx",
]
TokenCase = Literal["written", "upper", "lower"]


class Names(Section):
    days: int = Field(90, gt=0, le=3660, description="Days of news in which names are looked for.")
    list_size: int = Field(
        0, ge=0, description="Most phrases in a list. 0 leaves it to each recogniser's limit."
    )
    nemo_case: TokenCase = Field("written", description="The case of the NeMo model's tokens.")
    sherpa_onnx_case: TokenCase = Field(
        "upper", description="The case of the sherpa-onnx model's tokens."
    )


class Correct(Section):
    threshold: float = Field(
        0.5, gt=0, le=1, description="The least confidence of a change. Higher changes less."
    )
    days: int = Field(
        60, gt=0, le=3660, description="Days of news, at least, whose names are used."
    )
