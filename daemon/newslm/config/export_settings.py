"""Settings for what the recogniser is given."""

from typing import Literal

from pydantic import Field

from newslm.config.name_settings import PhraseList
from newslm.config.section import Place, Secret, Section

Export = Literal["pocketsphinx", "kenlm", "kaldi", "flashlight", "pyctcdecode", PhraseList]


class Pronunciations(Section):
    dictionary: Place | None = Field(None, description="The recogniser's CMU or Kaldi dictionary.")


class Exports(Section):
    formats: tuple[Export, ...] = Field((), description="What to write beside `lm.arpa`.")
    first_pass_ngrams: int = Field(3_000_000, gt=0, description="Size of Kaldi's `G.fst`.")
    tokens: Place | None = Field(
        None, description="A CTC model's `vocab.json`, `tokens.txt` or SentencePiece model."
    )
    sound_alike_names: int = Field(
        20_000, ge=0, description="English names that get more spellings in `flashlight`."
    )


class Hook(Section):
    command: tuple[str, ...] = Field((), description="Run after publishing, with no shell.")
    url: str | None = Field(None, description="Gets a POST after publishing. May be a secret.")
    token: Secret | None = Field(None, description="Bearer token for `url`. A secret.")
    timeout_seconds: float = Field(60, gt=0, description="Time limit of the hook.")
