"""The exports for decoders, by their names in ``exports.formats``."""

from newslm.release.exports.decoders import kaldi, kenlm, pocketsphinx
from newslm.release.exports.source import Export

DECODER_EXPORTS = {
    "pocketsphinx": Export(pocketsphinx.write, pocketsphinx.lacks),
    "kenlm": Export(kenlm.write, kenlm.lacks),
    "kaldi": Export(kaldi.write, kaldi.lacks),
}
