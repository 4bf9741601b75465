"""Daily language models for a newsroom's speech recogniser."""
