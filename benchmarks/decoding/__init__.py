"""Word errors with real decoders."""
