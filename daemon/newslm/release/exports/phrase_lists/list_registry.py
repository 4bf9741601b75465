"""The phrase lists, by their names in ``exports.formats``."""

from newslm.release.exports.phrase_lists import aws, azure, deepgram, speechmatics, whisper
from newslm.release.exports.source import Export

LIST_EXPORTS = {
    "aws": Export(aws.write),
    "azure": Export(azure.write),
    "speechmatics": Export(speechmatics.write),
    "deepgram": Export(deepgram.write),
    "whisper": Export(whisper.write),
}
