"""HTTP, and one reader for each format: bytes in, stories out."""
