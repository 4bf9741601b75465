"""What the benchmarks share: data, peers, scoring and timing."""
