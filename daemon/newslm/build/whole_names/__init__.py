"""The stages of a build that deal in whole names."""
