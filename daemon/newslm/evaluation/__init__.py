"""Use cases that measure models: `score`, `replay`, `wer` and `estimate`."""
