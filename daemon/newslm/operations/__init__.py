"""Use cases that set a project up and keep it running."""
