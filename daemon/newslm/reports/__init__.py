"""Read-only queries about stories, builds, the lexicon and OOV rates."""
