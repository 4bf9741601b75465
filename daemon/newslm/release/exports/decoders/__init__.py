"""Exports for decoders that load an n-gram model."""
