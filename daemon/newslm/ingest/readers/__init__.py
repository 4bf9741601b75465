"""One reader for each kind of feed, archive and transcript."""
