"""Adapting to a story, a programme or a task."""
