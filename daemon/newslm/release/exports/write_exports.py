"""Write each export that ``exports.formats`` names, into the release's folder of that name."""

from newslm.config import Config
from newslm.errors import UsageError
from newslm.release.exports.decoders.decoder_registry import DECODER_EXPORTS
from newslm.release.exports.phrase_lists.list_registry import LIST_EXPORTS
from newslm.release.exports.source import Source

EXPORTS = DECODER_EXPORTS | LIST_EXPORTS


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
