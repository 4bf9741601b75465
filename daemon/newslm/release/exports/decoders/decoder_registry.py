"""The exports for decoders, by their names in ``exports.formats``."""

from newslm.release.exports.decoders import (
    acoustic_tokens,
    flashlight,
    kaldi,
    kenlm,
    pocketsphinx,
    pyctcdecode,
)
from newslm.release.exports.source import Export

DECODER_EXPORTS = {
    "pocketsphinx": Export(pocketsphinx.write, pocketsphinx.lacks),
    "kenlm": Export(kenlm.write, kenlm.lacks),
    "kaldi": Export(kaldi.write, kaldi.lacks),
    "flashlight": Export(flashlight.write, acoustic_tokens.lacks),
    "pyctcdecode": Export(pyctcdecode.write, acoustic_tokens.lacks),
}
