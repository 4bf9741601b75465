"""Every export, by its name in ``exports.formats``, which is also its folder in a release."""

from newslm.config import Config
from newslm.errors import UsageError
from newslm.release.exports import (
    aws,
    azure,
    deepgram,
    kaldi,
    kenlm,
    pocketsphinx,
    speechmatics,
    whisper,
)
from newslm.release.exports.source import Export, Source

EXPORTS = {
    "pocketsphinx": Export(pocketsphinx.write, pocketsphinx.lacks),
    "kenlm": Export(kenlm.write, kenlm.lacks),
    "kaldi": Export(kaldi.write, kaldi.lacks),
    "aws": Export(aws.write),
    "azure": Export(azure.write),
    "speechmatics": Export(speechmatics.write),
    "deepgram": Export(deepgram.write),
    "whisper": Export(whisper.write),
}


def require_tools(config: Config) -> None:
    for name in config.exports.formats:
        if remedy := EXPORTS[name].lacks(config):
            raise UsageError(
                f"The {name} export needs {remedy}, or take it out of exports.formats."
            )


def write_exports(source: Source) -> None:
    for name in dict.fromkeys(source.config.exports.formats):
        folder = source.draft / name
        folder.mkdir()
        EXPORTS[name].write(source, folder)
