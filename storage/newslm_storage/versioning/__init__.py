"""The versions of a story: how they arrive, which may be used, and how they are taken out."""
