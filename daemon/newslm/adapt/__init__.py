"""Topic tree, story retrieval and word classes."""
