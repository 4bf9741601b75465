"""Captions and subtitles. Each format gives cues, and `cues` joins them into utterances."""
